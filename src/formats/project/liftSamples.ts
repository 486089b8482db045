import * as v from 'valibot';
import { sampleIdOf } from '../../music/model/sampleId';
import type { SampleBytes } from '../../music/model/sounds';
import { decodeSampleText } from './soundsInFile';

const withDrums = v.looseObject({ drums: v.array(v.unknown()) });
const withInlineSample = v.looseObject({
  sample: v.looseObject({ id: v.string(), base64: v.pipe(v.string(), v.nonEmpty()) }),
});

export interface Lifted {
  project: unknown;
  samples: SampleBytes;
  /** Each sample's id now, by the id that it had. */
  newIds: Map<string, string>;
}

/** Format 1 held a sample's bytes inside its drum. What is damaged is left for the schema to name. */
export function liftSamples(project: unknown): Lifted {
  const samples: SampleBytes = new Map();
  const newIds = new Map<string, string>();
  if (!v.is(withDrums, project)) return { project, samples, newIds };
  const drums = project.drums.map((drum) => {
    if (!v.is(withInlineSample, drum)) return drum;
    const { base64, ...sample } = drum.sample;
    const bytes = decodeSampleText(base64);
    const id = sampleIdOf(bytes);
    samples.set(id, bytes);
    newIds.set(sample.id, id);
    return { ...drum, sample: { ...sample, id } };
  });
  return { project: { ...project, drums }, samples, newIds };
}
