import type { Hit, Lane, Pattern, Project } from '../model/types';

/** How far a drummer strays from a written hit. */
export interface Lean {
  ticks: number;
  velocity: number;
}

/** A written hit, with what a feel needs to know of it. */
export interface PlacedHit {
  hit: Hit;
  lane: Lane;
  /** An index into the model's `PARTS`. */
  part: number;
  /** Of its step, in the pattern, before swing and nudge. */
  tick: number;
}

/** A way of playing. It gives a lean for each of some hits of a pattern, in their order. */
export type Feel = (project: Project, pattern: Pattern, hits: PlacedHit[]) => Lean[];

export function mean(values: number[]): number {
  return values.length === 0 ? 0 : values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Each value, less the mean of those that share its key. */
export function centredBy(values: number[], keyOf: (index: number) => unknown = () => 0): number[] {
  const sums = new Map<unknown, { sum: number; count: number }>();
  const keys = values.map((_, index) => keyOf(index));
  for (const [index, value] of values.entries()) {
    const { sum = 0, count = 0 } = sums.get(keys[index]) ?? {};
    sums.set(keys[index], { sum: sum + value, count: count + 1 });
  }
  return values.map((value, index) => {
    const { sum = 0, count = 1 } = sums.get(keys[index]) ?? {};
    return value - sum / count;
  });
}
