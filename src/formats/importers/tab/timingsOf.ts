import { COMMON_TIME } from '../../../music/model/create';
import type { Meter } from '../../../music/model/types';
import { barTicks, formatMeter } from '../../../music/time/meter';
import { mostCommon } from './blocks';
import type { Doubts } from './Doubts';
import { isRest } from './rows';
import { countedTiming, evenTiming, lengthOf, meterOf, type Timing } from './timing';

/** A bar this many times the usual width may be another meter, or the same one divided differently. */
const AMBIGUOUS_RATIOS = [1 / 4, 3 / 8, 1 / 2, 2 / 3, 3 / 4, 4 / 3, 3 / 2, 2, 3, 4];

export interface BarCells {
  line: number;
  width: number;
  count: string | undefined;
  /** A text for each row of the block. */
  texts: string[];
}

/** The cells between the strokes of a bar's busiest row, if they are even. That row keeps time, as a rule. */
function pulseOf({ texts }: BarCells): number | undefined {
  const rows = texts.map((text) => [...text].flatMap((mark, cell) => (isRest(mark) ? [] : [cell])));
  const strokes = rows.reduce((busiest, row) => (row.length > busiest.length ? row : busiest), []);
  const gaps = new Set(strokes.slice(1).map((cell, index) => cell - (strokes[index] ?? 0)));
  return strokes.length > 2 && gaps.size === 1 ? [...gaps][0] : undefined;
}

/** Times the bars that lie under one stated meter, or under none. */
export function timingsOf(
  bars: BarCells[],
  stated: Meter | undefined,
  { assumptions, stretchedLines }: Doubts,
): Timing[] {
  const usual = mostCommon(bars, ({ width }) => width)?.width ?? 0;
  const usualPulse = mostCommon(
    bars.flatMap((bar) => (bar.width === usual && pulseOf(bar)) || []),
    (pulse) => pulse,
  );
  const meter = stated ?? COMMON_TIME;
  const counted = new Map<number, Timing>();

  return bars.map((bar) => {
    const fromCount = bar.count === undefined ? undefined : countedTiming(bar.count, stated);
    if (fromCount) {
      counted.set(bar.width, fromCount);
      assumptions.add('The count line gave the meter and the division of each beat.');
      return fromCount;
    }
    // A bar one cell off the usual width is a slip of the finger, not a tuplet of fifteen or seventeen.
    const slipped =
      bar.width >= 11 &&
      Math.abs(bar.width - usual) === 1 &&
      usual % 4 === 0 &&
      bar.texts.every((text) => [...text.slice(usual)].every(isRest));
    const width = slipped ? usual : bar.width;
    if (slipped) assumptions.add(`A bar of ${bar.width} cells was taken for one of ${usual}.`);
    const earlier = counted.get(width);
    if (earlier) {
      assumptions.add('Bars with no count were read like earlier bars of the same width.');
      return earlier;
    }
    const usualTiming = counted.get(usual) ?? evenTiming(usual, meter);
    const keepsPulse = usualPulse !== undefined && pulseOf(bar) === usualPulse && width < 2 * usual;
    const isOwnLength = width !== usual && (keepsPulse || !AMBIGUOUS_RATIOS.includes(width / usual));
    const own =
      isOwnLength && usualTiming.meters.length === 1 && meterOf((lengthOf(usualTiming) * width) / usual);
    if (own) {
      assumptions.add(`Among bars of ${usual} cells, one of ${width} was taken for ${formatMeter(own)}.`);
      return {
        meters: [own],
        cellTicks: Array.from({ length: width }, (_, cell) => (cell * barTicks(own)) / width),
      };
    }
    if (width !== usual && width < 2 * usual) stretchedLines.add(bar.line);
    assumptions.add(
      `With no count line, ${formatMeter(meter)} was ${stated ? 'taken from the text' : 'assumed'} and the cells share each bar.`,
    );
    return evenTiming(width, meter);
  });
}
