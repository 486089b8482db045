import { LIMITS } from '../../../music/model/limits';
import { Scanner, SPACE_AND_COMMENTS } from '../../scanning/Scanner';
import { dotted, SEMITONES, Sequence } from '../../scanning/Sequence';
import type { Notation, Reading, ReadOptions } from '../types';

const BEATS: Record<string, number> = { w: 4, h: 2, q: 1, e: 1 / 2, s: 1 / 4, t: 1 / 8 };
const DYNAMICS = new Map(
  Object.entries({ pppp: 8, ppp: 20, pp: 31, p: 42, mp: 53, mf: 64, f: 80, ff: 96, fff: 112, ffff: 127 }),
);
const LOWEST_C = 48;
const TUPLET_SIZE = { min: 2, max: 960 };

/** The names of General MIDI's keys, from 35 up. */
const DRUM_NAMES = `bassDrum2 bass2, bassDrum1 bass bass1, rimshot sideStick rim, snareDrum1 snare snare1, handClap clap,
  snareDrum2 snare2, lowTom2 ltom2, closedHiHat cHat closedHat clHat, lowTom1 ltom ltom1, pedalHiHat pHat pedalHat,
  midTom2 mtom2, openHiHat oHat openHat, midTom1 mtom mtom1, highTom2 htom2, crashCymbal1 crash crash1,
  highTom1 htom htom1, rideCymbal1 ride ride1, chineseCymbal trash, rideBell, tambourine, splashCymbal splash, cowbell,
  crashCymbal2 crash2, vibraSlap vibra, rideCymbal2 ride2, highBongo hbongo, lowBongo lbongo,
  muteHighConga mhconga mutehconga, openHighConga hconga openhconga, lowConga lconga, highTimbale htim, lowTimbale ltim,
  highAgogo hAgogo, lowAgogo lAgogo, cabasa, maracas, shortWhistle sWhistle, longWhistle lWhistle, shortGuiro sGuiro,
  longGuiro lGuiro, claves sticks, highWoodBlock hWoodBlock hBlock, lowWoodBlock lWoodBlock lBlock, muteCuica mCucia,
  openCuica oCucia, muteTriangle mTriangle mTri, openTriangle oTriangle oTri triangle tri`;
const DRUMS = new Map(
  DRUM_NAMES.toLowerCase()
    .split(',')
    .flatMap((names, index) =>
      names
        .trim()
        .split(/\s+/)
        .map((name) => [name, 35 + index]),
    ),
);

function octaveShift(scanner: Scanner): number {
  return 12 * Number(scanner.take(/[+-]\d+/y)?.[0] ?? 0);
}

/** A rest, a note or a chord. */
function readSound(scanner: Scanner): number[] {
  if (scanner.take(/\*/y)) return [];
  let notes: number[];
  if (scanner.take(/\(/y)) notes = scanner.list(/\)/y, ')', () => readSound(scanner)).flat();
  else {
    const word = scanner.expect(/[a-z]\w*/iy, 'a drum name, a pitch, a chord or *')[0].toLowerCase();
    const semitone = word.length === 1 ? SEMITONES[word] : undefined;
    const note = semitone === undefined ? DRUMS.get(word) : LOWEST_C + semitone;
    if (note === undefined)
      scanner.fail(`expected a drum name such as bass, snare or cHat, or a pitch, but found "${word}"`);
    notes = [note + (scanner.take(/#/y) ? 1 : scanner.take(/\$/y) ? -1 : 0)];
  }
  const shift = octaveShift(scanner);
  // Articulations shape a held note, which a drum has not.
  scanner.take(/[.!^_`~]/y);
  return notes.map((note) => scanner.within(note + shift, 'the MIDI note', LIMITS.note));
}

/** A beat, a tuplet or a slur, as lengths in quarters. */
function readBeats(scanner: Scanner, made: { count: number }): number[] {
  const inner = (close: RegExp, name: string): number[] =>
    scanner.list(close, name, () => readBeats(scanner, made)).flat();
  if (scanner.take(/\(/y)) return inner(/\)/y, ')');
  if (!scanner.peek(/\d/y)) {
    const [, beat = '', dots = ''] = scanner.expect(
      /([whqest])(\.*)(?![a-z])/iy,
      'a beat (w, h, q, e, s or t), a tuplet or a slur',
    );
    return [(BEATS[beat.toLowerCase()] ?? 1) * dotted(dots.length)];
  }
  const count = scanner.number('the size of a tuplet', TUPLET_SIZE);
  const share =
    (scanner.take(/:/y) ? scanner.number('the time of a tuplet', { ...TUPLET_SIZE, min: 1 }) : count - 1) /
    count;
  if (scanner.take(/\[/y)) return inner(/\]/y, ']').map((quarters) => quarters * share);
  const beats = scanner.nested(() => readBeats(scanner, made)).map((quarters) => quarters * share);
  scanner.allowNotes((made.count += count));
  return beats.length === 1 ? Array.from({ length: count }, () => beats[0] ?? 0) : beats;
}

function read(text: string, options: ReadOptions): Reading {
  const scanner = new Scanner(text, SPACE_AND_COMMENTS);
  const sequence = new Sequence(scanner, options);
  const made = { count: 0 };
  const readMelody = (): number[][] => {
    scanner.expect(/\[/y, 'a melody in [ ] or a dynamic such as mf');
    const sounds = scanner.list(/\]/y, ']', () => readSound(scanner));
    const shift = octaveShift(scanner);
    return sounds.map((notes) =>
      notes.map((note) => scanner.within(note + shift, 'the MIDI note', LIMITS.note)),
    );
  };
  let velocity = DYNAMICS.get('mf');
  while (!scanner.done) {
    const dynamic = scanner.take(/(p{1,4}|mp|mf|f{1,4})\b/y)?.[0];
    if (dynamic) velocity = DYNAMICS.get(dynamic);
    if (dynamic || scanner.take(/[,;]/y)) continue;
    const melody = readMelody();
    scanner.expect(/\*/y, '"*" between the melody and its rhythm');
    scanner.expect(/</y, 'a rhythm in < >');
    const rhythm = scanner.list(/>/y, '>', () => readBeats(scanner, made)).flat();
    for (let index = 0; index < Math.max(melody.length, rhythm.length); index++) {
      sequence.add(melody[index % melody.length] ?? [], rhythm[index % rhythm.length] ?? 0, velocity);
    }
  }
  return sequence.finish();
}

export const notation: Notation = {
  recognise: (text) => (/\]\s*\*\s*</.test(text) ? 0.95 : 0),
  read,
  example:
    '// A bar of rock, then a triplet fill\nff [(bass, cHat), cHat, (snare, cHat), cHat] * <e, e, e, e, e, e, e, e>\nf [snare, htom, ltom] * <3e, 3e> fff [(bass, crash)] * <h>\n',
};
