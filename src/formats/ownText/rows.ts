import { createLane, SIXTEENTH, sortHits } from '../../music/model/create';
import { inRange, LIMITS, MAX_ALTERNATES } from '../../music/model/limits';
import type { Alternate, Fraction, Hit, Lane, Meter, Pattern, Swing } from '../../music/model/types';
import { sameFraction } from '../../music/time/fraction';
import { barTicks, formatMeter } from '../../music/time/meter';
import { exactStepTicks, stepCount } from '../../music/time/steps';
import type { Scanner } from '../scanning/Scanner';
import { noteForMark } from '../scanning/strokeMarks';
import type { CellReader } from './cells';
import { printStepValue, stepSharingBar, takeStepValue } from './stepValues';

type Rule = Omit<Alternate, 'hits' | 'lengthSteps'>;

/** A row as it was written, before its pattern's meter and length are known. */
export interface WrittenRow {
  offset: number;
  /** Where its `+played` line starts. */
  playedOffset?: number;
  stepSize?: Fraction;
  swing?: Swing;
  locked?: boolean;
  /** `auto` ties it to the pattern, or an alternate to its lane, however many cells there are. */
  length?: number | 'auto';
  /** Makes it an alternate. */
  rule?: Rule;
  cells: ReturnType<CellReader['row']>;
}

export function readSwing(scanner: Scanner): Swing {
  const percent = scanner.number('the swing', LIMITS.swingPercent);
  scanner.take(/%/y);
  return { percent, unit: scanner.take(/(8|16)ths?\b/y)?.[1] === '8' ? 8 : 16 };
}

/** Everything after a row's label. */
export function readRow(scanner: Scanner, cellReader: CellReader, offset: number): WrittenRow {
  const row: Omit<WrittenRow, 'cells'> = { offset };
  const rule: Partial<Rule> & { ranged?: boolean } = {};
  for (;;) {
    const stepSize = takeStepValue(scanner);
    if (stepSize) row.stepSize = stepSize;
    else if (scanner.take(/swing\b/y)) row.swing = readSwing(scanner);
    else if (scanner.take(/\+locked\b/y)) row.locked = true;
    else if (scanner.take(/length\b/y))
      row.length = scanner.take(/auto\b/y) ? 'auto' : scanner.number('the length in steps', LIMITS.laneSteps);
    else if (scanner.take(/every\b/y)) rule.every = scanner.number('the number of passes', LIMITS.pass);
    else if (scanner.take(/priority\b/y)) rule.priority = scanner.number('the priority', LIMITS.priority) + 0;
    else if (scanner.take(/on\b/y)) {
      rule.firstPass = scanner.number('a pass', LIMITS.pass);
      rule.ranged = scanner.take(/to\b/y) !== undefined;
      if (rule.ranged && !scanner.take(/end\b/y))
        rule.lastPass = scanner.number('the last pass', { ...LIMITS.pass, min: rule.firstPass });
    } else break;
  }
  if (Object.keys(rule).length > 0) {
    const { every = 1, firstPass = every, priority = 1 } = rule;
    const lastPass = rule.ranged || rule.every || !rule.firstPass ? rule.lastPass : firstPass;
    row.rule = { firstPass, ...(lastPass && { lastPass }), every, priority };
  }
  scanner.take(/:/y);
  return { ...row, cells: cellReader.row() };
}

/** The stated step; or else the cells between bar lines share the bar; or else sixteenths. */
function stepOf(scanner: Scanner, row: WrittenRow, meter: Meter, inherited?: Fraction): Fraction {
  const { barLines, length } = row.cells;
  if (row.stepSize || barLines.length === 0) return row.stepSize ?? inherited ?? SIXTEENTH;
  const ends = barLines.filter(({ cells }) => cells > 0);
  const [first = { cells: length, offset: row.offset }] = ends;
  const uneven = ends.find(({ cells }, index) => cells !== (index + 1) * first.cells);
  if (uneven) scanner.fail(`expected ${first.cells} cells in this bar, as in the first`, uneven.offset);
  const advice = `add or remove some, or state the step after the drum’s name, such as ${printStepValue(inherited ?? SIXTEENTH)}`;
  return (
    stepSharingBar(meter, first.cells) ??
    scanner.fail(
      `expected cells that divide a bar of ${formatMeter(meter)} evenly, but found ${first.cells}: ${advice}`,
      first.offset,
    )
  );
}

