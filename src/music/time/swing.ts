import type { Lane, Pattern, Swing } from '../model/types';
import { barTicks, PPQ } from './meter';
import { isTuplet } from './steps';

const STRAIGHT: Swing = { percent: 50, unit: 16 };

/** Swing would only make a triplet limp, so tuplet lanes take none unless they ask for it. */
export function swingOf(lane: Lane, projectSwing: Swing): Swing {
  return lane.swing ?? (isTuplet(lane.stepSize) ? STRAIGHT : projectSwing);
}

/**
 * Swing as a warp of time: the middle of each pair moves late, and its ends stay.
 * Pairs count from each bar line, so the odd eighth that ends a bar of 7/8 stays straight.
 * `tick` counts from the start of any pass of the pattern. Not rounded.
 */
export function swingTick(tick: number, swing: Swing, pattern: Pattern): number {
  if (swing.percent === 50) return tick;
  const pair = (8 * PPQ) / swing.unit;
  const inPattern = tick % pattern.lengthTicks;
  const inBar = inPattern % barTicks(pattern.meter);
  const inPair = inBar % pair;
  const room = Math.min(barTicks(pattern.meter) - inBar, pattern.lengthTicks - inPattern) + inPair;
  if (room < pair - 1e-6) return tick;
  return tick + (swing.percent / 50 - 1) * Math.min(inPair, pair - inPair);
}
