import * as v from 'valibot';
import { fromBase64 } from '../../music/model/base64';
import { sampleIdOf } from '../../music/model/sampleId';
import { UserError } from '../../music/model/UserError';
import { kitSchema } from './soundSchema';

const DAMAGED = 'A sample in the file is damaged.';

/** The fields in which a project file and a backup carry sounds. Samples are in base64, by id. */
export const soundFields = {
  kits: v.optional(v.array(kitSchema), []),
  samples: v.optional(v.record(v.string(), v.string()), {}),
};

export function decodeSampleText(base64: string): Uint8Array<ArrayBuffer> {
  try {
    return fromBase64(base64);
  } catch {
    throw new UserError(DAMAGED);
  }
}

/** The id is a checksum too: other bytes under it would change the sound of every project that uses it. */
export function checkedSample(id: string, base64: string): Uint8Array<ArrayBuffer> {
  const bytes = decodeSampleText(base64);
  if (sampleIdOf(bytes) !== id) throw new UserError(DAMAGED);
  return bytes;
}
