import { MAX_BACKING_MEGABYTES } from '../music/model/backing';
import { LimitError } from '../music/model/UserError';
import { extensionOf } from './fileName';
import { SOUND_FILE } from './kits/kitFileNames';

const MAX_MEGABYTES = 16;
/** Projects carry samples. Chromium and Node hold no string over 512 MB. */
export const MAX_PROJECT_MEGABYTES = 500;

/** Call it with a file's stated size, before reading the file. */
export function requireFileSize(name: string, bytes: number): void {
  if (extensionOf(name) === '.stickwork') requireMegabytes(bytes, MAX_PROJECT_MEGABYTES);
  else requireMegabytes(bytes, SOUND_FILE.test(name) ? MAX_BACKING_MEGABYTES : MAX_MEGABYTES);
}

export function requireMegabytes(bytes: number, limit: number): void {
  if (bytes > limit * 2 ** 20)
    throw new LimitError(
      `It is too large: ${(bytes / 2 ** 20).toFixed(1)} MB, and the limit is ${limit} MB.`,
    );
}
