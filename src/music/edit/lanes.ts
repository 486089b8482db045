import { MAX_ALTERNATES } from '../model/limits';
import type { Alternate, Fraction, Lane, Pattern, Swing } from '../model/types';
import { UserError } from '../model/UserError';
import { isTuplet, stepsIn } from '../time/steps';
import { patternSwing, sameSwing } from '../time/swing';
import { patched, type Edit, type RowRef } from './change';
import { regridded } from './regrid';
import { updateLane } from './rows';

/** A lane that follows its pattern's swing goes on doing so, except in tuplets, as one that follows the project's does. */
export function setStepSize(ref: RowRef, stepSize: Fraction): Edit {
  return updateLane(ref, ({ pattern, lane }, { swing }) => {
    const own = patternSwing(pattern);
    const follows = own && sameSwing(lane.swing, isTuplet(lane.stepSize) ? undefined : own);
    if (!follows || isTuplet(stepSize) === isTuplet(lane.stepSize))
      return regridded(pattern, lane, stepSize, swing);
    const next = regridded(pattern, patched(lane, { swing: undefined }), stepSize, own);
    return patched(next, { swing: isTuplet(stepSize) ? undefined : own });
  });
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
