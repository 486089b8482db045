import { LIMITS } from '../model/limits';
import type { Sample, SampleLayer } from '../model/sounds';

/** Shares the velocities evenly among groups of samples, softest first. Those of a group take turns. */
export function arrangeSamples<Item = Sample>(
  groups: Item[][],
): (Omit<SampleLayer, 'takes'> & { takes: Item[][] })[] {
  return groups.map((group, index) => ({
    fromVelocity: LIMITS.velocity.min + Math.floor((index * LIMITS.velocity.max) / groups.length),
    takes: group.map((sample) => [sample]),
  }));
}
