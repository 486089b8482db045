// Makes a pattern of strokes that were played with no beat running.
import { createHit, createLane, createPattern, sortHits } from '../model/create';
import type { Meter, Pattern, Swing } from '../model/types';
import { barTicks, PPQ } from '../time/meter';
import { swingTick } from '../time/swing';

export interface FreeStroke {
  drumId: string;
  velocity: number;
  atMs: number;
}

const STEP_TICKS = PPQ / 4;
const TEMPOS = { slowest: 60, fastest: 180, step: 0.25 };
/** How much it counts that strokes lie on sixteenths, eighths and beats. Twice the tempo always fits the first as well. */
const GRID_WEIGHTS = [
  [4, 1],
  [2, 0.6],
  [1, 0.3],
] as const;
/** What a tempo an octave from the expected one loses. */
const OCTAVE_COST = 0.9;

/** The tempo whose grid the strokes fit best, counted from the first. Of those that fit alike, the nearest to `expectedBpm`. */
export function tempoOf(strokes: FreeStroke[], expectedBpm: number): number {
  const firstMs = strokes[0]?.atMs ?? 0;
  const fitOf = (bpm: number): number => {
    let fit = 0;
    for (const { atMs } of strokes)
      for (const [division, weight] of GRID_WEIGHTS)
        fit += weight * Math.cos((2 * Math.PI * division * (atMs - firstMs) * bpm) / 60_000);
    return fit / strokes.length - OCTAVE_COST * Math.abs(Math.log2(bpm / expectedBpm));
  };
  let best = { bpm: expectedBpm, fit: fitOf(expectedBpm) };
  for (let bpm = TEMPOS.slowest; bpm <= TEMPOS.fastest; bpm += TEMPOS.step)
    if (fitOf(bpm) > best.fit) best = { bpm, fit: fitOf(bpm) };
  return best.bpm;
}

/** The first stroke is its first beat. Each hit keeps its timing as a nudge, whatever the swing. */
export function patternOfStrokes(strokes: FreeStroke[], bpm: number, meter: Meter, swing: Swing): Pattern {
  const firstMs = strokes[0]?.atMs ?? 0;
  const placed = strokes.map((stroke) => {
    const tick = Math.round(((stroke.atMs - firstMs) * bpm * PPQ) / 60_000);
    return { ...stroke, tick, step: Math.round(tick / STEP_TICKS) };
  });
  // A player often ends on the first beat of the next bar, which is where the loop begins again.
  const lengthTicks =
    Math.max(1, Math.ceil(((placed.at(-1)?.step ?? 0) * STEP_TICKS) / barTicks(meter))) * barTicks(meter);
  const pattern = createPattern('', { name: 'Captured', meter, lengthTicks });
  const lanes = [...new Set(strokes.map(({ drumId }) => drumId))].map((id) => {
    const hits = placed
      .filter(({ drumId, step }) => drumId === id && step * STEP_TICKS < lengthTicks)
      .map(({ step, tick, velocity }) =>
        createHit(step, {
          velocity,
          nudgeTicks: tick - Math.round(swingTick(step * STEP_TICKS, swing, pattern)),
        }),
      );
    return createLane(id, { hits: sortHits(hits) });
  });
  return { ...pattern, lanes };
}
