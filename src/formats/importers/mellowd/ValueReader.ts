import { LIMITS } from '../../../music/model/limits';
import type { Scanner } from '../../scanning/Scanner';
import { dotted, SEMITONES } from '../../scanning/Sequence';
import { DRUMS } from './drumNames';

const BEATS: Record<string, number> = { w: 4, h: 2, q: 1, e: 1 / 2, s: 1 / 4, t: 1 / 8 };
const LOWEST_C = 48;
const TUPLET_SIZE = { min: 2, max: 960 };
/** Semitones above the root, after the first. Longer names come first, so that they match first. */
const CHORDS = new Map(
  Object.entries({
    minmaj7: [3, 7, 11],
    // Mellow D's flat five has a minor third and seventh, in spite of its name.
    maj7b5: [3, 6, 10],
    maj7s5: [4, 8, 11],
    maj7: [4, 7, 11],
    min7: [3, 7, 10],
    dom7: [4, 7, 10],
    dim7: [3, 6, 9],
    aug7: [4, 8, 10],
    maj6: [4, 7, 9],
    min6: [3, 7, 9],
    maj: [4, 7],
    min: [3, 7],
    aug: [4, 8],
    dim: [3, 6],
    m7: [3, 7, 10],
    m6: [3, 7, 9],
    m: [3, 7],
    '7': [4, 7, 10],
    '6': [4, 7, 9],
  }),
);
const CHORD_NAME = new RegExp(`([A-G])([#$])?(${[...CHORDS.keys()].join('|')})(?![a-zA-Z\\d])`, 'y');
export const NAME = /(?:this\.)?[a-z][a-z\d]*(?:_[a-z\d]+)*/iy;

/** Notes that sound together. None is a rest. */
type Sound = number[];
/** A chord is a melody of one sound, and a rhythm is lengths in quarters. */
export type Value = { sounds: Sound[]; isChord?: boolean } | { beats: number[] } | { count: number };

/** Reads melodies, chords and rhythms, and the names that stand for them. */
export class ValueReader {
  variables = new Map<string, Value>();
  private made = 0;

  constructor(private readonly scanner: Scanner) {}

  /** Call it with how much is about to be made, so that names which double each other are refused early. */
  spend(count: number): void {
    this.scanner.allowNotes((this.made += count));
  }

