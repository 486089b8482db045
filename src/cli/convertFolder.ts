import { mkdir, readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { extensionOf } from '../formats/fileName';
import { groupBy } from '../formats/groupBy';
import { midiImporter } from '../formats/importers/midiImporter';
import type { MidiReadOptions } from '../formats/importers/options';
import { packReport, type FileReport } from '../formats/packs/packReport';
import { fileClues, packSource, type FileClues } from '../formats/packs/packSource';
import { messageOf, UserError } from '../music/model/UserError';
import { readInput } from './files';

export interface FolderJob {
  extension: string;
  options: MidiReadOptions;
  /** The files get other keys, so a wrong guess at their own would ruin them. */
  mustKnowSource: boolean;
  convertFile(from: string, to: string, options: MidiReadOptions): Promise<FileReport>;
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

/** One map for all the files that do not name their own. */
async function guessSource(
  input: string,
  paths: string[],
  { options, mustKnowSource }: FolderJob,
): Promise<{ mapIds: Map<string, string | undefined>; summary: string[]; warnings: string[] }> {
  const found: FileClues[] = [];
  for (const path of paths) {
    // A file that cannot be read fails when it is converted, with its reason.
    const bytes = await readInput(join(input, path)).catch(() => undefined);
    if (bytes) found.push({ ...fileClues(join(basename(resolve(input)), path), bytes, options), path });
  }
  const { mapId, isInDoubt, suggestedId = 'ID', sentence, warnings } = packSource(found);
  if (isInDoubt && mustKnowSource)
    throw new UserError(
      `${sentence} Say what they were made for, with --from-map ${suggestedId}. "stickwork maps" lists the ids.`,
    );
  return {
    mapIds: new Map(found.map(({ path, clues }) => [path, clues && mapId])),
    summary: mapId ? [sentence] : [],
    warnings: isInDoubt ? [`${sentence} Each file was guessed by itself.`] : warnings,
  };
}

/** Converts every MIDI file under `input` to the same place under `output`. One that fails does not stop the rest. */
export async function convertFolder(
  input: string,
  output: string,
  job: FolderJob,
): Promise<{ summary: string[]; warnings: string[]; failures: string[] }> {
  const { extension, options } = job;
  if (resolve(input) === resolve(output))
    throw new UserError('Converting a folder into itself would write over its files. Name another folder.');
  const paths = await midiFilesIn(input, output);
  if (paths.length === 0) throw new UserError(`There are no MIDI files in ${input}.`);
  const renamed = (path: string): string => path.slice(0, -extensionOf(path).length) + extension;
  const namesakes = groupBy(paths, (path) => renamed(path).toLowerCase());
  const sources = new Set(paths.map((path) => resolve(input, path)));

  const guess = options.sourceMap === undefined ? await guessSource(input, paths, job) : undefined;
  const written = new Map<string, FileReport>();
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
      const sourceMap = options.sourceMap ?? guess?.mapIds.get(path);
      const folder = `${basename(resolve(input))} ${dirname(path)}`;
      written.set(path, await job.convertFile(join(input, path), target, { ...options, sourceMap, folder }));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      failures.push(error.message);
    }
  }
  const { summary, warnings, losses } = packReport(paths.length, written);
  return {
    summary: [...(guess?.summary ?? []), ...summary],
    warnings: [...(guess?.warnings ?? []), ...warnings],
    failures: [...losses, ...failures],
  };
}
