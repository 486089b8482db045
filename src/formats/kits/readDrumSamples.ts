import type { DrumSounds, SampleBytes } from '../../music/model/sounds';
import { messageOf, UserError } from '../../music/model/UserError';
import { kitFileOf } from './KitFile';
import { layersOfOneShots } from './layersOfOneShots';
import { MEGABYTE } from './limits';
import { readSampleFile, type Measure, type SampleFile } from './readSampleFile';

const MAX_SAMPLE_SECONDS = 20;
const MAX_SAMPLE_MEGABYTES = 12;
const MAX_DRUM_SAMPLES = 32;

/** The sound that these files give one drum. If any cannot be used, none is. */
export async function readDrumSamples(
  files: File[],
  measure: Measure,
): Promise<{ sounds: DrumSounds; samples: SampleBytes }> {
  const shots: SampleFile[] = [];
  try {
    if (files.length > MAX_DRUM_SAMPLES)
      throw new UserError(`These are ${files.length} files, and a drum takes ${MAX_DRUM_SAMPLES} at most`);
    for (const file of files) {
      if (file.size > MAX_SAMPLE_MEGABYTES * MEGABYTE)
        throw new UserError(`“${file.name}” is over the limit of ${MAX_SAMPLE_MEGABYTES} MB for a sample`);
      shots.push(await readSampleFile(kitFileOf(file.name, file), measure, MAX_SAMPLE_SECONDS));
    }
  } catch (error) {
    throw new UserError(`${messageOf(error)}. The drum keeps its sound.`);
  }
  const several = shots.length > 1;
  return {
    sounds: {
      sample: several ? undefined : shots[0]?.sample,
      sampleLayers: several ? layersOfOneShots(shots) : undefined,
    },
    samples: new Map(shots.map(({ sample, bytes }) => [sample.id, bytes])),
  };
}
