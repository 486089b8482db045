import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { toByteString } from '../../music/model/base64';
import { LimitError, UserError } from '../../music/model/UserError';

const MAX_UNPACKED_MEGABYTES = 64;
/** Deflate grows a slice a thousandfold at most, so a false size is caught within a few megabytes. */
const SLICE_BYTES = 8192;
const DIRECTORY_BYTES = 65_536;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b;
}

export function requireUnpackedSize(bytes: number, what: string): void {
  if (bytes > MAX_UNPACKED_MEGABYTES * 2 ** 20)
    throw new LimitError(
      `The ${what} unpacks to more than ${MAX_UNPACKED_MEGABYTES} MB, which is the limit.`,
    );
}

/** The lowest bit of an entry's flags, in the directory at the end. */
function isEncrypted(bytes: Uint8Array): boolean {
  const [, ...entries] = toByteString(bytes.subarray(-DIRECTORY_BYTES)).split('PK\x01\x02');
  return entries.some((entry) => entry.charCodeAt(4) % 2 === 1);
}

export function namesInZip(bytes: Uint8Array, what: string): string[] {
  const names: string[] = [];
  try {
    unzipSync(bytes, { filter: ({ name }) => names.push(name) < 0 });
  } catch {
    throw new UserError(`The ${what} is cut short or damaged: its zip has no table of contents.`);
  }
  if (isEncrypted(bytes)) throw new UserError(`The ${what} is encrypted. Save it again without a password.`);
  return names.filter((name) => !name.startsWith('__MACOSX/'));
}

/** Unpacks one entry and no other, and stops at the limit whatever size the zip states. */
export function fromZip(bytes: Uint8Array, name: string, what: string): Uint8Array {
  const chunks: Uint8Array[] = [];
  const progress = { size: 0, done: false };
  const unzip = new Unzip((file) => {
    if (file.name !== name || progress.done) return;
    requireUnpackedSize(file.originalSize ?? 0, what);
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      chunks.push(chunk);
      progress.size += chunk.length;
      progress.done = final;
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length && !progress.done; at += SLICE_BYTES) {
      unzip.push(bytes.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= bytes.length);
      requireUnpackedSize(progress.size, what);
    }
  } catch (error) {
    if (error instanceof UserError) throw error;
  }
  if (!progress.done) throw new UserError(`The ${what} is damaged: ${name} cannot be unpacked.`);
  const whole = new Uint8Array(progress.size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}
