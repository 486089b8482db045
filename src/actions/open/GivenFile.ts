import { extensionOf } from '../../formats/fileName';
import { midiImporter } from '../../formats/importers/midiImporter';

/** A chosen or dropped file, with its path if it came in a folder. */
export interface GivenFile {
  file: File;
  path: string;
}

/** For a file of a file input, which knows its path if a folder was chosen. */
export function fromInput(file: File): GivenFile {
  return { file, path: file.webkitRelativePath || file.name };
}

/** In order of their paths. Hidden files, such as macOS's "._" twins, are passed over. */
export function midiFilesAmong<Given extends { path: string }>(files: Given[]): Given[] {
  return files
    .filter(({ path }) => midiImporter.extensions.includes(extensionOf(path)) && !/(^|\/)\./.test(path))
    .sort((a, b) => a.path.localeCompare(b.path));
}
