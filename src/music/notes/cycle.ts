import type { Lane, Pattern } from '../model/types';
import { LimitError } from '../model/UserError';
import { greatestCommonDivisor, leastCommonMultiple } from '../time/fraction';
import { PPQ } from '../time/meter';
import { passesFrom } from './passes';

/** Past this many passes a cycle counts as never closing. */
export const MAX_CYCLE_PASSES = 9999;

/** Passes of the pattern until `lanePasses` of the lane end together with it. */
function passesToMeet(pattern: Pattern, lane: Lane, lanePasses: number): number {
  if (lane.lengthSteps === undefined) return lanePasses;
  const laneLength = lanePasses * lane.lengthSteps * lane.stepSize.num * PPQ;
  return laneLength / greatestCommonDivisor(laneLength, pattern.lengthTicks * lane.stepSize.den);
}

function commonCycle(counts: number[]): number {
  const cycle = counts.reduce(
    (total, count) => (total > MAX_CYCLE_PASSES ? total : leastCommonMultiple(total, count)),
    1,
  );
  return cycle > MAX_CYCLE_PASSES ? Infinity : cycle;
}

function lanesInUse(pattern: Pattern): Lane[] {
  return pattern.lanes.filter((lane) => lane.hits.length > 0 || lane.alternates.length > 0);
}

/** Passes of the pattern until all its lanes start together again, or Infinity. */
export function passesUntilLanesMeet(pattern: Pattern): number {
  return commonCycle(lanesInUse(pattern).map((lane) => passesToMeet(pattern, lane, 1)));
}

/** Passes of the pattern that hold every lane, condition and alternate and end where all meet, or Infinity. */
export function fullCyclePasses(pattern: Pattern): number {
  const lanes = lanesInUse(pattern);
  const cycle = commonCycle(
    lanes.map((lane) => {
      const periods = [lane, ...lane.alternates]
        .flatMap(({ hits }) => hits)
        .map(({ condition }) => (typeof condition === 'object' ? condition.of : 1));
      const endless = lane.alternates.filter(({ lastPass }) => lastPass === undefined);
      const period = commonCycle([...periods, ...endless.map(({ every }) => every)]);
      return period === Infinity ? MAX_CYCLE_PASSES + 1 : passesToMeet(pattern, lane, period);
    }),
  );
  let needed = 1;
  for (const lane of lanes) {
    const waitsAPass = [lane, ...lane.alternates].some(({ hits }) =>
      hits.some(({ condition }) => condition === 'notFirst'),
    );
    const lastPass = Math.max(
      waitsAPass ? 2 : 1,
      ...lane.alternates.map((alternate) => alternate.lastPass ?? alternate.firstPass),
    );
    let endTick = 0;
    for (const pass of passesFrom(pattern, lane, 0)) {
      endTick = pass.endTick;
      if (pass.number === lastPass) break;
    }
    needed = Math.max(needed, Math.ceil(Math.round(endTick) / pattern.lengthTicks));
  }
  const passes = cycle * Math.max(1, Math.ceil(needed / cycle));
  return passes > MAX_CYCLE_PASSES ? Infinity : passes;
}

export function passesToExport(pattern: Pattern, wanted: number | 'cycle'): number {
  const passes = wanted === 'cycle' ? fullCyclePasses(pattern) : wanted;
  if (passes < Infinity) return passes;
  throw new LimitError(
    `The lanes of “${pattern.name}” take more than ${MAX_CYCLE_PASSES} passes to meet. Export a number of passes instead.`,
  );
}
