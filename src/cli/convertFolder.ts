import { mkdir, readdir, stat } from 'node:fs/promises';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { extensionOf } from '../formats/fileName';
import { groupBy } from '../formats/groupBy';
import { midiImporter } from '../formats/importers/midiImporter';
import { tallied } from '../formats/tallied';
import { counted } from '../formats/words';
import { messageOf, UserError } from '../music/model/UserError';

/** What one conversion has to say. */
export interface Report {
  summary: string[];
  warnings: string[];
  /** The map that the file was read with, and what the map that it was written with changed. */
  sourceMapName: string | undefined;
  changes: string[];
}

export async function isFolder(path: string): Promise<boolean> {
  return stat(path).then(
    (found) => found.isDirectory(),
    () => false,
  );
}

/** Paths from `folder`, in order. Hidden files, such as macOS's "._" twins, and all that lies in `skipped` are passed over. */
async function midiFilesIn(folder: string, skipped: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true }).catch((error: unknown) => {
    throw new UserError(`Cannot read ${folder}: ${messageOf(error)}`);
  });
  const isInside = resolve(skipped).startsWith(resolve(folder) + sep);
  return entries
    .filter((entry) => !entry.isDirectory() && midiImporter.extensions.includes(extensionOf(entry.name)))
    .map(({ parentPath, name }) => resolve(parentPath, name))
    .filter((path) => !isInside || !path.startsWith(resolve(skipped) + sep))
    .map((path) => relative(folder, path))
    .filter((path) => !path.split(sep).some((name) => name.startsWith('.')))
    .sort();
}

/** Converts every MIDI file under `input` to the same place under `output`. One that fails does not stop the rest. */
export async function convertFolder(
  input: string,
  output: string,
  extension: string,
  convertFile: (from: string, to: string) => Promise<Report>,
): Promise<Pick<Report, 'summary' | 'warnings'> & { failures: string[] }> {
  if (resolve(input) === resolve(output))
    throw new UserError('Converting a folder into itself would write over its files. Name another folder.');
  const paths = await midiFilesIn(input, output);
  if (paths.length === 0) throw new UserError(`There are no MIDI files in ${input}.`);
  const renamed = (path: string): string => path.slice(0, -extensionOf(path).length) + extension;
  const namesakes = groupBy(paths, (path) => renamed(path).toLowerCase());
  const sources = new Set(paths.map((path) => resolve(input, path)));

  const reports: Report[] = [];
  const failures: string[] = [];
  for (const path of paths) {
    // "a.mid" and "a.midi" must not become one file.
    const isAlone = namesakes.get(renamed(path).toLowerCase())?.length === 1;
    const target = join(output, isAlone ? renamed(path) : path + extension);
    try {
      if (sources.has(resolve(target)))
        throw new UserError(`${target} is one of the files being converted, and was left alone.`);
      await mkdir(dirname(target), { recursive: true }).catch((error: unknown) => {
        throw new UserError(`Cannot make the folder ${dirname(target)}: ${messageOf(error)}`);
      });
      const report = await convertFile(join(input, path), target);
      reports.push({ ...report, warnings: report.warnings.map((warning) => `${path}: ${warning}`) });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      failures.push(error.message);
    }
  }
  return {
    summary: [
      `Converted ${reports.length} of ${counted(paths.length, 'file')} into ${output}.`,
      ...tallied(
        reports.flatMap(({ sourceMapName }) =>
          sourceMapName ? [`Read with the keys of ${sourceMapName}`] : [],
        ),
      ),
    ],
    warnings: [
      ...reports.flatMap(({ warnings }) => warnings),
      ...tallied(reports.flatMap(({ changes }) => changes.map((change) => change.replace(/\.$/, '')))),
    ],
    failures,
  };
}
