import { createHit } from '../model/create';
import { soundKeyOf } from '../model/generalMidi';
import type { Drum, Project } from '../model/types';

const CRASH_KEYS = [49, 57];

/** What a section's opening crash plays. It lies in no lane. */
export const OPENING_CRASH = createHit(0, { velocity: 112 });

/** The drum that plays opening crashes: the first crash, or else the second. Never a bell, a bow or a choke. */
export function crashDrumOf({ drums }: Pick<Project, 'drums'>): Drum | undefined {
  const struck = drums.filter(
    ({ articulation }) => articulation === undefined || /^crash\d$/.test(articulation),
  );
  return CRASH_KEYS.flatMap((key) =>
    struck.filter((drum) =>
      drum.articulation ? /[135]$/.test(drum.articulation) === (key === 49) : soundKeyOf(drum) === key,
    ),
  )[0];
}
