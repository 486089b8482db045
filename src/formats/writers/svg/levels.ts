// Where things stand above and below the staff. The top line is at 0, and y runs down.
import type { Chord, Voice } from '../../../music/score/Score';
import { yOf } from './spacing';

const LEAST = { top: -22, bottom: 54 };
const STEM = { least: 31, forFlag: 5, forSlash: 7 };
export const ROW = { ring: 11, accent: 11, tuplet: 15, sticking: 15, heading: 22 };

/** How a voice reaches out from the staff: its stems all end level, and its marks and tuplet numbers follow. */
export interface Reach {
  tipY: number;
  tupletY: number;
  endY: number;
}

/** The ring and the accent stack up beyond the stem's end. */
export function marksHeight({ heads }: Chord): number {
  return (
    (heads.some(({ ring }) => ring) ? ROW.ring : 0) +
    (heads.some(({ mark }) => mark === 'accent') ? ROW.accent : 0)
  );
}

export function reachOf({ stems, chords }: Voice): Reach {
  const side = stems === 'up' ? -1 : 1;
  const outward = (chord: Chord): number[] => {
    const beams = Math.max(0, Math.log2(chord.value) - 4);
    const length =
      STEM.least +
      beams * STEM.forFlag +
      (chord.slashes > 0 ? (chord.slashes + Math.log2(chord.value / 8)) * STEM.forSlash : 0);
    return chord.heads.map(({ look }) => side * yOf(look.height) + length);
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

/** How far above and below a staff some voices go. */
export function extentOf(voices: Voice[]): [top: number, bottom: number] {
  const heights = new Set(
    voices.flatMap(({ chords }) => chords.flatMap(({ heads }) => heads.map(({ look }) => look.height))),
  );
  const ys = [
    ...voices.map((voice) => reachOf(voice).endY),
    ...[...heights].map((height) => yOf(height) + (height > 4 ? -12 : 12)),
  ];
  return [Math.min(LEAST.top, ...ys), Math.max(LEAST.bottom, ...ys)];
}
