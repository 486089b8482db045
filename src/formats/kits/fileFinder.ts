import { groupBy } from '../groupBy';
import { fileNameOf, type KitFile } from './KitFile';

export type FindFile = (path: string) => KitFile | undefined;

/** Kits are made on systems that ignore case, use backslashes, or store an accent apart from its letter. */
function plainPath(path: string): string {
  const parts: string[] = [];
  for (const part of path.normalize().toLowerCase().split(/[\\/]/)) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** Finds a file by the path that a kit gives. Unless `exact`, a moved file's name will do, as long as only one file has it. */
export function fileFinder(files: KitFile[], exact = false): FindFile {
  const byPath = new Map(files.map((file) => [plainPath(file.path), file]));
  const byName = groupBy(files, (file) => fileNameOf(plainPath(file.path)));
  return (path) => {
    const plain = plainPath(path);
    const namesakes = byName.get(fileNameOf(plain));
    return byPath.get(plain) ?? (!exact && namesakes?.length === 1 ? namesakes[0] : undefined);
  };
}
