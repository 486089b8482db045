import { LIMITS, METER_UNITS } from '../../../music/model/limits';
import type { Meter } from '../../../music/model/types';
import { formatMeter } from '../../../music/time/meter';
import { Scanner } from '../../scanning/Scanner';
import { SEMITONES, Sequence } from '../../scanning/Sequence';
import type { Notation, Reading, ReadOptions } from '../types';

const PITCHES: Record<string, number> = { ...SEMITONES, b: 10, h: 11 };
const DURATION = { min: 1, max: 3840 };
const TUPLET_TIMES = new Map([
  ['triplet', 2],
  ['quintuplet', 4],
]);

/** A note, or a rest if it has none. A staff's signature rides on the first sound after it. */
interface Sound {
  note?: number;
  quarters: number;
  meter?: Meter;
}

/** A bare integer is a count, an interval or a rest, depending on where it stands. */
type Value = Sound[] | number | boolean;

class Reader {
  private made = 0;

  constructor(private readonly scanner: Scanner) {}

  sounds(value: Value | undefined): Sound[] {
    if (typeof value === 'number') return [{ quarters: 4 / this.scanner.within(value, 'a rest', DURATION) }];
    return Array.isArray(value) ? value : this.scanner.fail('expected notes here');
  }

  expression(): Value {
    const parts = [this.repetition()];
    while (this.scanner.take(/\+/y)) parts.push(this.repetition());
    return parts.length === 1 ? (parts[0] ?? []) : parts.flatMap((part) => this.sounds(part));
  }

  private repetition(): Value {
    const value = this.primary();
    if (typeof value !== 'number' || !this.scanner.take(/\^/y)) return value;
    const caret = this.scanner.tokenOffset;
    if (value < 0) this.scanner.fail('expected a count of 0 or more before "^"');
    const sounds = this.sounds(this.scanner.nested(() => this.repetition()));
    this.scanner.tokenOffset = caret;
    this.scanner.allowNotes((this.made += value * Math.max(1, sounds.length)));
    return Array.from({ length: value }, () => sounds).flat();
  }

