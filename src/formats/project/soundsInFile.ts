import * as v from 'valibot';
import { fromBase64 } from '../../music/model/base64';
import { sampleIdOf } from '../../music/model/sampleId';
import { UserError } from '../../music/model/UserError';
import { kitSchema } from './soundSchema';

/** A multiple of three, so that only the last chunk is padded. */
const CHUNK_BYTES = 0x6000;
const DAMAGED = 'A sample in the file is damaged.';

/** The fields in which a project file and a backup carry sounds. Samples are in base64, by id. */
export const soundFields = {
  kits: v.optional(v.array(kitSchema), []),
  samples: v.optional(v.record(v.string(), v.string()), {}),
};

export function encodeSample(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    // Not a spread, which walks megabytes through an iterator.
    parts.push(btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK_BYTES))));
  return parts.join('');
}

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
