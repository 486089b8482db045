import { createHit } from '../model/create';
import { clamp, LIMITS } from '../model/limits';
import type { Fraction, Hit } from '../model/types';
import { stepCount, stepsIn, stepTick } from '../time/steps';
import { patched, type Edit } from './change';
import { mergedHits, placedAt } from './hits';
import { reshape, wholePattern, type Region } from './region';

function wrap(index: number, length: number): number {
  return ((index % length) + length) % length;
}

/** Each row turns by its own steps; what leaves one end comes in at the other. */
export function rotate(region: Region, steps: number): Edit {
  return reshape(region, (hits, { first, end }) =>
    hits.map((hit) => patched(hit, { step: first + wrap(hit.step - first + steps, end - first) })),
  );
}

export function reverse(region: Region): Edit {
  return reshape(region, (hits, { first, end }) =>
    hits.map((hit) => patched(hit, { step: first + end - 1 - hit.step, nudgeTicks: 0 - hit.nudgeTicks })),
  );
}

/** `pulses` spread as evenly as can be over `steps`, the first on step `rotation`: 3 in 8 is x--x--x-. */
export function euclideanSteps(pulses: number, steps: number, rotation = 0): boolean[] {
  return Array.from({ length: steps }, (_, step) => (wrap(step - rotation, steps) * pulses) % steps < pulses);
}

export function fillEuclidean(region: Region, pulses: number, velocity: number): Edit {
  return reshape(region, (_, { first, end }) =>
    euclideanSteps(pulses, end - first).flatMap((on, index) =>
      on ? [createHit(first + index, { velocity })] : [],
    ),
  );
}

/** Two strokes that were played this close together are one flam. */
const WIDEST_FLAM_TICKS = 160;

/** Each close pair of strokes that would land on one step, as one hit with a grace note. */
function withFlams(hits: Hit[], stepSize: Fraction): Hit[] {
  const tickOf = ({ step, nudgeTicks }: Hit): number => stepTick(stepSize, step) + nudgeTicks;
  const nearestStep = (hit: Hit): number => Math.round(stepsIn(stepSize, tickOf(hit)));
  const joined: Hit[] = [];
  for (const hit of hits.toSorted((a, b) => tickOf(a) - tickOf(b))) {
    const grace = joined.at(-1);
    const flamTicks = grace ? tickOf(hit) - tickOf(grace) : 0;
    const isFlam =
      grace &&
      flamTicks > 0 &&
      flamTicks <= WIDEST_FLAM_TICKS &&
      nearestStep(grace) === nearestStep(hit) &&
      [grace, hit].every((each) => !each.flamTicks && !each.ratchet && !each.condition);
    if (isFlam) joined.splice(-1, 1, { ...hit, flamTicks, velocity: Math.max(hit.velocity, grace.velocity) });
    else joined.push(hit);
  }
  return joined;
}

/**
 * Pulls each hit towards the step nearest to where it is heard. Of hits that land together, two close ones become a flam,
 * and others the loudest.
 * One just before its lane's end is an early downbeat: in a loop it goes round to step 1, and in a song it meets the end.
 */
export function quantise(region: Region, percent: number): Edit {
  return reshape(region, (hits, _, { pattern, lane, alternate }, { song }) => {
    if (hits.every(({ nudgeTicks }) => nudgeTicks === 0)) return hits;
    const steps = stepCount(pattern, lane, alternate);
    const pulled = (percent === 100 ? withFlams(hits, lane.stepSize) : hits).map((hit) => {
      const tick = stepTick(lane.stepSize, hit.step) + hit.nudgeTicks;
      const near = placedAt({ ...hit, nudgeTicks: 0 }, tick, lane.stepSize, steps + 1);
      const nudgeTicks = Math.round(near.nudgeTicks * (1 - percent / 100)) + 0;
      if (near.step < steps) return { ...near, nudgeTicks };
      if (nudgeTicks === 0 && song.length === 0) return { ...near, step: 0, nudgeTicks };
      return placedAt(
        { ...hit, nudgeTicks: 0 },
        stepTick(lane.stepSize, steps) + nudgeTicks,
        lane.stepSize,
        steps,
      );
    });
    return mergedHits([], pulled);
  });
}

export function quantiseEverything(percent: number): Edit {
  return (project) => {
    // Each pattern is edited as a project of its own, which keeps a long import linear.
    const patterns = project.patterns.flatMap(
      (pattern) => quantise(wholePattern(pattern), percent)({ ...project, patterns: [pattern] }).patterns,
    );
    return patterns.every((pattern, index) => pattern === project.patterns[index])
      ? project
      : { ...project, patterns };
  };
}

/** A hit is tied to the next when it lasts until then; one without a length lasts for its step. Each chain becomes one long hit. */
export function joinTied(region: Region): Edit {
  return reshape(region, (hits, _, { lane: { stepSize } }) => {
    const startOf = (hit: Hit): number => stepTick(stepSize, hit.step) + hit.nudgeTicks;
    const endOf = (hit: Hit): number =>
      hit.lengthTicks ? startOf(hit) + hit.lengthTicks : stepTick(stepSize, hit.step + 1);
    const joined: Hit[] = [];
    for (const hit of hits) {
      const last = joined.at(-1);
      if (!last || endOf(last) < Math.min(startOf(hit), stepTick(stepSize, hit.step))) joined.push(hit);
      else {
        const lengthTicks = clamp(Math.max(endOf(last), endOf(hit)) - startOf(last), LIMITS.noteTicks);
        joined.splice(-1, 1, { ...last, lengthTicks });
      }
    }
    return joined;
  });
}
