// Where things stand above and below the staff. The top line is at 0, and y runs down.
import { once } from '../../../music/score/Recent';
import type { Chord, Voice } from '../../../music/score/Score';
import { chordsAt, staffsOf, yOf } from './spacing';

const LEAST = { top: -22, bottom: 54 };
const STEM = { least: 31, forFlag: 7.5, forSlash: 7, overGrace: 27 };
/** Where rests stand: in the middle of the staff, or out of the other voice's way. */
const REST_HEIGHTS = { alone: 4, up: 6, down: 0 };
export const ROW = { ring: 11, accent: 11, tuplet: 15, sticking: 15, heading: 22 };

/** How a voice reaches out from the staff: its stems all end level, and its marks and tuplet numbers follow. */
export interface Reach {
  tipY: number;
  tupletY: number;
  endY: number;
}

/** The ring and the accent stack up beyond the stem's end. */
function marksHeight({ heads }: Chord): number {
  return (
    (heads.some(({ ring }) => ring) ? ROW.ring : 0) +
    (heads.some(({ mark }) => mark === 'accent') ? ROW.accent : 0)
  );
}

/** Where both voices have the same rest, one in the middle does for both. */
export function isSharedRest({ tick, value, dotted }: Chord, voices: Voice[]): boolean {
  const both = chordsAt(voices, tick);
  const isPlain = (chord: Chord): boolean =>
    !chord.tuplet && voices.every(({ beams }) => !beams.flat().includes(chord));
  return (
    both.length > 1 &&
    both.every(
      (other) =>
        other.heads.length === 0 && other.value === value && other.dotted === dotted && isPlain(other),
    )
  );
}

export function restHeight(chord: Chord, { stems }: Voice, voices: Voice[]): number {
  if (voices.length === 1 || isSharedRest(chord, voices)) return REST_HEIGHTS.alone;
  const together = chordsAt(voices, chord.tick).filter((other) => other !== chord);
  const others = together.flatMap(({ heads }) => heads.map(({ look }) => look.height));
  const overRest = together.some(({ heads }) => heads.length === 0) ? 2 : 0;
  const clear =
    stems === 'down'
      ? Math.min(REST_HEIGHTS.down, ...others.map((height) => height - 5))
      : Math.max(REST_HEIGHTS.up + overRest, ...others.map((height) => height + (chord.value >= 16 ? 7 : 6)));
  // Rests keep their place against the lines.
  return 2 * Math.floor(clear / 2);
}

/** `voices` are all that share its staff. */
export function reachOf(voice: Voice, voices: Voice[]): Reach {
  const { stems, chords, beams } = voice;
  const beamed = beams.flat();
  const side = stems === 'up' ? -1 : 1;
  const outward = (chord: Chord): number[] => {
    const flags = Math.log2(chord.value) - 2;
    const beamsRoom = beamed.includes(chord) ? flags * STEM.forFlag : 0;
    // A rest grows downwards with each flag, and upwards with every other.
    if (chord.heads.length === 0)
      return [
        side * yOf(restHeight(chord, voice, voices)) +
          (stems === 'up' ? 8 + 4 * flags : Math.max(15, 10 * flags)) +
          beamsRoom,
      ];
    const length =
      STEM.least +
      Math.max(0, flags - 2) * STEM.forFlag +
      (chord.slashes > 0 ? (chord.slashes + flags - 1) * STEM.forSlash : 0);
    // Beams must pass over a grace note's stem.
    return chord.heads.map(
      ({ look, graces }) =>
        side * yOf(look.height) + Math.max(length, graces > 0 ? STEM.overGrace + beamsRoom : 0),
    );
  };
  const tip = Math.max(stems === 'up' ? 18 : 62, ...chords.flatMap(outward));
  const inTuplets = chords.filter(({ tuplet }) => tuplet);
  const tuplet = tip + Math.max(0, ...inTuplets.map(marksHeight)) + 9;
  const end = Math.max(
    tip + Math.max(...chords.map(marksHeight)) + 2,
    inTuplets.length > 0 ? tuplet + ROW.tuplet - 9 : 0,
  );
  return { tipY: side * tip, tupletY: side * tuplet, endY: side * end };
}

type Extent = [top: number, bottom: number];

export function outermost(extents: Extent[]): Extent {
  return [Math.min(LEAST.top, ...extents.flat()), Math.max(LEAST.bottom, ...extents.flat())];
}

function extentOf(staff: Voice[]): Extent {
  const ys = staff.map((voice) => reachOf(voice, staff).endY);
  for (const { chords } of staff)
    for (const { heads } of chords)
      for (const { look } of heads) ys.push(yOf(look.height) + (look.height > 4 ? -12 : 12));
  return [Math.min(...ys), Math.max(...ys)];
}

/** How far above and below its staff, or its two, a bar's voices go. */
export const extentsOf = once(
  (voices: Voice[]): { upper: Extent; lower: Extent | undefined; hasSticking: boolean } => {
    const [upper, lower] = staffsOf({ voices });
    return {
      upper: extentOf(upper),
      lower: lower.length > 0 ? extentOf(lower) : undefined,
      hasSticking: voices.some(({ chords }) =>
        chords.some(({ heads }) => heads.some(({ sticking }) => sticking)),
      ),
    };
  },
);
