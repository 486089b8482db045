import { Option, type Command } from 'commander';
import { extensionOf } from '../formats/fileName';
import { writerFor } from '../formats/writers';
import { PPQ_RANGE, PROGRAM_RANGE, type MidiExportOptions } from '../formats/writers/midi/exportOptions';
import { BUILT_IN_MAPS } from '../music/maps/builtInMaps';
import { LIMITS } from '../music/model/limits';
import { MIDI_RESETS } from '../music/model/midiResets';
import type { Project } from '../music/model/types';
import { UserError } from '../music/model/UserError';
import { passesToExport } from '../music/notes/cycle';
import { defaultScope, type Scope } from '../music/time/timeline';
import { writeOutput } from './files';
import { sectionRange, wholeNumber } from './parsers';

export interface WriteFlags extends Omit<MidiExportOptions, 'scope' | 'format' | 'noteMap'> {
  pattern?: string;
  passes?: number | 'cycle';
  sections?: [number, number];
  format?: '0' | '1';
  map?: string;
}

function scopeOf(project: Project, { pattern: wanted, passes, sections }: WriteFlags): Scope {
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

/** Refuses what cannot be written, before anything is read. */
export function checkWriteFlags(output: string, flags: WriteFlags): void {
  const extension = extensionOf(output);
  writerFor(extension);
  if (flags.format === '0' && flags.trackPerDrum)
    throw new UserError('Format 0 has a single track, so it cannot have one for each drum.');
  if (extension === '.zip' && flags.passes === 'cycle')
    throw new UserError('A zip takes a number of passes, since each pattern has its own cycle.');
}

/** Gives warnings about what the file does not hold. */
export async function writeProject(project: Project, output: string, flags: WriteFlags): Promise<string[]> {
  const extension = extensionOf(output);
  const options = {
    ...flags,
    scope: scopeOf(project, flags),
    format: flags.format === '0' ? 0 : 1,
    noteMap: flags.map,
  } as const;
  await writeOutput(output, await writerFor(extension)(project, options));
  const losesSamples = extension === '.txt' && project.drums.some(({ sample }) => sample);
  return losesSamples ? ['Text does not hold samples or mixer settings.'] : [];
}

export function addWriteFlags(command: Command): void {
  const passes = (text: string): number | 'cycle' =>
    text === 'cycle' ? text : wholeNumber(LIMITS.repeats)(text);
  command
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
    .addOption(new Option('--map <name>', 'a note map').choices(BUILT_IN_MAPS.map(({ id }) => id)))
    .option('--fill', 'as if the Fill button were held');
}
