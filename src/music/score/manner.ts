// How a pattern's nudges are to be read: as a few touches on a typed beat, or as a performance with a swing of its own.
import type { Pattern, Swing, Ticks } from '../model/types';
import { barTicks, PPQ } from '../time/meter';
import { exactStepTicks } from '../time/steps';
import { once } from './Recent';

export interface Manner {
  /** Most of its hits are off their steps. */
  isPlayed: boolean;
  /** The swing that its nudges hold. */
  swing: Swing | undefined;
  /** How far behind the click its beats fall. */
  leanTicks: Ticks;
  /** How far its hits usually stray from their places. */
  spreadTicks: Ticks;
}

const PLAYED_SHARE = 0.7;
const NUDGED_SHARE = 0.15;
const NEAR_BEAT_TICKS = 130;
/** An error counts in full from here, so that a fill or a flam does not decide. */
const FURTHEST_TICKS = 110;
const FINE_PLACE_COST = 0.3;
/** In full errors: what it takes to differ from the rest of the song, and to call the whole swung. */
const OWN_SWING_COST = 8;
const LEAST_GAIN = { share: 0.15, errors: 1 };

const SWINGS: (Swing | undefined)[] = [
  undefined,
  ...[58, 61, 64, 67, 70].map((percent): Swing => ({ percent, unit: 16 })),
  ...[58, 61, 64, 67, 70, 73].map((percent): Swing => ({ percent, unit: 8 })),
];

interface Evidence extends Omit<Manner, 'swing'> {
  /** For each of `SWINGS`. Empty where too few hits are nudged to tell. */
  costs: number[];
}

/** How badly a swing explains a hit between two beats. A finer grid fits anything better, so its fine places cost. */
function costOf(inBeat: Ticks, swing: Swing | undefined): number {
  const late = (swing?.percent ?? 50) / 100;
  const errorAt = (place: number): number =>
    Math.min(1, Math.abs(inBeat - place * PPQ) / FURTHEST_TICKS) ** 2;
  if (swing?.unit === 8) return Math.min(errorAt(late), errorAt(1 / 3) + FINE_PLACE_COST);
  return Math.min(errorAt(0.5), Math.min(errorAt(late / 2), errorAt(0.5 + late / 2)) + FINE_PLACE_COST);
}

function evidenceOf(pattern: Pattern): Evidence {
  const hits = pattern.lanes.flatMap(({ hits: own, stepSize }) =>
    own.map(({ step, nudgeTicks }) => ({
      nudgeTicks,
      tick: (exactStepTicks(stepSize, step) % barTicks(pattern.meter)) + nudgeTicks,
    })),
  );
  const nudged = hits.filter(({ nudgeTicks }) => Math.abs(nudgeTicks) > 1).length;
  const isPlayed = nudged > PLAYED_SHARE * hits.length;
  if (nudged <= NUDGED_SHARE * hits.length || pattern.meter.unit > 8)
    return { isPlayed, leanTicks: 0, spreadTicks: 0, costs: [] };

  const fromBeat = (tick: Ticks): Ticks => tick - Math.round(tick / PPQ) * PPQ;
  const leans = hits.map(({ tick }) => fromBeat(tick)).filter((lean) => Math.abs(lean) < NEAR_BEAT_TICKS);
  const leanTicks = isPlayed ? (leans.sort((a, b) => a - b)[leans.length >> 1] ?? 0) : 0;
  const spreadTicks = Math.sqrt(
    leans.reduce((sum, lean) => sum + (lean - leanTicks) ** 2, 0) / Math.max(1, leans.length),
  );
  const between = hits
    .map(({ tick }) => fromBeat(tick - leanTicks))
    .filter((tick) => Math.abs(tick) >= NEAR_BEAT_TICKS)
    .map((tick) => (tick + PPQ) % PPQ);
  // Where eighths are the beat they cannot swing.
  const costs = SWINGS.map((swing) =>
    between.reduce(
      (cost, tick) => cost + costOf(tick, swing?.unit === pattern.meter.unit ? undefined : swing),
      0,
    ),
  );
  return { isPlayed, leanTicks, spreadTicks, costs };
}

function bestSwing(costs: number[]): number {
  const [straight = 0] = costs;
  const least = Math.min(...costs);
  return straight - least > Math.max(LEAST_GAIN.errors, LEAST_GAIN.share * straight)
    ? costs.indexOf(least)
    : 0;
}

const knownEvidenceOf = once(evidenceOf);

export function mannersOf(patterns: Pattern[]): Map<string, Manner> {
  const evidence = patterns.map((pattern) => ({ id: pattern.id, ...knownEvidenceOf(pattern) }));
  const usual = bestSwing(
    SWINGS.map((_, index) => evidence.reduce((sum, { costs }) => sum + (costs[index] ?? 0), 0)),
  );
  return new Map(
    evidence.map(({ id, costs, isPlayed, leanTicks, spreadTicks }) => {
      const own = bestSwing(costs);
      const differs = (costs[usual] ?? 0) - (costs[own] ?? 0) > OWN_SWING_COST;
      const chosen = differs ? own : usual;
      return [id, { isPlayed, leanTicks, spreadTicks, swing: costs.length > 0 ? SWINGS[chosen] : undefined }];
    }),
  );
}