/** One drum's rows in a pattern: its own, and its alternates. */
export interface WrittenLane {
  main: WrittenRow;
  alternates: WrittenRow[];
  stepSize: Fraction;
}

export function gatherLane(scanner: Scanner, rows: WrittenRow[], meter: Meter): WrittenLane {
  const [main, second] = rows.filter(({ rule }) => !rule);
  const alternates = rows.filter(({ rule }) => rule);
  if (!main) scanner.fail('expected a plain row for this drum as well as its alternate', rows[0]?.offset);
  if (second)
    scanner.fail(
      'expected one row for each drum in a pattern: start another pattern, or make this an alternate with "on 4"',
      second.offset,
    );
  const extra = alternates[MAX_ALTERNATES];
  if (extra) scanner.fail(`expected at most ${MAX_ALTERNATES} alternates for a drum`, extra.offset);
  const stepSize = stepOf(scanner, main, meter);
  const stepOfAlternate = (row: WrittenRow): Fraction =>
    row.stepSize ?? main.stepSize ?? stepOf(scanner, row, meter, stepSize);
  const odd = alternates.find((row) => !sameFraction(stepOfAlternate(row), stepSize) || row.swing);
  if (odd)
    scanner.fail(
      `expected an alternate to keep its lane’s step (${printStepValue(stepSize)}) and swing`,
      odd.offset,
    );
  return { main, alternates, stepSize };
}

/** Whole bars, enough for the longest lane. */
export function lengthToHold(lanes: { steps: number; stepSize: Fraction }[], meter: Meter): number {
  const longest = Math.max(1, ...lanes.map(({ steps, stepSize }) => exactStepTicks(stepSize, steps)));
  return Math.ceil(longest / barTicks(meter) - 1e-9) * barTicks(meter);
}

/** The lane, or two where marks such as the hat's `o` name a second drum. Each comes with the note that it plays. */
export function buildLanes(
  scanner: Scanner,
  { main, alternates, stepSize }: WrittenLane,
  pattern: Pattern,
  rowNote: number,
): [number, Lane][] {
  const ownLength = ({ length, cells, offset }: WrittenRow, usual: number): { lengthSteps?: number } => {
    if (length === 'auto' || (length === undefined && cells.length === usual)) return {};
    const lengthSteps = length ?? cells.length;
    return inRange(lengthSteps, LIMITS.laneSteps)
      ? { lengthSteps }
      : scanner.fail(
          `expected at most ${LIMITS.laneSteps.max} steps in a lane with a length of its own`,
          offset,
        );
  };
  const bare = createLane('', {
    stepSize,
    ...(main.swing && { swing: main.swing }),
    ...(main.locked && { locked: true }),
  });
  const sized = { ...bare, ...ownLength(main, stepCount(pattern, bare)) };
  const notes = new Set([rowNote]);
  for (const { cells } of [main, ...alternates])
    for (const { mark } of cells.hits) notes.add(noteForMark(mark, rowNote));
  return [...notes].map((note) => {
    const hitsOf = ({ cells }: WrittenRow): Hit[] =>
      sortHits(cells.hits.filter(({ mark }) => noteForMark(mark, rowNote) === note).map(({ hit }) => hit));
    const built = alternates.flatMap((row) =>
      row.rule ? [{ ...row.rule, ...ownLength(row, stepCount(pattern, sized)), hits: hitsOf(row) }] : [],
    );
    return [note, { ...sized, hits: hitsOf(main), alternates: built }];
  });
}
