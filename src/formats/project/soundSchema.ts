import * as v from 'valibot';
import { MAX_BACKING_TRACKS, type BackingTrack } from '../../music/model/backing';
import { LIMITS } from '../../music/model/limits';
import { SAMPLE_LIMITS, type Sample, type SampledKit, type SampleLayer } from '../../music/model/sounds';
import { list, name, objectOf, ranged } from './fields';

const seconds = ranged({ min: 0, max: 3600, fractional: true });

const sample = objectOf<Sample>({
  id: name,
  name,
  startSeconds: seconds,
  endSeconds: seconds,
  gainDb: v.optional(ranged(SAMPLE_LIMITS.gainDb)),
  semitones: v.optional(ranged(SAMPLE_LIMITS.semitones)),
  pan: v.optional(ranged(LIMITS.bipolar)),
  delaySeconds: v.optional(ranged(SAMPLE_LIMITS.delaySeconds)),
  inverted: v.optional(v.boolean()),
});

const layers = list(
  objectOf<SampleLayer>({
    fromVelocity: ranged(LIMITS.velocity),
    fullVelocity: v.optional(ranged(LIMITS.velocity)),
    takes: v.pipe(v.array(v.array(sample)), v.minLength(1, 'must hold a sample')),
  }),
  LIMITS.velocity.max,
);

export const drumSoundEntries = { sample: v.optional(sample), sampleLayers: v.optional(layers) };

const backingTrack = objectOf<BackingTrack>({
  id: name,
  name,
  kind: v.picklist(['audio', 'midi']),
  seconds,
  levelDb: ranged(LIMITS.levelDb),
  muted: v.boolean(),
  solo: v.boolean(),
});

export const projectSoundEntries = {
  ownKit: v.optional(v.object({ id: name, name })),
  backing: v.optional(v.pipe(list(backingTrack, MAX_BACKING_TRACKS), v.minLength(1, 'must hold a track'))),
  barPins: v.optional(v.array(seconds)),
};

export const kitSchema: v.GenericSchema<unknown, SampledKit> = v.object({
  id: name,
  name,
  instruments: v.array(
    v.object({ name, layers, groups: v.array(v.number()), stoppedBy: v.array(v.number()) }),
  ),
  matches: v.record(name, v.number()),
  unused: v.array(v.string()),
});
