import { firstBarOfPass, spansOf } from '../../music/song/bars';
import { originTick, type Span } from '../../music/time/timeline';
import { useProject } from '../../store/project';
import { useView } from '../../store/view';
import type { Playhead } from '../hooks/usePlayhead';
import { useSounding } from '../hooks/useSounding';

function soundingBar({ span, tick, countingIn }: Playhead): number | undefined {
  return span.section && !countingIn ? firstBarOfPass(span, useView.getState().patternId, tick) : undefined;
}

/**
 * The song's number for the first bar of the pattern on show: where it is sounding, or else selected, or else next
 * played. It is 1 in Pattern mode, and for a pattern that the song does not play.
 */
export function useFirstBar(): number {
  const sounding = useSounding(soundingBar);
  const inSong = useView(({ mode }) => mode === 'song');
  const patternId = useView((view) => view.patternId);
  const tick = useView((view) => view.selectedBars?.fromTick ?? view.placeTick);
  const resting = useProject(({ project }) => {
    const spans = spansOf(project);
    const plays = (span: Span): boolean =>
      span.pattern.id === patternId || span.section?.fillIn?.pattern.id === patternId;
    const span = spans.find((each) => each.endTick > tick && plays(each)) ?? spans.findLast(plays);
    if (!span) return 1;
    const inside = tick >= span.startTick && tick < span.endTick;
    return firstBarOfPass(span, patternId, inside ? tick - originTick(span) : span.skipTicks);
  });
  return inSong ? (sounding ?? resting ?? 1) : 1;
}
