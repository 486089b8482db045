// What the Practice view does.
import { UserError } from '../../music/model/UserError';
import { chosenDrums } from '../../music/practice/myPart';
import { sayDone } from '../../store/notices';
import { setPractice, usePractice } from '../../store/practice';
import { currentProject } from '../../store/project';
import { setSettings, useSettings } from '../../store/settings';
import { setView, useView } from '../../store/view';
import { toggleLoop } from '../play/songPlayback';
import { setPlayingAlong } from './playAlong';

/** A pass through a song that is not looped is its last, so a trainer that waits for one would never rise. */
function loopForTrainer(): void {
  const { mode, loopedBars } = useView.getState();
  if (mode !== 'song' || loopedBars) return;
  toggleLoop();
  sayDone('Loop is on, so that the trainer has passes to wait for.');
}

/** The trainer starts from the speed that was set. */
export function setTraining(training: boolean): void {
  const { speedPercent } = usePractice.getState();
  const { trainerTargetPercent: target, trainerWaits } = useSettings.getState();
  if (training && speedPercent !== 100)
    setTrainerRange(speedPercent, target && Math.max(target, speedPercent));
  setPractice({ earnedSteps: 0 });
  setView({ training });
  if (training && trainerWaits) setTrainerWaits(true);
}

/** Only playing along can tell a clean pass. */
export function setTrainerWaits(trainerWaits: boolean): void {
  setSettings({ trainerWaits });
  if (!trainerWaits) return;
  setPlayingAlong(true);
  loopForTrainer();
}

export function setTrainerRange(startPercent: number, targetPercent: number | undefined): void {
  if (targetPercent !== undefined && targetPercent < startPercent)
    throw new UserError(`The target, ${targetPercent}%, cannot be below the start, ${startPercent}%.`);
  setSettings({ trainerStartPercent: startPercent, trainerTargetPercent: targetPercent });
}

export function toggleMyDrum(drumId: string): void {
  const ids = chosenDrums(currentProject(), usePractice.getState().myDrumIds).map(({ id }) => id);
  setPractice({ myDrumIds: ids.includes(drumId) ? ids.filter((id) => id !== drumId) : [...ids, drumId] });
}
