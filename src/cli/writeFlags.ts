import { InvalidArgumentError, Option, type Command } from 'commander';
import { COUNT_IN_RANGE, PPQ_RANGE, PROGRAM_RANGE } from '../formats/writers/midi/exportOptions';
import { idleOptions, WRITE_OPTION_NAMES, writerFor, type WriteOptions } from '../library/write';
import { LIMITS } from '../music/model/limits';
import { MIDI_RESETS } from '../music/model/midiResets';
import { sectionRange, wholeNumber } from './parsers';

/** Each flag is the library's option of the same name. */
export interface WriteFlags extends Omit<WriteOptions, 'format' | 'map' | 'sounds'> {
  format?: '0' | '1';
  map?: string;
}

function barRange(text: string): [number, number] {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  if (Number(first) <= Number(last)) return [Number(first), Number(last)];
  throw new InvalidArgumentError('It must be a bar, or a range such as 37-40.');
}

function oneOf(...numbers: number[]): (text: string) => number {
  return (text) => {
    if (numbers.includes(Number(text))) return Number(text);
    throw new InvalidArgumentError(`It must be ${numbers.join(' or ')}.`);
  };
}

/** The options for a format, with a warning for each flag that it has no use for. Refuses before anything is read. */
export function writeOptionsOf(
  extension: string,
  flags: WriteFlags,
): { options: WriteOptions; warnings: string[] } {
  const given: WriteOptions = { ...flags, format: flags.format && (flags.format === '0' ? 0 : 1) };
  const only = (keys: (keyof WriteOptions)[]): WriteOptions =>
    Object.fromEntries(keys.map((key) => [key, given[key]]));
  const idle = idleOptions(writerFor(extension, only(WRITE_OPTION_NAMES)), given);
  return {
    options: only(WRITE_OPTION_NAMES.filter((key) => !idle.includes(key))),
    warnings: idle.map(
      (key) =>
        `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()} does not apply to ${extension} files, so it was not used.`,
    ),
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
    .option('--count-in <bars>', 'bars of clicks before the music', wholeNumber(COUNT_IN_RANGE))
    .option('--click', 'a click all through')
    .option('--fill', 'as if the Fill button were held')
    .optionsGroup('Writing a score (.musicxml, .svg or .tab, of the same pattern, sections or bars):')
    .option('--one-voice', 'feet on the hands’ stems, in place of stems down')
    .optionsGroup('Writing audio (.wav or .mp3, of the same, with any count-in and click):')
    .option('--rate <hertz>', '44100 or 48000 (default: 44100)', oneOf(44_100, 48_000))
    .option('--bits <n>', 'of a .wav: 16 or 24 (default: 16)', oneOf(16, 24))
    .option('--tail', 'let a pattern ring out, in place of making a seamless loop')
    .option('--dry', 'no reverb or dynamics');
}
