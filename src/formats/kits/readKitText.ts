import { UserError } from '../../music/model/UserError';
import { decodeText } from '../scanning/decodeText';
import { fileNameOf, type KitFile } from './KitFile';
import { MAX_KIT_TEXT_MEGABYTES, MEGABYTE } from './limits';

/** For XML that names a code page, other than those which `decodeText` tells by itself. */
function decodeAsDeclared(bytes: Uint8Array): string | undefined {
  const [, encoding] =
    /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 100))) ?? [];
  if (!encoding || /^utf|1252|8859-1$|ascii/i.test(encoding)) return undefined;
  return new TextDecoder(encoding).decode(bytes);
}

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
    return (decodeAsDeclared(bytes) ?? decodeText(bytes)).replaceAll('\0', '').replaceAll('\x1a', '');
  } catch {
    throw new UserError(`“${name}” is not text in an encoding that the browser knows.`);
  }
}
