import { sortHits } from '../model/create';
import { clamp, LIMITS } from '../model/limits';
import type { Fraction, Hit, Lane, Pattern } from '../model/types';
import { fraction, multiply } from '../time/fraction';
import { barTicks } from '../time/meter';
import { isValidStepSize, stepCount, stepsIn } from '../time/steps';
import { inTurn, isEmptyLane, patched, type Edit } from './change';
import { setStepSize, withLength } from './lanes';
import { movedControls, repeatsOf } from './movedControls';
import { requirePatternTicks } from './patterns';
import { lift, copy, isWholeLanes, paste, type Region } from './region';
import { requireLaneSteps, requireStepSize } from './regrid';
import { rowOf, updateLane, updatePattern } from './rows';

function scaledHit(hit: Hit, { num, den }: Fraction): Hit {
  const nudgeTicks = clamp(Math.round((hit.nudgeTicks * num) / den) + 0, LIMITS.nudgeTicks);
  return patched(hit, {
    nudgeTicks,
    lengthTicks: hit.lengthTicks && clamp(Math.round((hit.lengthTicks * num) / den), LIMITS.noteTicks),
  });
}

/** The lane keeps its steps and each step changes size, so nothing is rounded. A lane made shorter repeats. */
function scaledLane(before: Pattern, after: Pattern, lane: Lane, ratio: Fraction): Lane {
  if (isEmptyLane(lane)) return lane;
  const scaled = (hits: Hit[]): Hit[] => sortHits(hits.map((hit) => scaledHit(hit, ratio)));
  const stepSize = requireStepSize(multiply(lane.stepSize, ratio));
  const alternates = lane.alternates.map((alternate) => ({ ...alternate, hits: scaled(alternate.hits) }));
  return withLength(
    after,
    { ...lane, stepSize, hits: scaled(lane.hits), alternates },
    requireLaneSteps(stepCount(before, lane)),
  );
}

/** Multiplies every duration by `ratio`: 1/2 is double time. The pattern grows or shrinks by whole bars. */
export function scalePattern(patternId: string, ratio: Fraction): Edit {
  return updatePattern(patternId, (pattern) => {
    const bar = barTicks(pattern.meter);
    const resized = {
      ...pattern,
      lengthTicks: requirePatternTicks(Math.ceil((pattern.lengthTicks * ratio.num) / ratio.den / bar) * bar),
    };
    const share = ratio.num / ratio.den;
    const controls = movedControls(pattern, (tick) =>
      repeatsOf(tick * share, pattern.lengthTicks * share, resized.lengthTicks),
    );
    return {
      ...resized,
      ...controls,
      lanes: pattern.lanes.map((lane) => scaledLane(pattern, resized, lane, ratio)),
    };
  });
}

/** A part of a lane is stretched from its start, on finer steps if it needs them. */
export function scaleRegion(region: Region, ratio: Fraction): Edit {
  if (isWholeLanes(region)) {
    return inTurn(
      region.rows.map((ref) =>
        updateLane(ref, ({ pattern, lane }) => scaledLane(pattern, pattern, lane, ratio)),
      ),
    );
  }
  return (project) => {
    const clip = copy(project, region);
    const rows = clip.rows.map(({ stepSize, hits }) => {
      const scaled = hits.map(({ hit, offsetTicks }) => ({
        hit: scaledHit(hit, ratio),
        offsetTicks: (offsetTicks * ratio.num) / ratio.den,
      }));
      const finer = multiply(stepSize, fraction(1, ratio.den));
      const offGrid = scaled.some(
        ({ offsetTicks }) =>
          Math.abs(((stepsIn(stepSize, region.fromTick + offsetTicks) + 0.5) % 1) - 0.5) > 0.01,
      );
      return { stepSize: offGrid && isValidStepSize(finer) ? finer : stepSize, hits: scaled };
    });
    const refine = region.rows.map((ref, index) =>
      setStepSize(ref, rows[index]?.stepSize ?? rowOf(project, ref).lane.stepSize),
    );
    const lengthTicks = Math.round((clip.lengthTicks * ratio.num) / ratio.den);
    return inTurn([lift(region), ...refine, paste({ lengthTicks, rows }, region.rows, region.fromTick)])(
      project,
    );
  };
}