  value(): Value {
    const { scanner } = this;
    if (scanner.peek(/</y)) return { beats: this.beats() };
    if (scanner.peek(/[+-]?\d/y)) return { count: scanner.number('a number', { min: -9999, max: 99_999 }) };
    if (scanner.peek(/(function|procedure)\b/y))
      return scanner.expected('a melody or a rhythm: functions are not read');
    const named = this.variables.get(scanner.peek(NAME)?.[0] ?? '');
    if (named && !('sounds' in named)) {
      scanner.take(NAME);
      return named;
    }
    const isChord = !scanner.peek(/\[/y) && (named?.isChord ?? true);
    return { sounds: this.sounds(), isChord };
  }

  /** A rest, a note, a chord or a melody. */
  sounds(): Sound[] {
    const { scanner } = this;
    if (scanner.take(/\*/y)) return [[]];
    const { sounds, isChord } = this.plainSounds();
    const shift = 12 * Number(scanner.take(/[+-]\d+/y)?.[0] ?? 0);
    const picked = isChord ? [this.indexed(sounds.flat())] : this.indexed(sounds);
    // Articulations shape a held note, which a drum has not.
    scanner.take(/[.!^_`~]/y);
    return picked.map((notes) =>
      notes.map((note) => scanner.within(note + shift, 'the MIDI note', LIMITS.note)),
    );
  }

  /** A beat, a tuplet, a slur or a rhythm. */
  beats(): number[] {
    const { scanner } = this;
    const inner = (close: RegExp, name: string): number[] =>
      scanner.list(close, name, () => this.beats()).flat();
    if (scanner.take(/\(/y)) return inner(/\)/y, ')');
    if (scanner.take(/</y)) return inner(/>/y, '>');
    if (!scanner.peek(/\d/y)) {
      const [, beat, dots = ''] = scanner.take(/([whqest])(\.*)(?![a-z\d])/iy) ?? [];
      if (beat) return [(BEATS[beat.toLowerCase()] ?? 1) * dotted(dots.length)];
      const name = scanner.expect(NAME, 'a beat (w, h, q, e, s or t), a tuplet or a slur')[0];
      const named = this.variables.get(name);
      if (!named || !('beats' in named))
        return scanner.fail(
          `expected a beat (w, h, q, e, s or t) or a rhythm that is defined above, but found "${name}"`,
        );
      this.spend(named.beats.length);
      return this.indexed(named.beats);
    }
    const count = scanner.number('the size of a tuplet', TUPLET_SIZE);
    const share =
      (scanner.take(/:/y) ? scanner.number('the time of a tuplet', { ...TUPLET_SIZE, min: 1 }) : count - 1) /
      count;
    if (scanner.take(/\[/y)) return inner(/\]/y, ']').map((quarters) => quarters * share);
    const beats = scanner.nested(() => this.beats()).map((quarters) => quarters * share);
    this.spend(count);
    return beats.length === 1 ? Array.from({ length: count }, () => beats[0] ?? 0) : beats;
  }

  private plainSounds(): { sounds: Sound[]; isChord?: boolean } {
    const { scanner } = this;
    if (scanner.take(/\[/y)) return { sounds: scanner.list(/\]/y, ']', () => this.sounds()).flat() };
    if (scanner.take(/\(/y))
      return { sounds: [scanner.list(/\)/y, ')', () => this.sounds()).flat(2)], isChord: true };
    const pitchOf = (letter: string, accidental?: string): number =>
      LOWEST_C +
      (SEMITONES[letter.toLowerCase()] ?? 0) +
      (accidental === undefined ? 0 : accidental === '#' ? 1 : -1);
    const [, root, accidental, kind = ''] = scanner.take(CHORD_NAME) ?? [];
    if (root)
      return {
        sounds: [[0, ...(CHORDS.get(kind) ?? [])].map((step) => pitchOf(root, accidental) + step)],
        isChord: true,
      };
    const word = scanner.expect(NAME, 'a drum name, a pitch, a chord or *')[0];
    if (/^[a-g]$/i.test(word))
      return { sounds: [[pitchOf(word, scanner.take(/[#$]/y)?.[0])]], isChord: true };
    const named = this.variables.get(word);
    if (named && 'sounds' in named) {
      this.spend(named.sounds.reduce((sum, notes) => sum + Math.max(1, notes.length), 0));
      return named;
    }
    const drum = DRUMS.get(word.toLowerCase());
    if (drum === undefined)
      return scanner.fail(
        `expected a drum name such as bass, snare or cHat, a pitch, or a melody that is defined above, but found "${word}"`,
      );
    const sharp = scanner.take(/[#$]/y)?.[0];
    return { sounds: [[drum + (sharp === undefined ? 0 : sharp === '#' ? 1 : -1)]], isChord: true };
  }

  /** The items that ":2" or ":0~3" picks, counting round; with neither, all of them. */
  private indexed<Item>(items: Item[]): Item[] {
    const [, from, to = from] = this.scanner.take(/:\s*(-?\d{1,4})(?:~(-?\d{1,4}))?/y) ?? [];
    if (from === undefined) return items;
    const way = Math.sign(Number(to) - Number(from));
    const count = Math.abs(Number(to) - Number(from)) + 1;
    this.spend(count);
    const places = Array.from({ length: count }, (_, index) => (Number(from) + way * index) % items.length);
    return places.map((place) => items.at(place)).filter((item) => item !== undefined);
  }
}
