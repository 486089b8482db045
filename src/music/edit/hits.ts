import { createHit, sortHits } from '../model/create';
import { clamp, LIMITS } from '../model/limits';
import type { Fraction, Hit, Project } from '../model/types';
import { stepsIn, stepTick } from '../time/steps';
import { patched, type Edit, type Row, type RowRef } from './change';
import { updateLane } from './rows';

export function updateHits(ref: RowRef, update: (row: Row, project: Project) => Hit[]): Edit {
  return updateLane(ref, (row, project) => {
    const { lane, alternate } = row;
    const isPitched = project.drums.some(({ id, pitched }) => id === ref.drumId && pitched);
    // A note that is moved or pasted onto a plain drum becomes a plain hit.
    const hits = sortHits(update(row, project)).map((hit) =>
      isPitched || (hit.pitch === undefined && !hit.glide)
        ? hit
        : patched(hit, { pitch: undefined, glide: undefined }),
    );
    if (hits.length === row.hits.length && hits.every((hit, index) => hit === row.hits[index])) return lane;
    if (!alternate) return { ...lane, hits };
    return {
      ...lane,
      alternates: lane.alternates.with(lane.alternates.indexOf(alternate), { ...alternate, hits }),
    };
  });
}

export function addHit(ref: RowRef, hit: Hit): Edit {
  return updateHits(ref, ({ hits }) => [...hits, hit]);
}

/** Leaves a step that already has a hit as it is. */
export function paintStep(ref: RowRef, step: number, velocity: number): Edit {
  return updateHits(ref, ({ hits }) =>
    hits.some((hit) => hit.step === step) ? hits : [...hits, createHit(step, { velocity })],
  );
}

export function eraseStep(ref: RowRef, step: number): Edit {
  return updateHits(ref, ({ hits }) => hits.filter((hit) => hit.step !== step));
}

export function removeHit(ref: RowRef, removed: Hit): Edit {
  return updateHits(ref, ({ hits }) => hits.filter((hit) => hit !== removed));
}

export function patchHits(ref: RowRef, patchFor: (hit: Hit) => Partial<Hit> | undefined): Edit {
  return updateHits(ref, ({ hits }) => hits.map((hit) => patched(hit, patchFor(hit) ?? {})));
}

/** The hit on the step nearest to `tick`, with what is left over added to its nudge. */
export function placedAt(hit: Hit, tick: number, stepSize: Fraction, steps = Infinity): Hit {
  const step = clamp(Math.round(stepsIn(stepSize, tick)), {
    min: 0,
    max: Math.min(steps - 1, LIMITS.step.max),
  });
  return {
    ...hit,
    step,
    nudgeTicks: clamp(hit.nudgeTicks + Math.round(tick) - stepTick(stepSize, step), LIMITS.nudgeTicks),
  };
}

/** Adds `incoming`. Of two hits in exactly one place, the louder stays. */
export function mergedHits(hits: Hit[], incoming: Hit[]): Hit[] {
  const byPlace = new Map<string, Hit>();
  for (const hit of [...hits, ...incoming]) {
    const place = `${hit.step} ${hit.nudgeTicks} ${hit.pitch} ${JSON.stringify(hit.condition)}`;
    if (hit.velocity > (byPlace.get(place)?.velocity ?? 0)) byPlace.set(place, hit);
  }
  return sortHits([...byPlace.values()]);
}
