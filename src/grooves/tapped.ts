// Finds the tempo and the steps of a beat that was tapped with no click. The first tap is beat 1.
import { SKETCH_DRUMS, type Sketch, type SketchDrum } from '../music/model/sketch';
import type { Meter, Ticks } from '../music/model/types';
import { barTicks, beatStarts, PPQ } from '../music/time/meter';

export interface Tap {
  drum: SketchDrum;
  atMs: number;
}

const TEMPOS = Array.from({ length: 131 }, (_, index) => 55 * 1.01 ** index);
/** How far the gap between two taps usually strays. */
const SLOPPY_MS = 28;
/** Costs are in the units of a log likelihood. */
const COSTS = { tempoOctave: 3, triplets: 1.5, missedStroke: 1 };
/** Of a stroke in a new place. One that an earlier bar has is free. */
const PLACE_COSTS = {
  kick: { strongBeat: 0.3, backbeat: 1.2, eighth: 1.3, other: 2.2 },
  snare: { strongBeat: 2, backbeat: 0.3, eighth: 2.2, other: 2.6 },
};

function placeCost(drum: SketchDrum, tick: Ticks, meter: Meter, stepTicks: Ticks): number {
  const beat = beatStarts(meter).indexOf(tick);
  if (beat >= 0) return PLACE_COSTS[drum][beat % 2 === 0 ? 'strongBeat' : 'backbeat'];
  const isEighth = stepTicks === PPQ / 3 ? tick % PPQ === 2 * stepTicks : tick % (PPQ / 2) === 0;
  return PLACE_COSTS[drum][isEighth ? 'eighth' : 'other'];
}

/** Each gap is rounded by itself, so a tempo that drifts loses nothing. */
function fit(taps: Tap[], meter: Meter, bpm: number, stepTicks: Ticks): { sketch: Sketch; cost: number } {
  const stepMs = (60_000 * stepTicks) / (bpm * PPQ);
  const sketch: Sketch = { meter, stepTicks, bpm: Math.round(bpm), kick: [], snare: [] };
  const lastSteps = { kick: -1, snare: -1 };
  let [step, cost] = [0, 0];
  for (const [index, { drum, atMs }] of taps.entries()) {
    const gapMs = atMs - (taps[index - 1]?.atMs ?? atMs);
    const steps = Math.max(Math.round(gapMs / stepMs), Number(lastSteps[drum] === step));
    lastSteps[drum] = step += steps;
    cost += ((gapMs - steps * stepMs) / SLOPPY_MS) ** 2 / 2;
    const tick = (step * stepTicks) % barTicks(meter);
    if (sketch[drum].includes(tick)) continue;
    sketch[drum].push(tick);
    cost += placeCost(drum, tick, meter, stepTicks);
  }
  for (const drum of SKETCH_DRUMS) sketch[drum].sort((a, b) => a - b);
  // At double the tempo one bar passes for two unlike ones, each lacking the other's strokes.
  const passes = (tick: Ticks): number => Math.floor((step * stepTicks - tick) / barTicks(meter)) + 1;
  const expected = [...sketch.kick, ...sketch.snare].reduce((sum, tick) => sum + passes(tick), 0);
  return { sketch, cost: cost + COSTS.missedStroke * (expected - taps.length) };
}

export function stepChoices(meter: Meter): Ticks[] {
  return meter.unit <= 4 ? [PPQ / 4, PPQ / 3] : [PPQ / 4];
}

/** `likelyBpm` only settles a doubt, as between a tempo and its double. */
export function sketchOfTaps(taps: Tap[], meter: Meter, likelyBpm: number): Sketch {
  const fits = stepChoices(meter).flatMap((stepTicks, isTriplet) =>
    TEMPOS.map((bpm) => {
      const { sketch, cost } = fit(taps, meter, bpm, stepTicks);
      const octaves = Math.log2(bpm / likelyBpm);
      return { sketch, cost: cost + COSTS.tempoOctave * octaves ** 2 + isTriplet * COSTS.triplets };
    }),
  );
  return fits.reduce((best, next) => (next.cost < best.cost ? next : best)).sketch;
}
