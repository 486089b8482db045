import { patched, type Row } from '../edit/change';
import { isInside, stepsOf, wholePattern, type Region } from '../edit/region';
import { rowOf } from '../edit/rows';
import { sortHits } from '../model/create';
import { clamp, LIMITS } from '../model/limits';
import type { Hit, Pattern, Project } from '../model/types';
import { PPQ } from '../time/meter';
import { exactStepTicks } from '../time/steps';
import type { FeelWeights } from './FeelNetwork';
import { feltVelocities } from './feltVelocities';
import type { Feel, Lean, PlacedHit } from './Lean';
import { partOf } from './partOf';
import { scatterOf } from './scatterOf';

/** Of a step, or of an eighth if that is less: a hit never reaches its neighbour. */
const FURTHEST_SHARE = 0.45;

export interface FeelAmounts {
  amountPercent: number;
  /** 100 is as loose as the drummers were. */
  scatterPercent: number;
}

interface PatternPlan {
  hits: PlacedHit[];
  leans: Lean[];
  scatter: Lean[];
}

function placedHits({ drums }: Project, rows: Row[], region: Omit<Region, 'rows'>): PlacedHit[] {
  return rows.flatMap((row) => {
    const { lane } = row;
    const drum = drums.find(({ id }) => id === lane.drumId);
    const range = stepsOf(row, region);
    const inside = row.hits.filter((hit) => isInside(hit, range));
    return drum
      ? inside.map((hit) => ({
          hit,
          lane,
          part: partOf(drum),
          tick: exactStepTicks(lane.stepSize, hit.step),
        }))
      : [];
  });
}

function felt(
  pattern: Pattern,
  { hits, leans, scatter }: PatternPlan,
  { amountPercent, scatterPercent }: FeelAmounts,
): Pattern {
  const mixed = (field: keyof Lean): number[] =>
    leans.map(
      (lean, index) =>
        (amountPercent / 100) * (lean[field] + (scatterPercent / 100) * (scatter[index]?.[field] ?? 0)),
    );
  const [ticks, velocities] = [mixed('ticks'), feltVelocities(hits, mixed('velocity'))];
  // Lanes and alternates may share a hit, so each lane has its own changes.
  const changed = new Map(pattern.lanes.map((lane) => [lane, new Map<Hit, Hit>()]));
  for (const [index, { hit, lane, tick }] of hits.entries()) {
    // A borrowed swing may reach past an empty step.
    const next = hits[index + 1];
    const gapTicks = (next?.lane === lane && next.tick > tick ? next.tick : pattern.lengthTicks) - tick;
    const swingTicks = Math.min(leans[index]?.ticks ?? 0, FURTHEST_SHARE * Math.min(gapTicks, PPQ / 2));
    const most = Math.max(swingTicks, FURTHEST_SHARE * Math.min(exactStepTicks(lane.stepSize), PPQ / 2));
    const shift = Math.round(
      clamp(ticks[index] ?? 0, { min: -most - Math.max(0, hit.nudgeTicks), max: most }),
    );
    const nudgeTicks = clamp(hit.nudgeTicks + shift, LIMITS.nudgeTicks) + 0;
    changed.get(lane)?.set(hit, patched(hit, { nudgeTicks, velocity: velocities[index] ?? hit.velocity }));
  }
  const lanes = pattern.lanes.map((lane) => {
    const changes = changed.get(lane);
    if (!changes?.size) return lane;
    const played = (written: Hit[]): Hit[] => sortHits(written.map((hit) => changes.get(hit) ?? hit));
    return {
      ...lane,
      hits: played(lane.hits),
      alternates: lane.alternates.map((other) => ({ ...other, hits: played(other.hits) })),
    };
  });
  return { ...pattern, lanes };
}

/** Lays any amount of a feel on the project that it was planned for, quickly enough to follow a slider. */
export type FeelPlan = (amounts: FeelAmounts) => Project;

/** Works out a feel for a region, or for every pattern. It pauses after each pattern, so that a page can breathe. */
export function* planningFeel(
  project: Project,
  feel: Feel,
  scatterSizes: FeelWeights['scatter'],
  region?: Region,
): Generator<undefined, FeelPlan> {
  const plans: (PatternPlan | undefined)[] = [];
  for (const [index, pattern] of project.patterns.entries()) {
    const { rows, ...range } = region ?? wholePattern(pattern);
    const alone = { ...project, patterns: [pattern] };
    const hits = placedHits(
      project,
      rows.filter(({ patternId }) => patternId === pattern.id).map((ref) => rowOf(alone, ref)),
      range,
    );
    const seed = project.seed * 31 + index;
    plans.push(
      hits.length > 0
        ? {
            hits,
            leans: feel(project, pattern, hits),
            scatter: scatterOf(hits, scatterSizes, seed, project.bpm),
          }
        : undefined,
    );
    yield;
  }
  return (amounts) => {
    if (amounts.amountPercent === 0 || !plans.some(Boolean)) return project;
    const patterns = project.patterns.map((pattern, index) => {
      const plan = plans[index];
      return plan ? felt(pattern, plan, amounts) : pattern;
    });
    return { ...project, patterns };
  };
}

/** The same in one go. A plan writes velocities and nudges, and nothing else. */
export function planFeel(...what: Parameters<typeof planningFeel>): FeelPlan {
  const planning = planningFeel(...what);
  for (;;) {
    const step = planning.next();
    if (step.done) return step.value;
  }
}
