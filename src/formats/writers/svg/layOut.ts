import type { Score, WrittenBar } from '../../../music/score/Score';
import { headingsOf, repeatCountOf } from './headings';
import { extentOf, ROW } from './levels';
import { showsNotes, staffsOf, widthOf } from './spacing';

const BARS_IN_LINE = 4;
/** A short line is stretched only this far, and then stops short of the margin. */
const MOST_STRETCH = 2.2;
const LINE_GAP = 7;

/** One line of music, measured but not yet drawn. Its top staff line is at y = 0. */
export interface Line {
  bars: WrittenBar[];
  /** More than was offered if a single bar needs more. */
  width: number;
  stretch: number;
  topY: number;
  height: number;
  headingY: number;
  stickingY: number;
  /** The top line of the second staff, under any bar that needs one. */
  lowerY: number;
  endsScore: boolean;
}

function widthOfAll(bars: WrittenBar[], stretch: number): number {
  return bars.reduce((sum, bar, index) => sum + widthOf(bar, index === 0, stretch), 0);
}

/** Four bars where they fit, and else two, so that phrases still start lines. A section starts a line. */
function takeLine(bars: WrittenBar[], from: number, width: number): WrittenBar[] {
  const pickup = Number(bars[from]?.isPickup);
  const ahead = bars.slice(from, from + pickup + BARS_IN_LINE + 2);
  const next = ahead.findIndex(
    (bar, index) =>
      index > pickup &&
      (bar.name !== '' || (index > 1 && (bar.opensRepeat ?? ahead[index - 1]?.repeatTimes))),
  );
  const left = next < 0 ? ahead.length : next;
  // The last bars of a section stay together if they can, rather than leave one alone on a line.
  const counts = [BARS_IN_LINE + 1, 3].includes(left - pickup) ? [left] : [];
  counts.push(...[BARS_IN_LINE, 2, 1].map((count) => Math.min(left, count + pickup)));
  return ahead.slice(0, counts.find((count) => widthOfAll(ahead.slice(0, count), 1) <= width) ?? 1);
}

function stretchFor(bars: WrittenBar[], width: number, isFull: boolean): number {
  let [least, most] = [1, isFull ? 20 : MOST_STRETCH];
  if (widthOfAll(bars, most) <= width) return most;
  for (let round = 0; round < 14; round++) {
    const middle = (least + most) / 2;
    if (widthOfAll(bars, middle) <= width) least = middle;
    else most = middle;
  }
  return least;
}

function lineOf(bars: WrittenBar[], width: number, isFull: boolean, endsScore: boolean): Line {
  const noted = bars.filter((bar, index) => showsNotes(bar, index === 0));
  const heads = noted.flatMap(({ voices }) =>
    voices.flatMap(({ chords }) => chords.flatMap((chord) => chord.heads)),
  );
  const [top, upperBottom] = extentOf(noted.map((bar) => staffsOf(bar)[0]));
  const lower = noted.map((bar) => staffsOf(bar)[1]);
  const lowerY = upperBottom - extentOf(lower)[0] + 10;
  const bottom = lower.flat().length > 0 ? lowerY + extentOf(lower)[1] : upperBottom;
  const topY =
    top - LINE_GAP - (bars.some((bar) => headingsOf(bar).length > 0 || repeatCountOf(bar)) ? ROW.heading : 0);
  const stickingY = bottom + ROW.sticking - 2;
  const endY = (heads.some(({ sticking }) => sticking) ? stickingY + 2 : bottom) + LINE_GAP;
  return {
    bars,
    width: Math.max(width, widthOfAll(bars, 1)),
    stretch: stretchFor(bars, width, isFull),
    topY,
    height: endY - topY,
    headingY: top - 9,
    stickingY,
    lowerY,
    endsScore,
  };
}

/** Breaks a score into lines. */
export function layOut({ bars }: Score, width: number): Line[] {
  const lines: Line[] = [];
  for (let from = 0; from < bars.length;) {
    const taken = takeLine(bars, from, width);
    from += taken.length;
    const endsSection = (bars[from]?.name ?? 'the end') !== '';
    lines.push(
      lineOf(taken, width, taken.length >= 3 || (!endsSection && taken.length > 1), from === bars.length),
    );
  }
  return lines;
}
