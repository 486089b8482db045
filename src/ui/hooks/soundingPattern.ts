import type { Pattern, Ticks } from '../../music/model/types';
import { layersOf } from '../../music/notes/layers';
import { barsAsPattern, barsOfId } from '../../music/song/barsAsPattern';
import { originTick } from '../../music/time/timeline';
import { currentProject } from '../../store/project';
import { useView } from '../../store/view';
import type { Playhead } from './usePlayhead';

export interface SoundingPattern {
  pattern: Pattern;
  /** From the start of its first pass. */
  tick: Ticks;
}

/** The pattern that is heard, which is a fill's while one plays. Undefined during a count-in. */
export function soundingPattern(heard: Playhead | undefined): SoundingPattern | undefined {
  if (!heard || heard.countingIn) return undefined;
  const at = originTick(heard.span) + heard.tick;
  const layer = layersOf(currentProject(), heard.span, useView.getState().fill).findLast(
    ({ fromTick }) => fromTick <= at,
  );
  return layer && { pattern: layer.pattern, tick: at - layer.originTick };
}

/** The same, except that the song's bars in the grid count as one pattern. */
export function soundingInGrid(heard: Playhead | undefined): SoundingPattern | undefined {
  if (!heard || heard.countingIn) return undefined;
  const { barsId = '' } = useView.getState();
  const [bars, shown] = [barsOfId(barsId), barsAsPattern(currentProject(), barsId)];
  const { songTick = -1 } = heard;
  if (bars && shown && songTick >= bars.fromTick && songTick < bars.toTick)
    return { pattern: shown, tick: songTick - bars.fromTick };
  return soundingPattern(heard);
}
