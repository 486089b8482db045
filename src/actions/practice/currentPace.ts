import type { Pace } from '../../playback/schedule/pace';
import { usePractice } from '../../store/practice';
import { useSettings } from '../../store/settings';
import { useView } from '../../store/view';

/** The trainer, while it is on, takes the place of the speed. */
export function currentPace(): Pace {
  const { speedPercent, earnedSteps } = usePractice.getState();
  if (!useView.getState().training) return { speedPercent };
  const settings = useSettings.getState();
  return {
    speedPercent: settings.trainerStartPercent,
    trainer: {
      stepBpm: settings.trainerStepBpm,
      everyBars: settings.trainerBars,
      targetPercent: settings.trainerTargetPercent,
      earnedSteps: settings.trainerWaits ? earnedSteps : undefined,
    },
  };
}
