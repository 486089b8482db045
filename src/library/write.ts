import * as v from 'valibot';
import { ranged } from '../formats/project/fields';
import { WRITERS, type AnyWriteOptions } from '../formats/writers';
import { COUNT_IN_RANGE, PPQ_RANGE, PROGRAM_RANGE } from '../formats/writers/midi/exportOptions';
import { writerAmong, type Writer, type Written } from '../formats/writers/types';
import type { AudioWriteOptions } from '../formats/writers/wav/audioContents';
import { MIDI_RESETS, type MidiReset } from '../music/model/midiResets';
import type { Sounds } from '../music/model/sounds';
import type { Project } from '../music/model/types';
import { AUDIO_WRITERS } from './audioWriters';
import type { NotesOptions } from './notes';
import { checkOptions, invalidOption, mapFrom, mapSchema, type OptionSchemas } from './options';
import { scopeOf, SELECTION_SCHEMAS, validProject } from './selection';
import { refusingAs, withCode } from './StickworkError';

/** A `zip` holds a MIDI file of each pattern, and `txt` is Stickwork's own notation. */
export type Format =
  'mid' | 'midi' | 'zip' | 'txt' | 'stickwork' | 'musicxml' | 'svg' | 'tab' | 'wav' | 'mp3';

export interface WriteOptions
  extends NotesOptions, Pick<AudioWriteOptions, 'rate' | 'bits' | 'tail' | 'dry'> {
  /** Of a MIDI file. Default: 1. */
  format?: 0 | 1;
  trackPerDrum?: boolean;
  /** Ticks to a quarter note. Default: 960. */
  ppq?: number;
  copyright?: string;
  /** Opens a MIDI file with this reset, and a bar of silence for it. */
  reset?: MidiReset;
  /** The kit's program, 1 to 128. */
  program?: number;
  /** Bars of clicks before the music. */
  countIn?: number;
  /** A click all through. */
  click?: boolean;
  /** In a score, feet share the hands' stems. */
  oneVoice?: boolean;
  /** The project's own samples and kits, as `read` gave them. */
  sounds?: Sounds;
}

type WriterOptions = AnyWriteOptions & AudioWriteOptions;

const SCHEMAS: OptionSchemas<WriteOptions> = {
  ...SELECTION_SCHEMAS,
  map: mapSchema,
  format: v.picklist([0, 1]),
  trackPerDrum: v.boolean(),
  ppq: ranged(PPQ_RANGE),
  copyright: v.string(),
  reset: v.picklist(Object.keys(MIDI_RESETS) as MidiReset[]),
  program: ranged(PROGRAM_RANGE),
  countIn: ranged(COUNT_IN_RANGE),
  click: v.boolean(),
  oneVoice: v.boolean(),
  rate: v.picklist([44_100, 48_000]),
  bits: v.picklist([16, 24]),
  tail: v.boolean(),
  dry: v.boolean(),
  sounds: v.custom<Sounds>(
    (sounds) => v.is(v.object({ samples: v.instance(Map), kits: v.array(v.unknown()) }), sounds),
    'must be the sounds that read() gave',
  ),
};

/** What the writers call an option, where that differs. */
const WRITERS_NAMES: Record<string, (keyof WriterOptions)[]> = {
  pattern: ['scope'],
  passes: ['scope', 'zipPasses'],
  bars: ['scope'],
  sections: ['scope'],
  map: ['noteMap'],
  countIn: ['countInBars'],
};

export const WRITE_OPTION_NAMES = Object.keys(SCHEMAS) as (keyof WriteOptions)[];

/** Refuses a format or options that no project could be written with. */
export function writerFor(format: string, options: WriteOptions): Writer<WriterOptions> {
  const extension = String(format)
    .toLowerCase()
    .replace(/^(?=[^.])/, '.');
  const writer = refusingAs('UNKNOWN_FORMAT', () =>
    writerAmong<WriterOptions>([...WRITERS, ...AUDIO_WRITERS], extension),
  );
  checkOptions(options, SCHEMAS);
  if (options.format === 0 && options.trackPerDrum)
    throw invalidOption('Format 0 has a single track, so it cannot have one for each drum.');
  return writer;
}

/** The options that were given and that the writer has no use for. Sounds may be passed to any. */
export function idleOptions(writer: Writer<WriterOptions>, options: WriteOptions): (keyof WriteOptions)[] {
  const used = new Set<string>([...writer.options, 'sounds']);
  return WRITE_OPTION_NAMES.filter(
    (key) =>
      options[key] !== undefined &&
      options[key] !== false &&
      !(WRITERS_NAMES[key] ?? [key]).some((name) => used.has(name)),
  );
}

/**
 * Writes a project in any format that the command writes.
 *
 * @example
 * const { bytes, warnings } = await write(project, 'mid', { map: 'ezdrummer3', bars: [9, 16] });
 */
export async function write(project: Project, format: Format, options: WriteOptions = {}): Promise<Written> {
  const writer = writerFor(format, options);
  const valid = validProject(project);
  const idle = idleOptions(writer, options).map(
    (key) => `The option "${key}" does not apply to ${writer.extensions[0]} files, so it was not used.`,
  );
  try {
    const written = await writer.write(valid, {
      ...options,
      scope: writer.options.includes('scope') ? scopeOf(valid, options) : undefined,
      zipPasses: options.passes,
      countInBars: options.countIn,
      noteMap: mapFrom(options.map),
    });
    return { ...written, warnings: [...written.warnings, ...idle] };
  } catch (error) {
    throw withCode(error, 'UNWRITABLE');
  }
}
