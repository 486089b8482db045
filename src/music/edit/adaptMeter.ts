import { sortHits } from '../model/create';
import type { Hit, Meter, Pattern, Swing } from '../model/types';
import { greatestCommonDivisor } from '../time/fraction';
import { barTicks, sameMeter } from '../time/meter';
import { exactStepTicks, stepCount } from '../time/steps';
import { placedAt } from './hits';
import { onWholeSteps } from './layer';
import { movedControls, repeatsOf } from './movedControls';
import { barCount, requirePatternTicks } from './patterns';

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
