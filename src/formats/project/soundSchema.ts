import * as v from 'valibot';
import { LIMITS } from '../../music/model/limits';
import type { SampledKit } from '../../music/model/sounds';
import { list, name, ranged } from './fields';

const seconds = ranged({ min: 0, max: 3600, fractional: true });

const sample = v.object({
  id: name,
  name,
  base64: v.optional(v.string(), ''),
  startSeconds: seconds,
  endSeconds: seconds,
});

const layers = list(
  v.object({
    fromVelocity: ranged(LIMITS.velocity),
    takes: v.pipe(v.array(sample), v.minLength(1, 'must hold a sample')),
  }),
  LIMITS.velocity.max,
);

export const drumSoundEntries = { sample: v.optional(sample), sampleLayers: v.optional(layers) };

export const projectSoundEntries = { ownKit: v.optional(v.object({ id: name, name })) };

export const kitSchema: v.GenericSchema<unknown, SampledKit> = v.object({
  id: name,
  name,
  instruments: v.array(
    v.object({
      name,
      articulation: v.optional(name),
      layers,
      levelDb: v.number(),
      pan: ranged(LIMITS.bipolar),
      chokeGroup: v.number(),
    }),
  ),
});
