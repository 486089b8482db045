import type { Fraction } from '../../music/model/types';
import { fraction, greatestCommonDivisor } from '../../music/time/fraction';
import { PPQ } from '../../music/time/meter';

/** Steps to a quarter, plainest first. 16 is left out: strokes that close are a flam or a roll, and share a step. */
const EXACT_DIVISIONS = [4, 3, 6, 8, 5, 7, 9, 10, 11, 12, 13, 14, 15, 18, 20, 21, 24, 28];
/** For played parts: what each hit must gain, in ticks of error, to earn the finer grid. */
const PLAYED_DIVISIONS = new Map([
  [4, 0],
  [3, 0],
  [6, 30],
  [8, 40],
]);
/** What a lane must gain to leave the grid that the rest are on: loose playing fits any grid a little by luck. */
const CHANGE_OF_GRID_TICKS = 100;
const CHANGE_PER_HIT_TICKS = 16;
/** Two hits at least this far apart are separate notes, which a lane should not crowd onto one step. */
const SEPARATE_TICKS = 100;
const EXACT_TICKS = 2.5;

/** What holds for a whole performance. */
export interface Feel {
  /** Sixteenths or eighth triplets. */
  division: 3 | 4;
  /** It was typed or quantised, so a fit to an unusual grid is no accident. */
  programmed: boolean;
}

function errorTicks(tick: number, division: number): number {
  const step = PPQ / division;
  return Math.abs(tick - Math.round(tick / step) * step);
}

function sum(ticks: number[], of: (tick: number, index: number) => number): number {
  return ticks.reduce((total, tick, index) => total + of(tick, index), 0);
}

/** `ticks` count from each note's bar line. */
export function feelOf(ticks: number[]): Feel {
  const exact = sum(ticks, (tick) =>
    Number(EXACT_DIVISIONS.some((division) => errorTicks(tick, division) < 0.75)),
  );
  const triplets = sum(ticks, (tick) => errorTicks(tick, 3) - errorTicks(tick, 4)) < 0;
  return { division: triplets ? 3 : 4, programmed: exact >= 0.85 * ticks.length };
}

/** The plainest division that every tick sits on, if there is one. `ticks` are sorted. */
export function exactDivision(ticks: number[], feel: Feel): number | undefined {
  const fits = (division: number): boolean =>
    ticks.every((tick) => errorTicks(tick, division) < (division > 8 ? 0.75 : EXACT_TICKS));
  if (fits(feel.division)) return feel.division;
  if (!feel.programmed) return undefined;
  const crowded = ticks.some((tick, index) => tick - (ticks[index - 1] ?? -Infinity) < 65);
  const strays = sum(ticks, (tick) => Number(errorTicks(tick, feel.division) >= EXACT_TICKS));
  return EXACT_DIVISIONS.find((division) => (division <= 8 || (strays > 1 && !crowded)) && fits(division));
}

function playedDivision(ticks: number[], feel: Feel): number {
  let best = { division: 4, cost: Infinity };
  for (const [division, perHit] of PLAYED_DIVISIONS) {
    const stepOf = (tick: number): number => Math.round((tick * division) / PPQ);
    const cost = sum(ticks, (tick, index) => {
      const before = ticks[index - 1] ?? -Infinity;
      const crowds = stepOf(before) === stepOf(tick) && tick - before >= SEPARATE_TICKS;
      return errorTicks(tick, division) + perHit + (crowds ? SEPARATE_TICKS : 0);
    });
    const total =
      cost + (division === feel.division ? 0 : CHANGE_OF_GRID_TICKS + CHANGE_PER_HIT_TICKS * ticks.length);
    if (total < best.cost) best = { division, cost: total };
  }
  return best.division;
}

/** The step size for a lane whose hits fall at these sorted ticks. */
export function chooseStep(ticks: number[], feel: Feel): Fraction {
  const division = exactDivision(ticks, feel) ?? playedDivision(ticks, feel);
  if (PLAYED_DIVISIONS.has(division)) return fraction(1, division);
  // Seven in the time of two quarters is a lane of 2/7, not one of 1/7 with every other step empty.
  const stride = ticks.reduce(
    (found, tick) => greatestCommonDivisor(found, Math.abs(Math.round((tick * division) / PPQ))),
    0,
  );
  return fraction(stride > 0 && stride < division && ticks.length > 2 ? stride : 1, division);
}
