// Changing the size of a lane's steps.
import { sortHits } from '../model/create';
import { clamp, LIMITS } from '../model/limits';
import type { Fraction, Hit, Lane, Pattern, Swing } from '../model/types';
import { UserError } from '../model/UserError';
import { fraction, greatestCommonDivisor, sameFraction } from '../time/fraction';
import { exactStepTicks, isValidStepSize, stepCount, stepsIn } from '../time/steps';
import { swingOf, swingTick } from '../time/swing';
import { patched } from './change';

export function requireStepSize(stepSize: Fraction): Fraction {
  if (isValidStepSize(stepSize)) return stepSize;
  throw new UserError('A step must be from 1/64 of a quarter note to 16 quarter notes long.');
}

export function requireLaneSteps(steps: number): number {
  if (steps <= LIMITS.laneSteps.max) return steps;
  throw new UserError(`That would make a lane of ${steps} steps, and the most is ${LIMITS.laneSteps.max}.`);
}

/** The longest step that divides both. */
export function commonStepSize(a: Fraction, b: Fraction): Fraction {
  return fraction(greatestCommonDivisor(a.num * b.den, b.num * a.den), a.den * b.den);
}

/** The same lane on other steps. Every hit is heard where it was, and hidden hits stay hidden. */
export function regridded(pattern: Pattern, lane: Lane, stepSize: Fraction, projectSwing: Swing): Lane {
  if (sameFraction(lane.stepSize, stepSize)) return lane;
  const rescaled = (steps: number | undefined): number | undefined =>
    steps && requireLaneSteps(Math.ceil(stepsIn(stepSize, exactStepTicks(lane.stepSize, steps)) - 1e-9));
  const next = patched(lane, {
    stepSize: requireStepSize(stepSize),
    lengthSteps: rescaled(lane.lengthSteps),
  });
  const heardTick = (owner: Lane, step: number): number =>
    Math.round(swingTick(exactStepTicks(owner.stepSize, step), swingOf(owner, projectSwing), pattern) + 1e-6);

  const moved = (hits: Hit[], oldCount: number, newCount: number): Hit[] =>
    sortHits(
      hits.map((hit) => {
        const nearest = Math.round(
          stepsIn(stepSize, exactStepTicks(lane.stepSize, hit.step) + hit.nudgeTicks),
        );
        const step = clamp(
          nearest,
          hit.step < oldCount ? { min: 0, max: newCount - 1 } : { min: newCount, max: LIMITS.step.max },
        );
        const nudgeTicks = clamp(
          heardTick(lane, hit.step) + hit.nudgeTicks - heardTick(next, step),
          LIMITS.nudgeTicks,
        );
        return { ...hit, step: Math.min(step, LIMITS.step.max), nudgeTicks };
      }),
    );
  const alternates = lane.alternates.map((alternate) => {
    const resized = patched(alternate, { lengthSteps: rescaled(alternate.lengthSteps) });
    return {
      ...resized,
      hits: moved(alternate.hits, stepCount(pattern, lane, alternate), stepCount(pattern, next, resized)),
    };
  });
  return { ...next, hits: moved(lane.hits, stepCount(pattern, lane), stepCount(pattern, next)), alternates };
}
