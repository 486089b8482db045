import { Command, Option } from 'commander';
import { ChannelChoiceNeeded } from '../formats/importers/midi/ChannelChoiceNeeded';
import { extensionOf } from '../formats/fileName';
import { PPQ_RANGE, PROGRAM_RANGE, type MidiExportOptions } from '../formats/writers/midi/exportOptions';
import { NOTATIONS } from '../formats/importers';
import { readFile } from '../formats/importers/read';
import { DIFFICULTIES, type Difficulty } from '../formats/importers/types';
import { writerFor } from '../formats/writers';
import { LIMITS } from '../music/model/limits';
import { MIDI_RESETS } from '../music/model/midiResets';
import { BUILT_IN_MAPS, type BuiltInMap } from '../music/maps/noteMaps';
import type { Fraction, Project } from '../music/model/types';
import { messageOf, UserError } from '../music/model/UserError';
import { passesToExport } from '../music/notes/cycle';
import { defaultScope, type Scope } from '../music/time/timeline';
import { readInput, writeOutput } from './files';
import { numberList, sectionRange, stepSize, wholeNumber } from './parsers';

interface Flags extends Omit<MidiExportOptions, 'scope' | 'format' | 'noteMap'> {
  from?: string;
  channel?: number[];
  track?: number[];
  difficulty?: Difficulty;
  quantise?: number;
  kit?: string;
  step?: Fraction;
  pattern?: string;
  passes?: number | 'cycle';
  sections?: [number, number];
  format?: '0' | '1';
  map?: BuiltInMap;
  quiet?: boolean;
}

function scopeOf(project: Project, { pattern: wanted, passes, sections }: Flags): Scope {
  if (sections) {
    if (sections[1] > project.song.length)
      throw new UserError(
        `The song has ${project.song.length} sections, so there is no section ${sections[1]}.`,
      );
    return { kind: 'song', firstSection: sections[0] - 1, lastSection: sections[1] - 1 };
  }
  if (wanted === undefined && passes === undefined) return defaultScope(project);
  const pattern =
    project.patterns.find(({ name }) => name === wanted) ?? project.patterns[Number(wanted ?? 1) - 1];
  if (!pattern)
    throw new UserError(
      `There is no pattern "${wanted}". Give its name, or a number from 1 to ${project.patterns.length}.`,
    );
  return { kind: 'pattern', patternId: pattern.id, passes: passesToExport(pattern, passes ?? 1) };
}

async function convert(input: string, output: string, flags: Flags): Promise<void> {
  const { from, channel: channels, track: tracks, difficulty, quantise: quantisePercent, kit, step } = flags;
  const extension = extensionOf(output);
  const write = writerFor(extension);
  if (flags.format === '0' && flags.trackPerDrum)
    throw new UserError('Format 0 has a single track, so it cannot have one for each drum.');
  if (extension === '.zip' && flags.passes === 'cycle')
    throw new UserError('A zip takes a number of passes, since each pattern has its own cycle.');
  const bytes = await readInput(input);
  const { project, format, summary, warnings } = await readFile(input, bytes, {
    from,
    channels,
    tracks,
    difficulty,
    quantisePercent,
    kit,
    stepSize: step,
  }).catch((error: unknown) => {
    throw new UserError(
      `${input}: ${messageOf(error)}${error instanceof ChannelChoiceNeeded ? ' Choose the drums with --channel N.' : ''}`,
    );
  });
  const options = {
    ...flags,
    scope: scopeOf(project, flags),
    format: flags.format === '0' ? 0 : 1,
    noteMap: flags.map,
  } as const;
  await writeOutput(output, await write(project, options));
  if (extension === '.txt' && project.drums.some(({ sample }) => sample))
    warnings.push('Text does not hold samples or mixer settings.');
  if (flags.quiet) return;
  const notation = NOTATIONS.find(({ id }) => id === format);
  for (const line of [...(notation ? [`Read as ${notation.label}.`] : []), ...summary]) console.log(line);
  for (const warning of warnings) console.error(`note: ${warning}`);
}

export function convertCommand(): Command {
  const passes = (text: string): number | 'cycle' =>
    text === 'cycle' ? text : wholeNumber(LIMITS.repeats)(text);
  return new Command('convert')
    .description('Convert between formats, going by the file extensions.')
    .argument('<in>', '.stickwork, .mid, .midi, .kar, .rmi, .chart, or text in any notation')
    .argument('<out>', '.mid, .stickwork, .txt, or .zip for a MIDI file of each pattern')
    .option('-q, --quiet', 'do not say what was read, assumed or left out')
    .optionsGroup('Reading:')
    .addOption(
      new Option('--from <name>', 'the notation, in place of recognising it').choices([
        ...NOTATIONS.map(({ id }) => id),
        'midi',
      ]),
    )
    .option(
      '--channel <n>',
      'MIDI channels that hold the drums, such as 1 or 1,2 (default: 10)',
      numberList(LIMITS.channel),
    )
    .option('--track <n>', 'MIDI tracks to take, counted from 1', numberList({ min: 1, max: 65_535 }))
    .addOption(
      new Option('--difficulty <level>', 'of a game chart (default: the hardest)').choices(DIFFICULTIES),
    )
    .option('--quantise <percent>', 'pull hits towards their steps', wholeNumber(LIMITS.chancePercent))
    .option('--kit <entries>', 'a JFugue kit, such as "O=36, S=snare"')
    .option('--step <fraction>', 'a rhythmruby step, in quarter notes (default: 1/4)', stepSize)
    .optionsGroup('Writing MIDI (by default the song, or one pass of the first pattern):')
    .option('--pattern <name>', 'one pattern, by name or number')
    .option('--passes <n>', 'passes of the pattern, or "cycle" for its full cycle', passes)
    .addOption(
      new Option('--sections <range>', 'part of the song, such as 2-4')
        .argParser(sectionRange)
        .conflicts(['pattern', 'passes']),
    )
    .addOption(new Option('--format <n>', 'the MIDI file format (default: 1)').choices(['0', '1']))
    .option('--track-per-drum', 'a track for each drum, in place of one for all')
    .option('--ppq <n>', 'ticks to a quarter note (default: 960)', wholeNumber(PPQ_RANGE))
    .option('--copyright <text>', 'a copyright notice')
    .addOption(
      new Option('--reset <kind>', 'open with a reset, and a bar of silence for it').choices(
        Object.keys(MIDI_RESETS),
      ),
    )
    .option('--program <n>', 'the kit’s program, 1 to 128', wholeNumber(PROGRAM_RANGE))
    .addOption(new Option('--map <name>', 'a note map').choices(Object.keys(BUILT_IN_MAPS)))
    .option('--fill', 'as if the Fill button were held')
    .action(convert);
}
