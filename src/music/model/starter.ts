import { createDrum, createHit, createLane, createPattern, createProject, DEFAULT_MIX } from './create';
import type { Project } from './types';

/** Note, pan, and the velocity on each sixteenth that has a hit. */
const ROWS: [number, number, Record<number, number>][] = [
  [49, -0.3, {}],
  [51, 0.3, {}],
  [46, -0.2, { 14: 100 }],
  [42, -0.2, { 0: 100, 2: 71, 4: 100, 6: 71, 8: 100, 10: 71, 11: 40, 12: 100 }],
  [48, -0.15, {}],
  [43, 0.25, {}],
  [38, 0, { 4: 127, 7: 40, 9: 40, 12: 127, 15: 40 }],
  [36, 0, { 0: 127, 3: 100, 8: 100, 10: 100 }],
];

/** The beat that a new user opens on. */
export function starterProject(): Project {
  const lanes = ROWS.map(([, , velocities], row) =>
    createLane(`d${row + 1}`, {
      hits: Object.entries(velocities).map(([step, velocity]) => createHit(Number(step), { velocity })),
    }),
  );
  return createProject({
    name: 'First beat',
    bpm: 96,
    drums: ROWS.map(([note, pan], row) => createDrum(`d${row + 1}`, note, { mix: { ...DEFAULT_MIX, pan } })),
    patterns: [createPattern('p1', { lanes })],
  });
}

/** The same drums, with nothing on them. */
export function blankProject(): Project {
  return createProject({ drums: starterProject().drums });
}
