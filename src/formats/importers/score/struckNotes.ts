// From one part's notes as they are written to those that are struck, bar by bar.
import { PPQ } from '../../../music/time/meter';
import { identityOf } from '../../arrange/sourceDrums';
import type { FormDoubt } from '../../form/FormBar';
import { contentsOf } from '../../form/playOrder';
import { Loudness } from './Loudness';
import { drumOpened } from './namedDrums';
import { MOST_ROLL_STROKES } from './strokesOf';
import type { Place, StruckNote, Unfollowed, WrittenBar, WrittenNote, WrittenPart } from './WrittenScore';

/** A long roll follows a hairpin in pieces of this length. */
const ROLL_PIECE_TICKS = PPQ / 2;

const keyOf = (note: WrittenNote): string => `${Math.round(note.tick)} ${identityOf(note)}`;

/** A bar-repeat sign repeats every voice, unless the bar gives that voice notes of its own. */
function withSimiles({ bars }: WrittenPart, doubts: FormDoubt[]): WrittenNote[][] {
  const contents = contentsOf(bars, doubts);
  const filled: WrittenNote[][] = [];
  for (const [at, { notes, simile = 0 }] of bars.entries()) {
    if (contents[at] === at) {
      filled.push(notes);
      continue;
    }
    const repeated = filled[at - simile] ?? [];
    const keys = new Set(notes.length > 0 ? repeated.map(keyOf) : []);
    const voices = new Set(notes.map(({ voice }) => voice));
    const isSpelledOut = keys.size > 0 && notes.every((note) => keys.has(keyOf(note)));
    const spelled = new Set(isSpelledOut ? notes.map(keyOf) : []);
    const kept = repeated.filter((note) =>
      isSpelledOut ? !spelled.has(keyOf(note)) : !voices.has(note.voice),
    );
    filled.push(notes.length === 0 ? repeated : [...kept, ...notes]);
  }
  return filled;
}

/** A ring or a plus stands over a whole chord, and is meant for whichever of its drums can open and close. */
function withOpenings(notes: WrittenNote[], onUnused: () => void): WrittenNote[] {
  if (!notes.some(({ opening }) => opening)) return notes;
  const opened = notes.map((note) => note.opening && drumOpened(note, note.opening));
  const used = new Set(notes.flatMap(({ tick }, index) => (opened[index] ? Math.round(tick) : [])));
  if (notes.some(({ opening, tick }) => opening && !used.has(Math.round(tick)))) onUnused();
  // Where the sign already fits one drum of the chord, it is that one's, and the others stay as written.
  const fits = notes.map(
    ({ note, drum }, index) => opened[index]?.note === note && opened[index].drum === drum,
  );
  const fitted = new Set(notes.flatMap(({ tick }, index) => (fits[index] ? Math.round(tick) : [])));
  return notes.map((note, index) =>
    opened[index] && !fitted.has(Math.round(note.tick))
      ? { ...note, drum: undefined, ...opened[index] }
      : note,
  );
}

/** Each note of a two-note tremolo takes every other stroke, over the length of both. */
function alternated(note: WrittenNote): WrittenNote[] {
  const { alternates, rollTicks, lengthTicks } = note;
  if (!alternates || typeof rollTicks !== 'number') return [note];
  const strokes = Math.min(MOST_ROLL_STROKES, Math.max(1, Math.round(lengthTicks / rollTicks)));
  const strokeTicks = lengthTicks / strokes;
  const first = alternates === 'first' ? note.tick : note.tick - lengthTicks + strokeTicks;
  return Array.from({ length: strokes }, (_, index) => ({
    ...note,
    tick: first + 2 * index * strokeTicks,
    lengthTicks: strokeTicks,
    rollTicks: undefined,
  }));
}

function rollPieces(note: WrittenNote): WrittenNote[] {
  const count = note.lengthTicks / ROLL_PIECE_TICKS;
  const fits = note.rollTicks === 'buzz' || (note.rollTicks ?? Infinity) <= ROLL_PIECE_TICKS / 2;
  if (!fits || !Number.isInteger(count) || count > MOST_ROLL_STROKES) return [note];
  return Array.from({ length: count }, (_, index) => ({
    ...note,
    tick: note.tick + index * ROLL_PIECE_TICKS,
    lengthTicks: ROLL_PIECE_TICKS,
    sticking: index === 0 ? note.sticking : undefined,
  }));
}

export function struckNotes(
  part: WrittenPart,
  bars: WrittenBar[],
  doubts: FormDoubt[],
  unfollowed: Unfollowed[],
): StruckNote[][] {
  let next = 0;
  const starts = bars.map(({ lengthTicks }) => (next += lengthTicks) - lengthTicks);
  const tickOf = ({ bar, tick }: Place): number => Math.round((starts[bar] ?? next) + tick);
  const voices = new Map<number, Loudness>();
  const loudnessOf = (voice: number): Loudness => {
    const known = voices.get(voice);
    if (known) return known;
    const dynamics = part.dynamics.filter((dynamic) => (dynamic.voice ?? voice) === voice);
    const loudness = new Loudness(dynamics, part.hairpins, tickOf);
    voices.set(voice, loudness);
    return loudness;
  };
  const rollEnds = new Set<string>();

  const struck = withSimiles(part, doubts).map((written, bar) => {
    for (const { rollTicks, tick, lengthTicks, note } of written)
      if (rollTicks) rollEnds.add(`${tickOf({ bar, tick: tick + lengthTicks })} ${note}`);
    // The plain note that a roll is tied to is the roll's last stroke.
    const untied = written.filter(
      ({ tied, rollTicks, tick, note }) =>
        !tied || rollTicks || rollEnds.has(`${tickOf({ bar, tick })} ${note}`),
    );
    const opened = withOpenings(untied, () => unfollowed.push({ bar, what: 'open or closed sign' }));
    const piecesOf = (note: WrittenNote): WrittenNote[] =>
      note.rollTicks && loudnessOf(note.voice).movesDuring(note, bar) ? rollPieces(note) : [note];
    const pieces = opened.some(({ rollTicks }) => rollTicks)
      ? opened.flatMap(alternated).flatMap(piecesOf)
      : opened;
    return pieces.map((piece): StruckNote => {
      const { note, drum, tick, lengthTicks, grace, rollTicks, sticking, passes } = piece;
      const velocity = loudnessOf(piece.voice).velocityOf(piece, bar);
      return { note, drum, tick, lengthTicks, grace, rollTicks, sticking, passes, velocity };
    });
  });
  for (const hairpin of part.hairpins)
    if (![...voices.values()].some(({ followed }) => followed.has(hairpin)))
      unfollowed.push({ bar: hairpin.from.bar, what: 'hairpin that leads to no dynamic' });
  return struck;
}
