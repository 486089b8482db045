import { InvalidArgumentError, Option, type Command } from 'commander';
import { extensionOf } from '../formats/fileName';
import type { Reading } from '../formats/importers/types';
import { listed } from '../formats/words';
import { writerFor } from '../formats/writers';
import { PPQ_RANGE, PROGRAM_RANGE, type MidiExportOptions } from '../formats/writers/midi/exportOptions';
import { exportReport } from '../formats/writers/midi/exportReport';
import { isScoreExtension } from '../formats/writers/scoreExtensions';
import { writeScore } from '../formats/writers/writeScore';
import type { DrumMap } from '../music/maps/DrumMap';
import { LIMITS } from '../music/model/limits';
import { MIDI_RESETS } from '../music/model/midiResets';
import { sampleIdsOf } from '../music/model/sounds';
import type { Project } from '../music/model/types';
import { UserError } from '../music/model/UserError';
import { passesToExport } from '../music/notes/cycle';
import { scoreOf } from '../music/score/scoreOf';
import { barNumbers, ticksOfBars, type BarRange } from '../music/song/bars';
import { defaultScope, type Scope } from '../music/time/timeline';
import { writeOutput } from './files';
import { sectionRange, wholeNumber } from './parsers';

export interface WriteFlags extends Omit<MidiExportOptions, 'scope' | 'format' | 'noteMap'> {
  pattern?: string;
  passes?: number | 'cycle';
  sections?: [number, number];
  bars?: BarRange;
  countIn?: number;
  format?: '0' | '1';
  map?: string;
  oneVoice?: boolean;
}

const MIDI_EXTENSIONS = ['.mid', '.midi', '.zip'];
const COUNT_IN_BARS = { min: 0, max: 16 };

function barRange(text: string): BarRange {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  if (Number(first) <= Number(last)) return { first: Number(first), last: Number(last) };
  throw new InvalidArgumentError('It must be a bar, or a range such as 37-40.');
}

function scopeOf(project: Project, { pattern: wanted, passes, sections, bars }: WriteFlags): Scope {
  if (bars) {
    if (project.song.length === 0)
      throw new UserError('--bars takes part of a song, and this is only a pattern.');
    const { min, max } = barNumbers(project);
    if (bars.first < min || bars.last > max) throw new UserError(`The song has only bars ${min} to ${max}.`);
    return { kind: 'range', ...ticksOfBars(project, bars) };
  }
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
export function checkWriteFlags(extension: string, flags: WriteFlags): void {
  if (!isScoreExtension(extension)) writerFor(extension);
  if (flags.format === '0' && flags.trackPerDrum)
    throw new UserError('Format 0 has a single track, so it cannot have one for each drum.');
}

/** Gives what there is to say of the file: its map, what it does not hold, and each drum that the map changed. */
export async function writeProject(
  { project, sounds }: Reading,
  output: string,
  flags: WriteFlags,
  noteMap: DrumMap | undefined,
): Promise<{ summary: string[]; warnings: string[]; changes: string[] }> {
  const extension = extensionOf(output);
  const idleMap = noteMap ? ['--map applies only to MIDI files, so it was not used.'] : [];
  if (isScoreExtension(extension)) {
    const { text, warning } = await writeScore(scoreOf(project, scopeOf(project, flags), flags), extension);
    await writeOutput(output, text);
    return { summary: [], warnings: [...(warning ? [warning] : []), ...idleMap], changes: [] };
  }
  const isZip = extension === '.zip';
  const options = {
    ...flags,
    scope: isZip ? undefined : scopeOf(project, flags),
    zipPasses: flags.passes,
    countInBars: flags.countIn,
    format: flags.format === '0' ? 0 : 1,
    noteMap,
    sounds,
  } as const;
  await writeOutput(output, await writerFor(extension)(project, options));
  if (!MIDI_EXTENSIONS.includes(extension)) {
    const losesSamples = extension === '.txt' && (sampleIdsOf(project).length > 0 || project.ownKit);
    const warnings = [...(losesSamples ? ['Text does not hold samples or mixer settings.'] : []), ...idleMap];
    return { summary: [], warnings, changes: [] };
  }
  const { mapName, changes, muted } = exportReport(project, options, isZip);
  return {
    summary: mapName ? [`Written with the keys of ${mapName}.`] : [],
    warnings: muted.length > 0 ? [`Muted, and left out: ${listed(muted)}.`] : [],
    changes,
  };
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
    .addOption(
      new Option('--bars <range>', 'part of the song, such as 37-40')
        .argParser(barRange)
        .conflicts(['pattern', 'passes', 'sections']),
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
    .option('--map <map>', 'the keys to write: an id from `stickwork maps`, or a map file')
    .option('--count-in <bars>', 'bars of clicks before the music', wholeNumber(COUNT_IN_BARS))
    .option('--click', 'a click all through')
    .option('--fill', 'as if the Fill button were held')
    .optionsGroup('Writing a score (.musicxml, .svg or .tab, of the same pattern, sections or bars):')
    .option('--one-voice', 'feet on the hands’ stems, in place of stems down');
}
