import { inRange, LIMITS } from '../model/limits';
import type { Alternate, Fraction, Lane, Pattern, Ticks } from '../model/types';
import { PPQ } from './meter';

/** Index × step size, not yet rounded. */
export function exactStepTicks(stepSize: Fraction, steps = 1): number {
  return (steps * stepSize.num * PPQ) / stepSize.den;
}

export function stepTick(stepSize: Fraction, step: number): Ticks {
  return Math.round(exactStepTicks(stepSize, step));
}

/** How many steps, perhaps a fraction, fit in `ticks`. */
export function stepsIn(stepSize: Fraction, ticks: Ticks): number {
  return (ticks * stepSize.den) / (stepSize.num * PPQ);
}

/** The steps that a lane, or one of its alternates, shows and plays. */
export function stepCount(pattern: Pattern, lane: Lane, alternate?: Alternate): number {
  return alternate?.lengthSteps ?? lane.lengthSteps ?? Math.ceil(stepsIn(lane.stepSize, pattern.lengthTicks));
}

/** The length of one pass of a lane, not rounded. */
export function exactPassTicks(pattern: Pattern, lane: Lane, alternate?: Alternate): number {
  const steps = alternate?.lengthSteps ?? lane.lengthSteps;
  return steps === undefined ? pattern.lengthTicks : exactStepTicks(lane.stepSize, steps);
}

export function isTuplet({ den }: Fraction): boolean {
  return (den & (den - 1)) !== 0;
}

export function isValidStepSize({ num, den }: Fraction): boolean {
  return (
    inRange(num, LIMITS.stepTerm) && inRange(den, LIMITS.stepTerm) && inRange(num / den, LIMITS.stepQuarters)
  );
}
