import { MAX_NAME_LENGTH } from '../../music/model/limits';
import { sampleIdOf } from '../../music/model/sampleId';
import type { Sample, SampleMeasures } from '../../music/model/sounds';
import { UserError } from '../../music/model/UserError';
import { fileNameOf, type KitFile } from './KitFile';
import { MAX_KIT_SAMPLE_MEGABYTES, MEGABYTE } from './limits';
import { playableBytes } from './playableBytes';

/** Decodes a sound, which only a browser can. */
export type Measure = (bytes: Uint8Array<ArrayBuffer>) => Promise<SampleMeasures>;

export interface SampleFile {
  /** Starting past any opening silence. */
  sample: Sample;
  bytes: Uint8Array<ArrayBuffer>;
  peak: number;
}

/** Refuses with a sentence that names the file and lacks its full stop. */
export async function readSampleFile(
  file: KitFile,
  measure: Measure,
  mostSeconds: number,
): Promise<SampleFile> {
  const name = fileNameOf(file.path).slice(0, MAX_NAME_LENGTH);
  if (file.size > MAX_KIT_SAMPLE_MEGABYTES * MEGABYTE)
    throw new UserError(`“${name}” is over the limit of ${MAX_KIT_SAMPLE_MEGABYTES} MB for a sample`);
  const read = await file.read();
  try {
    const bytes = playableBytes(read);
    const { seconds, peak, onsetSeconds } = await measure(bytes);
    if (seconds > mostSeconds)
      throw new UserError(`lasts ${seconds.toFixed(1)} seconds, and the limit is ${mostSeconds}`);
    return {
      sample: { id: sampleIdOf(bytes), name, startSeconds: onsetSeconds, endSeconds: seconds },
      bytes,
      peak,
    };
  } catch (error) {
    throw error instanceof UserError ? new UserError(`“${name}” ${error.message}`) : error;
  }
}
