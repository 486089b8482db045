import { articulationOf } from '../maps/drumArticulation';
import { createHit } from '../model/create';
import type { Drum, Project, Ticks } from '../model/types';
import type { Stroke } from './strokes';

const CRASHES = ['crash1', 'crash2', 'crash3', 'crash4', 'crash5'];

/** What a crash on the song's axis plays. It lies in no lane. */
export const SONG_CRASH = createHit(0, { velocity: 112 });

export function crashStroke(tick: Ticks): Stroke {
  const { velocity } = SONG_CRASH;
  return { tick, gridTick: tick, part: -1, velocity, hit: SONG_CRASH, alternate: undefined, grace: false };
}

/** The drum that plays the song's crashes: the first of the project's crash cymbals. */
export function crashDrumOf({ drums }: Pick<Project, 'drums'>): Drum | undefined {
  return CRASHES.flatMap((id) => drums.filter((drum) => articulationOf(drum).id === id))[0];
}
