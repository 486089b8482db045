// How a pattern's nudges are to be read: as a few touches on a typed beat, or as a performance with a swing of its own.
import type { Pattern, Swing, Ticks } from '../model/types';
import { barTicks, PPQ } from '../time/meter';
import { exactStepTicks } from '../time/steps';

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
const NEAR_BEAT_TICKS = 100;
/** An error counts in full from here, so that a fill or a flam does not decide. */
const FURTHEST_TICKS = 70;
/** In full errors: what it takes to differ from the rest of the song, and to call the whole swung. */
const OWN_SWING_COST = 8;
const LEAST_GAIN = { share: 0.25, errors: 1.5 };

const SWINGS: (Swing | undefined)[] = [
  undefined,
  ...[58, 61, 64, 67, 70].map((percent): Swing => ({ percent, unit: 16 })),
  ...[58, 61, 64, 67, 70, 73].map((percent): Swing => ({ percent, unit: 8 })),
];

/** Where in a beat a drummer with this swing may strike. */
function placesOf(swing: Swing | undefined): Ticks[] {
  const late = (swing?.percent ?? 50) / 100;
  const places = swing?.unit === 8 ? [0, 1 / 3, late, 1] : [0, late / 2, 0.5, 0.5 + late / 2, 1];
  return places.map((place) => place * PPQ);
}

interface Evidence extends Pick<Manner, 'isPlayed' | 'leanTicks'> {
  hitCount: number;
  /** For each of `SWINGS`. Empty where too few hits are nudged to tell. */
  costs: number[];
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
    return { isPlayed, leanTicks: 0, hitCount: hits.length, costs: [] };
  const leans = hits
    .map(({ tick }) => tick - Math.round(tick / PPQ) * PPQ)
    .filter((lean) => Math.abs(lean) < NEAR_BEAT_TICKS);
  const leanTicks = isPlayed ? (leans.sort((a, b) => a - b)[leans.length >> 1] ?? 0) : 0;
  // Where eighths are the beat they cannot swing.
  const costs = SWINGS.map((swing) => placesOf(swing?.unit === pattern.meter.unit ? undefined : swing)).map(
    (places) =>
      hits.reduce((cost, { tick }) => {
        const inBeat = (tick - leanTicks + 8 * PPQ) % PPQ;
        const error = places.reduce(
          (least, place) => Math.min(least, Math.abs(inBeat - place)),
          FURTHEST_TICKS,
        );
        return cost + (error / FURTHEST_TICKS) ** 2;
      }, 0),
  );
  return { isPlayed, leanTicks, hitCount: hits.length, costs };
}

function bestSwing(costs: number[]): number {
  const [straight = 0] = costs;
  const least = Math.min(...costs);
  return straight - least > Math.max(LEAST_GAIN.errors, LEAST_GAIN.share * straight)
    ? costs.indexOf(least)
    : 0;
}

const known = new WeakMap<Pattern, Evidence>();

export function mannersOf(patterns: Pattern[]): Map<string, Manner> {
  const evidence = patterns.map((pattern) => {
    const found = known.get(pattern) ?? evidenceOf(pattern);
    known.set(pattern, found);
    return { id: pattern.id, ...found };
  });
  const usual = bestSwing(
    SWINGS.map((_, index) => evidence.reduce((sum, { costs }) => sum + (costs[index] ?? 0), 0)),
  );
  return new Map(
    evidence.map(({ id, costs, isPlayed, leanTicks, hitCount }) => {
      const own = bestSwing(costs);
      const differs = (costs[usual] ?? 0) - (costs[own] ?? 0) > OWN_SWING_COST;
      const chosen = differs ? own : usual;
      const spreadTicks = FURTHEST_TICKS * Math.sqrt((costs[chosen] ?? 0) / Math.max(1, hitCount));
      return [id, { isPlayed, leanTicks, spreadTicks, swing: costs.length > 0 ? SWINGS[chosen] : undefined }];
    }),
  );
}
