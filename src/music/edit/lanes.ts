import { sortHits } from '../model/create';
import { clamp, LIMITS, MAX_ALTERNATES } from '../model/limits';
import type { Alternate, Fraction, Hit, Lane, Pattern, Swing } from '../model/types';
import { UserError } from '../model/UserError';
import { fraction, greatestCommonDivisor, sameFraction } from '../time/fraction';
import { exactStepTicks, isValidStepSize, stepCount, stepsIn } from '../time/steps';
import { swingOf, swingTick } from '../time/swing';
import { patched, type Edit, type RowRef } from './change';
import { updateLane } from './rows';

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

export function setStepSize(ref: RowRef, stepSize: Fraction): Edit {
  return updateLane(ref, ({ pattern, lane }, { swing }) => regridded(pattern, lane, stepSize, swing));
}

/** A length that is exactly the pattern's is left out, so that the lane grows and shrinks with it. */
export function withLength(pattern: Pattern, lane: Lane, steps: number | undefined): Lane {
  return patched(lane, {
    lengthSteps: steps === stepsIn(lane.stepSize, pattern.lengthTicks) ? undefined : steps,
  });
}

export function setLaneLength(ref: RowRef, steps: number | undefined): Edit {
  return updateLane(ref, ({ pattern, lane }) => withLength(pattern, lane, steps));
}

export function setLaneSwing(ref: RowRef, swing: Swing | undefined): Edit {
  return updateLane(ref, ({ lane }) => patched(lane, { swing }));
}

/** Starts as a copy of the lane that plays on every fourth pass. */
export function addAlternate(ref: RowRef): Edit {
  return updateLane(ref, ({ lane }) => {
    if (lane.alternates.length >= MAX_ALTERNATES)
      throw new UserError(`A lane can have ${MAX_ALTERNATES} alternates at most.`);
    return {
      ...lane,
      alternates: [...lane.alternates, { firstPass: 4, every: 4, priority: 1, hits: lane.hits }],
    };
  });
}

export function patchAlternate(ref: RowRef, patch: Partial<Alternate>): Edit {
  return updateLane(ref, ({ lane, alternate }) => {
    const next = alternate && patched(alternate, patch);
    if (!next || next === alternate) return lane;
    if (next.lastPass !== undefined && next.lastPass < next.firstPass)
      throw new UserError('The last pass cannot come before the first.');
    return { ...lane, alternates: lane.alternates.map((other) => (other === alternate ? next : other)) };
  });
}

export function removeAlternate(ref: RowRef): Edit {
  return updateLane(ref, ({ lane, alternate }) =>
    alternate ? { ...lane, alternates: lane.alternates.filter((other) => other !== alternate) } : lane,
  );
}

/** Whether what the lane plays depends on which pass it is. */
export function countsPasses({ alternates, hits }: Lane): boolean {
  return (
    alternates.length > 0 ||
    hits.some(({ condition }) => condition && condition !== 'fill' && condition !== 'notFill')
  );
}