  private primary(): Value {
    const { scanner } = this;
    if (scanner.peek(/@/y)) return [this.note()];
    const integer = scanner.take(/-?\d+/y)?.[0];
    if (integer) return Number(integer);
    if (scanner.take(/\[/y))
      return scanner.take(/\]/y) ? [] : scanner.list(/\]/y, ']', () => this.sounds(this.expression())).flat();
    if (scanner.take(/\$/y)) return scanner.nested(() => this.staff());
    const truth = scanner.take(/(true|false)\b/y)?.[0];
    if (truth) return truth === 'true';
    const name = scanner.expect(
      /(tuplet|triplet|quintuplet|transposeTo|transpose|noteFromInt|synth)?\s*\(/y,
      'a note such as @c, a list, a staff, or tuplet, transpose or noteFromInt',
    )[1];
    const start = scanner.tokenOffset;
    const values = scanner.list(/\)/y, ')', () => this.expression());
    scanner.tokenOffset = start;
    return this.call(name, values);
  }

  private note(): Sound {
    const { scanner } = this;
    const [, letter = '', accidental, octave = '4', length = '4', dot] = scanner.expect(
      /@([a-h])([#b])?(\d)?(?::(\d+)(d)?)?(?![\w:#])/iy,
      'a note such as @c, @Eb3 or @f#2:16d',
    );
    if (letter.toLowerCase() === 'b' && accidental?.toLowerCase() === 'b')
      scanner.fail('expected @b for B flat or @h for B: there is no @bb');
    const semitone =
      ((PITCHES[letter.toLowerCase()] ?? 0) + (accidental === undefined ? 0 : accidental === '#' ? 1 : 11)) %
      12;
    return {
      note: this.pitch(12 * (Number(octave) + 1) + semitone),
      quarters: (4 / scanner.within(Number(length), 'the duration', DURATION)) * (dot ? 1.5 : 1),
    };
  }

  private pitch(note: number): number {
    return this.scanner.within(note, 'the MIDI note', LIMITS.note);
  }

  private staff(): Sound[] {
    const { scanner } = this;
    const bars: Sound[][] = [];
    let meter: Meter | undefined;
    for (let closing = ''; closing !== '||';) {
      const signature = scanner.take(/(\d+) *\/ *(\d+)/y);
      if (signature) {
        const unit =
          METER_UNITS.find((known) => known === Number(signature[2])) ??
          scanner.fail('expected a power of two below the line');
        meter = { beats: scanner.within(Number(signature[1]), 'the beats', LIMITS.beats), unit };
      }
      const items: Sound[][] = [];
      while (!scanner.peek(/\|/y))
        items.push(scanner.done ? scanner.expected('"|" or "||"') : this.sounds(this.expression()));
      closing = scanner.expect(/\|\|?/y, 'a bar line')[0];
      const quarters = items.flat().reduce((sum, sound) => sum + sound.quarters, 0);
      if (meter && Math.abs(quarters - (4 * meter.beats) / meter.unit) > 1e-6) {
        scanner.fail(
          `expected a full bar of ${formatMeter(meter)}, but this one holds ${Number(quarters.toFixed(3))} quarters`,
        );
      }
      bars.push(items.flat().map((sound, index) => (index === 0 && signature ? { ...sound, meter } : sound)));
    }
    return bars.flat();
  }

  private call(name: string | undefined, values: Value[]): Value {
    const [first, ...rest] = values;
    const integer = (value: Value | undefined, what: string): number =>
      typeof value === 'number' ? value : this.scanner.fail(`expected ${what} as an integer`);
    const all = (given: Value[]): Sound[] => given.flatMap((value) => this.sounds(value));
    const moved = (sounds: Sound[], by: number): Sound[] =>
      sounds.map((sound) =>
        sound.note === undefined ? sound : { ...sound, note: this.pitch(sound.note + by) },
      );
    const firstNote = (sounds: Sound[]): number =>
      sounds.find(({ note }) => note !== undefined)?.note ??
      this.scanner.fail('expected a note to transpose');

    if (name === undefined || name === 'synth')
      return values.length === 1 && first !== undefined ? first : all(values);
    if (name === 'transpose') return moved(all(rest), integer(first, 'the interval'));
    if (name === 'transposeTo') return moved(all(rest), firstNote(this.sounds(first)) - firstNote(all(rest)));
    if (name === 'noteFromInt') {
      const [length, last = false] = rest;
      const term = (value: Value | undefined): number =>
        this.scanner.within(integer(value, 'the duration'), 'the duration', DURATION);
      const quarters =
        typeof last === 'boolean' ? (4 / term(length)) * (last ? 1.5 : 1) : (4 * term(length)) / term(last);
      return [{ note: this.pitch(integer(first, 'the pitch') + 12), quarters }];
    }
    const named = TUPLET_TIMES.get(name);
    const sounds = all(named ? values : rest);
    const time =
      named ?? this.scanner.within(integer(first, 'the tuplet’s time'), 'the tuplet’s time', DURATION);
    return sounds.map((sound) => ({ ...sound, quarters: (sound.quarters * time) / sounds.length }));
  }
}

function read(text: string, options: ReadOptions): Reading {
  const scanner = new Scanner(text, /\s+|#.*/y);
  const sequence = new Sequence(scanner, options);
  const reader = new Reader(scanner);
  while (!scanner.done) {
    for (const { note, quarters, meter } of reader.sounds(reader.expression())) {
      if (meter) sequence.performance.meters.push({ tick: sequence.tick, meter });
      sequence.add(note === undefined ? [] : [note], quarters);
    }
    scanner.take(/[;,]/y);
  }
  return sequence.finish();
}

export const notation: Notation = {
  recognise: (text) =>
    /(^|[\s[(,^])@[a-h][#b]?\d?(?![a-z])|noteFromInt\(/i.test(text) && !text.includes('---') ? 0.9 : 0,
  read,
  example:
    '# Kick is @c2, snare @d2, hat @f#2\n$ 3/4 @c2:8 @f#2:8 @d2:8 @f#2:8 @d2:8 @f#2:8 |\n  @c2 quintuplet(5 ^ @d2:16) triplet(@c3:8, @a2:8, @g2:8) ||\n',
};
