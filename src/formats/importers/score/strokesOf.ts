import { DEFAULT_FLAM_TICKS } from '../../../music/model/create';
import type { Swing } from '../../../music/model/types';
import { PPQ } from '../../../music/time/meter';
import type { TimedNote } from '../../arrange/performance';
import { identityOf } from '../../arrange/sourceDrums';
import { wholeVelocity } from './velocities';
import type { StruckNote, WrittenNote } from './WrittenScore';

const GRACE_SHARE = 0.6;
const MOST_GRACES = 8;
const BUZZ_TICKS = PPQ / 8;
const LEAST_BUZZ_STROKES = 3;
export const MOST_ROLL_STROKES = 256;
/** Strokes at least this far apart are notes in their own right, and no ratchet. */
const SEPARATE_TICKS = PPQ / 6;

/** The swing at a place in a bar, and how far into its meter the bar begins, as a pickup does. */
export interface BarSwing {
  at(tick: number): Swing | undefined;
  leadTicks?: number;
}

/** Only a note that takes the whole second half of a pair is late, so a run of quicker notes stays even. */
function swungTicks({ tick, lengthTicks }: StruckNote, bar: BarSwing): number {
  const swing = bar.at(tick);
  if (!swing) return 0;
  const half = (4 * PPQ) / swing.unit;
  const isOffBeat =
    Math.abs(((tick + (bar.leadTicks ?? 0)) % (2 * half)) - half) < 0.5 && lengthTicks > half - 0.5;
  return isOffBeat ? Math.round((swing.percent / 50 - 1) * half) : 0;
}

function rollStrokes({ rollTicks, lengthTicks }: StruckNote): number {
  if (rollTicks === undefined || lengthTicks <= 0) return 1;
  const strokes =
    rollTicks === 'buzz'
      ? Math.max(LEAST_BUZZ_STROKES, Math.round(lengthTicks / BUZZ_TICKS))
      : Math.max(2, Math.round(lengthTicks / rollTicks));
  return Math.min(MOST_ROLL_STROKES, strokes);
}

/** How one bar's notes are played. A grace note on its main note's drum becomes that hit's flam. */
export function strokesOf(notes: StruckNote[], swing: BarSwing): TimedNote[] {
  const placeOf = (note: StruckNote): string => `${Math.round(note.tick)} ${identityOf(note)}`;
  const mains = notes.filter(({ grace }) => !grace);
  const struck = new Set(mains.map(placeOf));
  const flammed = new Set(notes.filter(({ grace }) => grace === 1).map(placeOf));
  const rolls = new Map(mains.filter(({ rollTicks }) => rollTicks).map((note) => [placeOf(note), note]));
  const lateness = new Map(mains.map((note) => [Math.round(note.tick), swungTicks(note, swing)]));

  return notes.flatMap((written): TimedNote[] => {
    const { tick, note, drum, velocity, grace, sticking } = written;
    if (grace) {
      if (grace === 1 && struck.has(placeOf(written))) return [];
      const nudgeTicks =
        (lateness.get(Math.round(tick)) ?? 0) - Math.min(grace, MOST_GRACES) * DEFAULT_FLAM_TICKS;
      return [{ tick, note, drum, velocity: wholeVelocity(velocity * GRACE_SHARE), detail: { nudgeTicks } }];
    }
    const nudgeTicks = swungTicks(written, swing);
    const detail = {
      ...(nudgeTicks !== 0 && { nudgeTicks }),
      ...(flammed.has(placeOf(written)) && { flamTicks: DEFAULT_FLAM_TICKS }),
      ...(sticking && { sticking }),
    };
    const first = { tick, note, drum, velocity, ...(Object.keys(detail).length > 0 && { detail }) };
    // Only one of two notes on a drum at once is kept, so a plain one from another part must not replace a roll.
    const rolled = (rolls.size > 0 && rolls.get(placeOf(written))) || written;
    const [strokes, { lengthTicks }] = [rollStrokes(rolled), rolled];
    if (strokes === 1) return [first];
    if (lengthTicks / strokes < SEPARATE_TICKS) return [{ ...first, roll: { strokes, lengthTicks } }];
    return Array.from({ length: strokes }, (_, index) =>
      index === 0 ? first : { tick: tick + (index * lengthTicks) / strokes, note, drum, velocity },
    );
  });
}

/** Numbers grace chords back from the note that they lead to. */
export function asGraces(chords: WrittenNote[][], tick: number): WrittenNote[] {
  return chords.flatMap((chord, index) =>
    chord.map((note) => ({ ...note, tick, grace: chords.length - index })),
  );
}
