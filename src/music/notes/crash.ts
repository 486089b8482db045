import { articulationOf } from '../maps/drumArticulation';
import { createHit } from '../model/create';
import type { Drum, Project } from '../model/types';

const CRASHES = ['crash1', 'crash2', 'crash3', 'crash4', 'crash5'];

/** What a section's opening crash plays. It lies in no lane. */
export const OPENING_CRASH = createHit(0, { velocity: 112 });

/** The drum that plays opening crashes: the first of the project's crashes. */
export function crashDrumOf({ drums }: Pick<Project, 'drums'>): Drum | undefined {
  return CRASHES.flatMap((id) => drums.filter((drum) => articulationOf(drum).id === id))[0];
}
