import { laneOf } from '../edit/change';
import type { Project, Ticks } from '../model/types';
import { layersOf } from '../notes/layers';
import { passAt } from '../notes/passes';
import { spanAt, type Timeline } from '../time/timeline';
import type { Mark } from './Mark';

/** What is being played. */
export interface Music {
  project: Project;
  timeline: Timeline;
  /** The Fill button is down. */
  fill: boolean;
}

export type Place = Required<Omit<Mark, 'verdict' | 'offMs' | 'songTick'>> & Pick<Mark, 'songTick'>;

/** Where a tick of the timeline lies in the song, the pattern and a drum's lane. Undefined past the end. */
export function placeOf({ project, timeline, fill }: Music, drumId: string, tick: Ticks): Place | undefined {
  const span = spanAt(timeline, tick);
  const layer = span && layersOf(project, span, fill).findLast(({ fromTick }) => fromTick <= tick);
  if (!layer) return undefined;
  const { pattern } = layer;
  const inLayer = tick - layer.originTick;
  // A hit's tick is rounded, and may fall a fraction before the pass that it opens.
  const pass = passAt(pattern, laneOf(pattern, drumId), inLayer + 0.5);
  return {
    drumId,
    patternId: pattern.id,
    patternTick: inLayer % pattern.lengthTicks,
    laneTick: Math.max(0, Math.round(inLayer - pass.startTick)),
    playedTick: tick,
    ...(span.section && { songTick: span.section.songTick + tick - span.startTick }),
  };
}
