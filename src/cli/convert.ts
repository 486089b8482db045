import { basename, dirname, relative, resolve } from 'node:path';
import { Command } from 'commander';
import { extensionOf } from '../formats/fileName';
import { IMPORTERS } from '../formats/importers';
import { counted } from '../formats/words';
import { write, type Format, type ReadOptions, type WriteOptions } from '../index';
import { UserError } from '../music/model/UserError';
import { convertFolder, isFolder, type Report } from './convertFolder';
import { addFeelFlags, checkFeelFlags, withFeel, type FeelFlags } from './feelFlags';
import { writeOutput } from './files';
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
}

async function convertFile(
  input: string,
  output: string,
  { flags, options, writeOptions }: Job,
): Promise<Report> {
  const reading = await readSource(input, options);
  const project = await withFeel(reading.project, flags);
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
    changes: written.warnings,
  };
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
    return say(summary, [...warnings, ...changes]);
  }
  const { summary, warnings, failures } = await convertFolder(input, output, extension, (from, to) => {
    const folder = `${basename(resolve(input))} ${relative(input, dirname(from))}`;
    return convertFile(from, to, { ...job, options: { ...job.options, folder } });
  });
  say(summary, warnings);
  for (const failure of failures) console.error(`stickwork: ${failure}`);
  if (failures.length > 0) throw new UserError(`${counted(failures.length, 'file')} could not be converted.`);
}

export function convertCommand(): Command {
  const readable = IMPORTERS.flatMap(({ extensions }) => extensions).join(', ');
  const command = new Command('convert')
    .description('Convert between formats, going by the file extensions.')
    .argument('<in>', `${readable}, text in any notation, or a folder of MIDI files`)
    .argument(
      '<out>',
      '.mid, .stickwork, .txt, .musicxml, .svg, .tab, .zip for a MIDI file of each pattern, or a folder for a folder',
    )
    .option('-q, --quiet', 'do not say what was read, assumed or left out')
    .option('--to <extension>', 'what the files of a folder become (default: mid)');
  addReadFlags(command);
  addFeelFlags(command);
  addWriteFlags(command);
  return command.action(convert);
}
