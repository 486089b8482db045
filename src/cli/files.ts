import { readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { requireFileSize } from '../formats/fileSize';
import { messageOf, UserError } from '../music/model/UserError';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'there is no such folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission was denied'],
  ['EPERM', 'permission was denied'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
]);

function causeOf(error: unknown): string {
  return CAUSES.get((error as NodeJS.ErrnoException).code ?? '') ?? messageOf(error).replace(/\.$/, '');
}

export async function readInput(path: string): Promise<Uint8Array> {
  try {
    requireFileSize(path, (await stat(path)).size);
    return await readFile(path);
  } catch (error) {
    throw new UserError(`Cannot read ${path}: ${causeOf(error)}.`);
  }
}

/** Writes beside the target and then renames, so that a failure never leaves half a file. */
export async function writeOutput(path: string, data: Uint8Array | string): Promise<void> {
  const draft = `${path}.${process.pid}.part`;
  try {
    await writeFile(draft, data);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw new UserError(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}
