import { UserError } from '../music/model/UserError';
import { extensionOf } from './fileName';

const MAX_MEGABYTES = 16;
/** Projects carry samples. Chromium and Node hold no string over 512 MB. */
export const MAX_PROJECT_MEGABYTES = 500;

/** Call it with a file's stated size, before reading the file. */
export function requireFileSize(name: string, bytes: number): void {
  const limit = extensionOf(name) === '.stickwork' ? MAX_PROJECT_MEGABYTES : MAX_MEGABYTES;
  if (bytes > limit * 2 ** 20)
    throw new UserError(`It is too large: ${(bytes / 2 ** 20).toFixed(1)} MB, and the limit is ${limit} MB.`);
}
