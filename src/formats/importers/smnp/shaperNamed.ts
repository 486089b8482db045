// The functions of SMNP's library that only shape notes.
import type { Scanner } from '../../scanning/Scanner';
import { DURATION, isSound, pitchOf, soundsOf, together, type Sound, type Value } from './values';

type Shaper = (given: Arguments) => Value;

class Arguments {
  constructor(
    readonly scanner: Scanner,
    readonly values: Value[],
  ) {}

  number(place: number, what: string): number {
    const value = this.values[place];
    return typeof value === 'number' ? value : this.scanner.fail(`expected ${what} as a number`);
  }

  duration(place: number): number {
    return this.scanner.within(this.number(place, 'the duration'), 'the duration', DURATION);
  }

  soundsFrom(place: number, end?: number): Sound[] {
    return this.values.slice(place, end).flatMap((value) => soundsOf(this.scanner, value));
  }

  firstNote(place: number, end?: number): number {
    return (
      this.soundsFrom(place, end).find(({ note }) => note !== undefined)?.note ??
      this.scanner.fail('expected a note to transpose')
    );
  }

  moved(sounds: Sound[], by: (note: number) => number): Sound[] {
    return sounds.map((sound) =>
      sound.note === undefined
        ? sound
        : { ...sound, note: pitchOf(this.scanner, sound.note + by(sound.note)) },
    );
  }
}

function tuplet(sounds: Sound[], time: number): Sound[] {
  return sounds.map((sound) => ({ ...sound, quarters: (sound.quarters * time) / sounds.length }));
}

const setting =
  (key: string): Shaper =>
  (given) =>
    new Map([[key, given.number(0, `the ${key}`)]]);

/** A method is a function whose first argument stands before the dot. */
const FUNCTIONS = new Map<string, Shaper>(
  Object.entries<Shaper>({
    flatten: (given) => given.soundsFrom(0),
    wave: ({ scanner, values }) =>
      together(values.filter((value) => !(value instanceof Map)).map((value) => soundsOf(scanner, value))),
    triplet: (given) => tuplet(given.soundsFrom(0), 2),
    quintuplet: (given) => tuplet(given.soundsFrom(0), 4),
    tuplet: (given) => tuplet(given.soundsFrom(1), given.duration(0)),
    transpose: (given) =>
      isSound(given.values[0])
        ? given.moved(given.soundsFrom(0, 1), () => given.number(1, 'the interval'))
        : given.moved(given.soundsFrom(1), () => given.number(0, 'the interval')),
    transposeTo(given) {
      const interval = given.firstNote(0, 1) - given.firstNote(1);
      return given.moved(given.soundsFrom(1), () => interval);
    },
    noteFromInt(given) {
      const last = given.values[2] ?? false;
      const quarters =
        typeof last === 'boolean'
          ? (4 / given.duration(1)) * (last ? 1.5 : 1)
          : (4 * given.duration(1)) / given.duration(2);
      return { note: pitchOf(given.scanner, given.number(0, 'the pitch') + 12), quarters };
    },
    withDuration: (given) =>
      given.soundsFrom(0, 1).map((sound) => ({ ...sound, quarters: 4 / given.duration(1) })),
    withOctave: (given) =>
      given.moved(
        given.soundsFrom(0, 1),
        (note) => 12 * (given.number(1, 'the octave') + 1 - Math.floor(note / 12)),
      ),
    instrument: setting('instrument'),
    i: setting('instrument'),
    velocity: setting('velocity'),
    vel: setting('velocity'),
    print: () => [],
    println: () => [],
  }),
);

/** Undefined for a function that is not one of these. */
export function shaperNamed(name: string): ((scanner: Scanner, values: Value[]) => Value) | undefined {
  const shaper = FUNCTIONS.get(name);
  return shaper && ((scanner, values) => shaper(new Arguments(scanner, values)));
}
