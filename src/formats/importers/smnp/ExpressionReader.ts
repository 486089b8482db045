import { LIMITS, METER_UNITS } from '../../../music/model/limits';
import type { Meter } from '../../../music/model/types';
import { formatMeter, PPQ } from '../../../music/time/meter';
import type { Scanner } from '../../scanning/Scanner';
import { SEMITONES } from '../../scanning/Sequence';
import { meterLasting } from '../score/meters';
import { shaperNamed } from './shaperNamed';
import { DURATION, pitchOf, soundsOf, type Sound, type Value } from './values';

const PITCHES: Record<string, number> = { ...SEMITONES, b: 10, h: 11 };
const NAME = /[a-z_]\w*/iy;

/** Reads SMNP's musical expressions. They are only expanded, and all that they make is counted. */
export class ExpressionReader {
  readonly variables = new Map<string, Value>();
  private made = 0;

  constructor(private readonly scanner: Scanner) {}

  expression(): Value {
    const { scanner } = this;
    const parts = [this.repetition()];
    while (scanner.take(/\+/y)) parts.push(this.repetition());
    const value = parts.length === 1 ? (parts[0] ?? []) : parts.flatMap((part) => soundsOf(scanner, part));
    const item = scanner.take(/as\s+(\w+)\s*\^/y)?.[1];
    return item ? this.eachOf(soundsOf(scanner, value), item) : value;
  }

  /** What follows an opening bracket, up to and including the closing one. */
  argumentList(): Value[] {
    return this.scanner.take(/\)/y) ? [] : this.scanner.list(/\)/y, ')', () => this.expression());
  }

  private spend(count: number): void {
    this.scanner.allowNotes((this.made += count));
  }

  /** "notes as n ^ …" is what follows the caret, once for each note. */
  private eachOf(sounds: Sound[], name: string): Sound[] {
    const { scanner } = this;
    const start = scanner.offset;
    if (sounds.length === 0) scanner.fail('expected some notes before "as"');
    return sounds.flatMap((sound) => {
      this.spend(1 + (scanner.offset - start) / 100);
      scanner.offset = start;
      this.variables.set(name, sound);
      return soundsOf(
        scanner,
        scanner.nested(() => this.expression()),
      );
    });
  }

  private repetition(): Value {
    const { scanner } = this;
    let value = this.primary();
    while (scanner.take(/\.(?=[a-z])/iy)) value = this.call(scanner.expect(NAME, 'a method')[0], [value]);
    if (typeof value !== 'number' || !scanner.take(/\^/y)) return value;
    const caret = scanner.tokenOffset;
    if (value < 0) scanner.fail('expected a count of 0 or more before "^"');
    const sounds = soundsOf(
      scanner,
      scanner.nested(() => this.repetition()),
    );
    scanner.tokenOffset = caret;
    this.spend(value * Math.max(1, sounds.length));
    return Array.from({ length: value }, () => sounds).flat();
  }

  private primary(): Value {
    const { scanner } = this;
    if (scanner.peek(/@/y)) return this.note();
    const number = scanner.take(/-?\d+(\.\d+)?/y)?.[0];
    if (number) return Number(number);
    const text = scanner.take(/"(?:[^"\\\n]|\\.){0,2000}"/y)?.[0];
    if (text) return text;
    if (scanner.take(/\[/y)) {
      const items = scanner.take(/\]/y)
        ? []
        : scanner.list(/\]/y, ']', () => soundsOf(scanner, this.expression()));
      return Object.assign(items.flat(), { items });
    }
    if (scanner.take(/\{/y))
      return new Map(scanner.take(/\}/y) ? [] : scanner.list(/\}/y, '}', () => this.entry()));
    if (scanner.take(/\$/y)) return scanner.nested(() => this.staff());
    if (scanner.take(/\(/y)) {
      const [only, ...others] = scanner.list(/\)/y, ')', () => this.expression());
      return only !== undefined && others.length === 0
        ? only
        : [only, ...others].flatMap((value) => soundsOf(scanner, value));
    }
    const name = scanner.expect(NAME, 'a note such as @c, a list, a staff, a variable or a function')[0];
    if (/^(function|extend|if|while|return|throw)$/.test(name))
      scanner.fail(`expected notes, a variable or a call to midi: SMNP’s "${name}" is not read`);
    if (scanner.peek(/\(/y)) return this.call(name, []);
    if (name === 'true' || name === 'false') return name === 'true';
    const value =
      this.variables.get(name) ??
      scanner.fail(`expected a note or a variable that is set above, but found "${name}"`);
    this.spend(Array.isArray(value) ? value.length : 0);
    return value;
  }

  private entry(): [string, Value] {
    const key = this.scanner.expect(/"?(\w+)"?\s*->/y, 'a setting such as bpm -> 100')[1] ?? '';
    return [key, this.expression()];
  }

  private call(name: string, before: Value[]): Value {
    const { scanner } = this;
    const start = scanner.tokenOffset;
    const shape =
      shaperNamed(name) ??
      scanner.fail(
        `expected a function that shapes notes, such as transpose or tuplet: SMNP’s "${name}" is not read`,
      );
    scanner.expect(/\(/y, '"("');
    const values = [...before, ...this.argumentList()];
    scanner.tokenOffset = start;
    return shape(scanner, values);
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
      note: pitchOf(scanner, 12 * (Number(octave) + 1) + semitone),
      quarters: (4 / scanner.within(Number(length), 'the duration', DURATION)) * (dot ? 1.5 : 1),
    };
  }

  private staff(): Sound[] {
    const { scanner } = this;
    const bars: Sound[][] = [];
    let meter: Meter | undefined;
    let isFree = false;
    for (let closing = ''; closing !== '||';) {
      const signature = scanner.take(/(\d+) *\/ *(\d+)/y);
      if (signature) {
        const unit =
          METER_UNITS.find((known) => known === Number(signature[2])) ??
          scanner.fail('expected a power of two below the line');
        // With no beats stated, as in 0/4, a bar is as long as its notes.
        const beats = Number(signature[1]);
        meter = beats === 0 ? undefined : { beats: scanner.within(beats, 'the beats', LIMITS.beats), unit };
        isFree = beats === 0;
      }
      const items: Sound[][] = [];
      while (!scanner.peek(/\|/y))
        items.push(scanner.done ? scanner.expected('"|" or "||"') : soundsOf(scanner, this.expression()));
      closing = scanner.expect(/\|\|?/y, 'a bar line')[0];
      const quarters = items.flat().reduce((sum, sound) => sum + sound.quarters, 0);
      if (meter && Math.abs(quarters - (4 * meter.beats) / meter.unit) > 1e-6) {
        scanner.fail(
          `expected a full bar of ${formatMeter(meter)}, but this one holds ${Number(quarters.toFixed(3))} quarters`,
        );
      }
      const stated =
        isFree && quarters > 0 ? meterLasting(Math.round(quarters * PPQ), 4) : signature && meter;
      bars.push(
        items.flat().map((sound, index) => (index === 0 && stated ? { ...sound, meter: stated } : sound)),
      );
    }
    return bars.flat();
  }
}
