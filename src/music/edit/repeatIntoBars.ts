import { sortHits } from '../model/create';
import { LIMITS } from '../model/limits';
import type { ControlLane, Lane, Pattern, Ticks } from '../model/types';
import { barTicks } from '../time/meter';
import { exactStepTicks, stepCount, stepsIn } from '../time/steps';
import { patched, type Edit } from './change';
import { placedAt } from './hits';
import { countsPasses } from './lanes';
import { requirePatternTicks } from './patterns';
import { updatePattern } from './rows';

/** By bar, its hits written out so that bars can be compared. Hidden bars are among them. */
function contentsOfBars({ lanes, meter }: Pattern): Map<number, string> {
  const bars = new Map<number, string>();
  for (const { drumId, stepSize, hits } of lanes.filter(({ lengthSteps }) => !lengthSteps)) {
    for (const { step, ...detail } of hits) {
      const tick = Math.round(exactStepTicks(stepSize, step));
      const bar = Math.floor(tick / barTicks(meter));
      bars.set(bar, `${bars.get(bar) ?? ''}${drumId} ${tick % barTicks(meter)} ${JSON.stringify(detail)}`);
    }
  }
  return bars;
}

/** After how many bars the pattern starts to repeat itself: 2 for A B A, which goes on with B. */
function periodOf(contents: Map<number, string>, bars: number): number {
  const repeatsAfter = (period: number): boolean =>
    Array.from({ length: bars - period }).every((_, bar) => contents.get(bar) === contents.get(bar + period));
  let period = 1;
  while (!repeatsAfter(period)) period++;
  return period;
}

/**
 * Sets the number of bars. New bars carry on what is there, so the pattern does not fall silent,
 * except those that still hold hits from before it was shortened.
 */
export function repeatIntoBars(patternId: string, bars: number): Edit {
  return updatePattern(patternId, (pattern) => {
    const bar = barTicks(pattern.meter);
    const resized = patched(pattern, { lengthTicks: requirePatternTicks(bars * bar) });
    const oldBars = Math.ceil(pattern.lengthTicks / bar);
    if (bars <= oldBars) return resized;
    const contents = contentsOfBars(pattern);
    const period = periodOf(contents, oldBars);

    /** Where in the new bars a tick comes round again. */
    const echoesOf = (tick: Ticks): Ticks[] => {
      const source = Math.floor(Math.round(tick) / bar);
      const ticks: Ticks[] = [];
      for (let target = source + period; source < period && target < bars; target += period)
        if (target >= oldBars && !contents.has(target)) ticks.push(tick + (target - source) * bar);
      return ticks;
    };
    const repeatLane = (lane: Lane): Lane => {
      if (lane.lengthSteps) return lane;
      // A longer pass would change when its conditions and alternates come round.
      const steps = stepsIn(lane.stepSize, pattern.lengthTicks);
      if (countsPasses(lane) && Number.isInteger(steps) && steps <= LIMITS.laneSteps.max)
        return { ...lane, lengthSteps: steps };
      const copies = lane.hits.flatMap((hit) =>
        echoesOf(exactStepTicks(lane.stepSize, hit.step)).map((tick) =>
          placedAt(hit, tick, lane.stepSize, stepCount(resized, lane)),
        ),
      );
      return { ...lane, hits: sortHits([...lane.hits, ...copies]) };
    };
    const repeatControl = (lane: ControlLane): ControlLane => {
      if (lane.points.some(({ tick }) => tick >= oldBars * bar)) return lane;
      const copies = lane.points.flatMap(({ tick, value }) =>
        echoesOf(tick).map((at) => ({ tick: at, value })),
      );
      return { ...lane, points: [...lane.points, ...copies].sort((a, b) => a.tick - b.tick) };
    };
    return patched(resized, {
      lanes: pattern.lanes.map(repeatLane),
      controls: pattern.controls?.map(repeatControl),
    });
  });
}
