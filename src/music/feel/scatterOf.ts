import { roll } from '../notes/dice';
import { PPQ } from '../time/meter';
import type { FeelWeights } from './FeelNetwork';
import { centredBy, type Lean, type PlacedHit } from './Lean';

/** Shares of the variance. A drummer's errors drift over beats, and limbs that strike together err together. */
const SHARES = { drift: 0.5, together: 0.1, own: 0.4 };
const DRIFT_TICKS = 2 * PPQ;
/** A normal distribution's standard deviation, for a mean absolute deviation of 1. */
const DEVIATION = Math.sqrt(Math.PI / 2);

/** Close to normal, with a variance of 1 and no far outliers. */
function bell(...keys: number[]): number {
  return 2 * (roll(...keys, 0) + roll(...keys, 1) + roll(...keys, 2) - 1.5);
}

function noise(seed: number, { tick, part }: PlacedHit, field: number): number {
  const knot = Math.floor(tick / DRIFT_TICKS);
  const angle = ((tick / DRIFT_TICKS - knot) * Math.PI) / 2;
  const drift = Math.cos(angle) * bell(seed, field, knot) + Math.sin(angle) * bell(seed, field, knot + 1);
  const [together, own] = [-1, part].map((who) => bell(seed, field, Math.round(tick), who + 2, 0));
  return (
    Math.sqrt(SHARES.drift) * drift +
    Math.sqrt(SHARES.together) * (together ?? 0) +
    Math.sqrt(SHARES.own) * (own ?? 0)
  );
}

/** What no model predicts, at the size that real drummers show. */
export function scatterOf(
  hits: PlacedHit[],
  sizes: FeelWeights['scatter'],
  seed: number,
  bpm: number,
): Lean[] {
  const ticksPerMs = (bpm * PPQ) / 60_000;
  const ticks = centredBy(
    hits.map((hit) => noise(seed, hit, 0) * (sizes[hit.part]?.ms ?? 0) * DEVIATION * ticksPerMs),
  );
  return hits.map((hit, index) => ({
    ticks: ticks[index] ?? 0,
    velocity: noise(seed, hit, 1) * (sizes[hit.part]?.velocity ?? 0) * DEVIATION,
  }));
}
