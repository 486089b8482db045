import { articulationOf } from '../maps/drumArticulation';
import { createHit } from '../model/create';
import type { Drum, Project } from '../model/types';
import { felt, type HitInPlay } from './feel';
import type { Stroke } from './strokes';

const CRASHES = ['crash1', 'crash2', 'crash3', 'crash4', 'crash5'];

/** What a crash on the song's axis plays. It lies in no lane. */
export const SONG_CRASH = createHit(0, { velocity: 112 });

/** The song's crashes that fall in a layer. */
export function crashStrokes(play: Omit<HitInPlay, 'lane' | 'hit' | 'gridTick'>): Stroke[] {
  const { span, fromTick, toTick } = play.layer;
  const gridTicks = span.crashes
    .map((tick) => span.startTick + tick)
    .filter((tick) => tick >= fromTick && tick < toTick);
  return gridTicks.map((gridTick) => {
    const hit = SONG_CRASH;
    const { lateTicks = 0, velocity = hit.velocity } =
      felt({ ...play, lane: undefined, hit, gridTick }) ?? {};
    return {
      tick: gridTick + lateTicks,
      gridTick,
      part: -1,
      velocity,
      hit,
      alternate: undefined,
      grace: false,
    };
  });
}

/** The drum that plays the song's crashes: the first of the project's crash cymbals. */
export function crashDrumOf({ drums }: Pick<Project, 'drums'>): Drum | undefined {
  return CRASHES.flatMap((id) => drums.filter((drum) => articulationOf(drum).id === id))[0];
}
