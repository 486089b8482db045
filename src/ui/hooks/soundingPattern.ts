import type { Pattern, Ticks } from '../../music/model/types';
import { layersOf } from '../../music/notes/layers';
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
