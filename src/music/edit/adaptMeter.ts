import { sortHits } from '../model/create';
import type { Hit, Lane, Meter, Pattern, Swing, Ticks } from '../model/types';
import { greatestCommonDivisor } from '../time/fraction';
import { barTicks, sameMeter } from '../time/meter';
import { exactStepTicks, stepCount, stepsIn } from '../time/steps';
import type { Edit } from './change';
import { placedAt } from './hits';
import { onWholeSteps } from './layer';
import { movedControls, repeatsOf } from './movedControls';
import { barCount, requirePatternTicks } from './patterns';
import { updatePattern } from './rows';

/**
 * Bar by bar, never rescaling: a shorter bar loses its tail, and a longer one repeats its opening at the end.
 * Lanes with a length of their own run across bar lines anyway, and stay as they are.
 */
export function adaptedToMeter(pattern: Pattern, meter: Meter, swing: Swing): Pattern {
  if (sameMeter(pattern.meter, meter)) return pattern;
  const oldBar = barTicks(pattern.meter);
  const newBar = barTicks(meter);
  const bars = barCount(pattern);
  const lanes = pattern.lanes.map((original) => {
    if (original.lengthSteps) return original;
    // A single bar that only loses its tail needs no finer steps.
    const lane =
      bars === 1 && newBar < oldBar
        ? original
        : onWholeSteps(pattern, original, greatestCommonDivisor(oldBar, newBar), swing);
    const adapt = (hits: Hit[]): Hit[] =>
      sortHits(
        hits
          .filter(({ step }) => step < stepCount(pattern, lane))
          .flatMap((hit) => {
            const tick = exactStepTicks(lane.stepSize, hit.step);
            const bar = Math.floor(tick / oldBar);
            const copies: Hit[] = [];
            for (let inBar = tick - bar * oldBar; inBar < newBar; inBar += oldBar)
              copies.push(placedAt(hit, bar * newBar + inBar, lane.stepSize));
            return copies;
          }),
      );
    const alternates = lane.alternates.map((alternate) =>
      alternate.lengthSteps ? alternate : { ...alternate, hits: adapt(alternate.hits) },
    );
    return { ...lane, hits: adapt(lane.hits), alternates };
  });
  const controls = movedControls(pattern, (tick) =>
    repeatsOf(tick % oldBar, oldBar, newBar).map((inBar) => Math.floor(tick / oldBar) * newBar + inBar),
  );
  return { ...pattern, ...controls, meter, lengthTicks: requirePatternTicks(bars * newBar), lanes };
}

/**
 * Each hit stays on its bar and beat. Those that no longer fit wait past the lane's end, in order of step and then
 * of bar, and come back if the bar grows again.
 */
function rebarred(pattern: Pattern, original: Lane, newBar: Ticks, swing: Swing): Lane {
  const [oldBar, bars] = [barTicks(pattern.meter), barCount(pattern)];
  if (original.lengthSteps || bars === 1) return original;
  const lane = onWholeSteps(pattern, original, greatestCommonDivisor(oldBar, newBar), swing);
  const [oldSteps, steps] = [stepsIn(lane.stepSize, oldBar), stepsIn(lane.stepSize, newBar)];
  const moved = (hit: Hit): Hit => {
    const isHidden = hit.step >= bars * oldSteps;
    const bar = isHidden ? hit.step % bars : Math.floor(hit.step / oldSteps);
    const inBar = isHidden ? Math.floor(hit.step / bars) : hit.step - bar * oldSteps;
    const step = inBar < steps ? bar * steps + inBar : inBar * bars + bar;
    return placedAt(hit, exactStepTicks(lane.stepSize, step), lane.stepSize);
  };
  const alternates = lane.alternates.map((alternate) =>
    alternate.lengthSteps ? alternate : { ...alternate, hits: sortHits(alternate.hits.map(moved)) },
  );
  return { ...lane, hits: sortHits(lane.hits.map(moved)), alternates };
}

/** Keeps the number of bars. New beats are silent. */
export function setMeter(patternId: string, meter: Meter): Edit {
  return updatePattern(patternId, (pattern, { swing }) => {
    if (sameMeter(meter, pattern.meter))
      return `${meter.groups}` === `${pattern.meter.groups}` ? pattern : { ...pattern, meter };
    const [oldBar, newBar, bars] = [barTicks(pattern.meter), barTicks(meter), barCount(pattern)];
    const controls = movedControls(pattern, (tick) =>
      tick % oldBar < newBar ? [Math.floor(tick / oldBar) * newBar + (tick % oldBar)] : [],
    );
    return {
      ...pattern,
      ...(bars > 1 && controls),
      meter,
      lengthTicks: requirePatternTicks(bars * newBar),
      lanes: pattern.lanes.map((lane) => rebarred(pattern, lane, newBar, swing)),
    };
  });
}
