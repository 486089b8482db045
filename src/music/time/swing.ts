import type { Lane, Pattern, Project, Swing } from '../model/types';
import { barTicks, PPQ } from './meter';
import { isTuplet } from './steps';

const STRAIGHT: Swing = { percent: 50, unit: 16 };

/** Swing would only make a triplet limp, so tuplet lanes take none unless they ask for it. */
export function swingOf(lane: Lane, projectSwing: Swing): Swing {
  return lane.swing ?? (isTuplet(lane.stepSize) ? STRAIGHT : projectSwing);
}

export function sameSwing(a: Swing | undefined, b: Swing | undefined): boolean {
  return a?.percent === b?.percent && a?.unit === b?.unit;
}

/**
 * A pattern's own swing, as a library groove has: the commonest among its lanes, if none of them follows the project's.
 * Tuplet lanes have no say, and nor do empty ones while any has hits.
 */
export function patternSwing({ lanes }: Pattern): Swing | undefined {
  const even = lanes.filter(({ stepSize }) => !isTuplet(stepSize));
  const played = even.filter(({ hits }) => hits.length > 0);
  const swings = (played.length > 0 ? played : even).map(({ swing }) => swing);
  if (swings.includes(undefined)) return undefined;
  const shareOf = (swing?: Swing): number => swings.filter((other) => sameSwing(other, swing)).length;
  return swings.reduce((best, swing) => (shareOf(swing) > shareOf(best) ? swing : best), swings[0]);
}

/** The swing that the Swing slider shows for a pattern. */
export function heardSwing(project: Pick<Project, 'swing'>, pattern: Pattern): Swing {
  return patternSwing(pattern) ?? project.swing;
}

/** A lane's swing, where that is not what it would have by following the slider. */
export function ownSwingOf({ swing, stepSize }: Lane, heard: Swing): Swing | undefined {
  const usual = isTuplet(stepSize) ? STRAIGHT : heard;
  return sameSwing(swing, usual) || (swing?.percent === 50 && usual.percent === 50) ? undefined : swing;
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
