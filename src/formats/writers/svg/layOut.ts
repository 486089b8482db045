import type { Score, WrittenBar } from '../../../music/score/Score';
import { headingsOf, repeatCountOf } from './headings';
import { extentsOf, outermost, ROW } from './levels';
import { showsNotes, widthsOf } from './spacing';

const BARS_IN_LINE = 4;
/** A short line is stretched only this far, and then stops short of the margin. */
const MOST_STRETCH = 2.2;
const LINE_GAP = 7;

/** One line of music, measured but not yet drawn. Its top staff line is at y = 0. */
export interface Line {
  bars: WrittenBar[];
  /** More than was offered if a single bar needs more. */
  width: number;
  /** It is stretched to the margin. */
  isFull: boolean;
  topY: number;
  height: number;
  headingY: number;
  stickingY: number;
  /** The top line of the second staff, under any bar that needs one. */
  lowerY: number;
  endsScore: boolean;
}

function widthsOfAll(bars: WrittenBar[]): (stretch: number) => number {
  const widths = bars.map((bar, index) => widthsOf(bar, index === 0));
  return (stretch) => widths.reduce((sum, widthAt) => sum + widthAt(stretch), 0);
}

function followsEndings(bar: WrittenBar, before: WrittenBar | undefined): boolean {
  return before?.ending !== undefined && !bar.ending;
}

/** Four bars where they fit, and else two, so that phrases still start lines. A section starts a line. */
function takeLine(bars: WrittenBar[], from: number, width: number): WrittenBar[] {
  const pickup = Number(bars[from]?.isPickup);
  const ahead = bars.slice(from, from + pickup + BARS_IN_LINE + 2);
  const next = ahead.findIndex(
    (bar, index) =>
      index > pickup &&
      (bar.name !== '' ||
        followsEndings(bar, ahead[index - 1]) ||
        (index > 1 && !bar.ending && (bar.opensRepeat ?? ahead[index - 1]?.repeatTimes))),
  );
  const left = next < 0 ? ahead.length : next;
  // The last bars of a section stay together if they can, rather than leave one alone on a line.
  const counts = [BARS_IN_LINE + 1, 3].includes(left - pickup) ? [left] : [];
  counts.push(...[BARS_IN_LINE, 2, 1].map((count) => Math.min(left, count + pickup)));
  return ahead.slice(0, counts.find((count) => widthsOfAll(ahead.slice(0, count))(1) <= width) ?? 1);
}

export function stretchFor(bars: WrittenBar[], width: number, isFull: boolean): number {
  const widthAt = widthsOfAll(bars);
  let [least, most] = [1, isFull ? 20 : MOST_STRETCH];
  if (widthAt(most) <= width) return most;
  for (let round = 0; round < 14; round++) {
    const middle = (least + most) / 2;
    if (widthAt(middle) <= width) least = middle;
    else most = middle;
  }
  return least;
}

function lineOf(bars: WrittenBar[], width: number, isFull: boolean, endsScore: boolean): Line {
  const noted = bars.filter((bar, index) => showsNotes(bar, index === 0));
  const extents = noted.map(({ voices }) => extentsOf(voices));
  const [top, upperBottom] = outermost(extents.map(({ upper }) => upper));
  const lowers = extents.flatMap(({ lower }) => (lower ? [lower] : []));
  const lowerY = upperBottom - outermost(lowers)[0] + 10;
  const bottom = lowers.length > 0 ? lowerY + outermost(lowers)[1] : upperBottom;
  const topY =
    top -
    LINE_GAP -
    (bars.some((bar) => headingsOf(bar).length > 0 || repeatCountOf(bar) || bar.ending) ? ROW.heading : 0);
  const stickingY = bottom + ROW.sticking - 2;
  const endY = (extents.some(({ hasSticking }) => hasSticking) ? stickingY + 2 : bottom) + LINE_GAP;
  return {
    bars,
    width: Math.max(width, widthsOfAll(bars)(1)),
    isFull,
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
