import { Command } from 'commander';
import { extensionOf } from '../formats/fileName';
import { IMPORTERS } from '../formats/importers';
import type { FileReport } from '../formats/packs/packReport';
import { remapFile } from '../formats/packs/remapFile';
import { counted } from '../formats/words';
import { fileRoute } from '../formats/writers/midi/fileRoute';
import { notes, write, type Format, type Project, type ReadOptions, type WriteOptions } from '../index';
import { mapFrom } from '../library/options';
import type { DrumMap } from '../music/maps/DrumMap';
import { messageOf, UserError } from '../music/model/UserError';
import { convertFolder, isFolder } from './convertFolder';
import { addFeelFlags, checkFeelFlags, withFeel, type FeelFlags } from './feelFlags';
import { readInput, writeOutput } from './files';
import { mapNamed } from './mapFlag';
import { addReadFlags, readOptionsOf } from './readFlags';
import { readSource } from './readSource';
import { addWriteFlags, writeOptionsOf, type WriteFlags } from './writeFlags';

interface Flags extends WriteFlags, FeelFlags {
  quiet?: boolean;
  to?: string;
}

/** What is the same for every file of one command. */
interface Job {
  flags: Flags;
  options: ReadOptions;
  writeOptions: WriteOptions;
  /** In a folder, a file that loses notes does not count as converted. */
  countsLosses: boolean;
}

/** The notes of drums that the map has no key for. */
function droppedNotes(project: Project, { map }: WriteOptions): number {
  if (map === undefined) return 0;
  const route = fileRoute(project, { noteMap: mapFrom(map) });
  const dropped = project.drums.filter((drum) => !route.keyOf(drum) && route.grabbedKeys(drum).length === 0);
  return notes(project).filter(({ drum }) => dropped.some(({ name }) => name === drum)).length;
}

async function convertFile(
  input: string,
  output: string,
  { flags, options, writeOptions, countsLosses }: Job,
): Promise<FileReport & { summary: string[] }> {
  const reading = await readSource(input, options);
  const project = withFeel(reading.project, flags);
  const written = await write(project, extensionOf(output).slice(1) as Format, {
    ...writeOptions,
    sounds: reading.sounds,
  });
  await writeOutput(output, written.bytes);
  const sourceMapName = reading.choices?.sourceMap?.find(({ taken }) => taken)?.label;
  const idle =
    options.sourceMap && !sourceMapName ? ['--from-map applies only to MIDI files, so it was not used.'] : [];
  return {
    summary: [...reading.summary, ...written.summary],
    warnings: [...reading.warnings, ...idle],
    sourceMapName,
    changes: written.warnings.map((warning) => warning.replace(/\.$/, '')),
    lostNotes: countsLosses ? droppedNotes(project, writeOptions) : 0,
  };
}

/** Any other flag asks for more than a change of keys, so each file must go through a project. */
const KEYS_ONLY_FLAGS = ['map', 'fromMap', 'channel', 'track', 'to', 'quiet'];

async function changeKeys(
  input: string,
  output: string,
  options: ReadOptions,
  map: DrumMap,
): Promise<FileReport> {
  const source = await readInput(input);
  let remapped;
  try {
    remapped = remapFile(source, options, map);
  } catch (error) {
    throw new UserError(`${input}: ${messageOf(error)}`);
  }
  const { bytes, ...report } = remapped;
  await writeOutput(output, bytes);
  return report;
}

async function convert(input: string, output: string, flags: Flags): Promise<void> {
  const isPack = await isFolder(input);
  const extension = isPack ? `.${(flags.to ?? 'mid').replace(/^\./, '').toLowerCase()}` : extensionOf(output);
  if (flags.to && !isPack)
    throw new UserError('--to is for folders. For one file, the name of the output gives its format.');
  const writing = writeOptionsOf(extension, flags);
  checkFeelFlags(flags);
  if (isPack && extensionOf(output) === extension && !(await isFolder(output)))
    throw new UserError(
      `Cannot read ${input} as one file: it is a folder. Name a folder to convert its files into.`,
    );

  const given = readOptionsOf(flags);
  const [source, target] = await Promise.all(
    [given.sourceMap, writing.options.map && flags.map].map(async (name) =>
      name === undefined ? name : mapNamed(name),
    ),
  );
  const ownMaps = [source?.map, target?.map].flatMap((map) => (map?.kind === 'own' ? [map] : []));
  const job = {
    flags,
    countsLosses: isPack,
    options: { ...given, sourceMap: source?.map.id, ownMaps },
    writeOptions: { ...writing.options, map: target?.map.kind === 'own' ? target.map : target?.map.id },
  };
  const say = (summary: string[], warnings: string[]): void => {
    if (flags.quiet) return;
    for (const line of summary) console.log(line);
    for (const line of [
      ...(source?.warnings ?? []),
      ...(target?.warnings ?? []),
      ...writing.warnings,
      ...warnings,
    ])
      console.error(`note: ${line}`);
  };

  if (!isPack) {
    const { summary, warnings, changes } = await convertFile(input, output, job);
    return say(summary, [...warnings, ...changes.map((change) => `${change}.`)]);
  }
  const keysOnly =
    ['.mid', '.midi'].includes(extension) &&
    Object.keys(flags).every((flag) => KEYS_ONLY_FLAGS.includes(flag));
  const { summary, warnings, failures } = await convertFolder(input, output, {
    extension,
    options: job.options,
    mustKnowSource: target !== undefined,
    convertFile: (from, to, options) =>
      keysOnly && target
        ? changeKeys(from, to, options, target.map)
        : convertFile(from, to, { ...job, options }),
  });
  say(summary, warnings);
  for (const failure of failures) console.error(`stickwork: ${failure}`);
  if (failures.length > 0)
    throw new UserError(`${counted(failures.length, 'file')} could not be converted in full.`);
}

export function convertCommand(): Command {
  const readable = IMPORTERS.flatMap(({ extensions }) => extensions).join(', ');
  const command = new Command('convert')
    .description('Convert between formats, going by the file extensions.')
    .argument('<in>', `${readable}, text in any notation, or a folder of MIDI files`)
    .argument(
      '<out>',
      '.mid, .stickwork, .txt, .musicxml, .svg, .tab, .wav, .mp3, .zip for a MIDI file of each pattern, or a folder for a folder',
    )
    .option('-q, --quiet', 'do not say what was read, assumed or left out')
    .option('--to <extension>', 'what the files of a folder become (default: mid)');
  addReadFlags(command);
  addFeelFlags(command);
  addWriteFlags(command);
  return command.action(convert);
}
