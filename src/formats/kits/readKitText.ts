import { UserError } from '../../music/model/UserError';
import { decodeText } from '../scanning/decodeText';
import { fileNameOf, type KitFile } from './KitFile';
import { MAX_KIT_TEXT_MEGABYTES, MEGABYTE } from './limits';

/** A kit's description, in whatever encoding it was saved. */
export async function readKitText(file: KitFile): Promise<string> {
  const name = fileNameOf(file.path);
  if (file.size > MAX_KIT_TEXT_MEGABYTES * MEGABYTE)
    throw new UserError(
      `“${name}” is over the limit of ${MAX_KIT_TEXT_MEGABYTES} MB for a kit’s description.`,
    );
  const bytes = await file.read();
  try {
    // Old editors pad a file with zeros, or end it with Ctrl+Z.
    return decodeText(bytes).replaceAll('\0', '').replaceAll('\x1a', '');
  } catch {
    throw new UserError(`“${name}” is not text.`);
  }
}
