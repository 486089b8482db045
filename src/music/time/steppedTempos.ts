import type { TempoMark } from '../model/types';
import { PPQ } from './meter';

/** A MIDI file can only jump from tempo to tempo, so a ramp is a step on each sixteenth for every output. */
const STEP_TICKS = PPQ / 4;

/**
 * Sorted marks, with each ramp laid out as plain ones.
 * @example From 100 BPM, a ramp to 120 over a quarter gives 105, 110, 115 and 120, a sixteenth apart.
 */
export function steppedTempos(openingBpm: number, marks: TempoMark[]): TempoMark[] {
  const steps: TempoMark[] = [];
  for (const [index, { tick, bpm, rampTicks }] of marks.entries()) {
    if (!rampTicks) {
      steps.push({ tick, bpm });
      continue;
    }
    const fromBpm = steps.at(-1)?.bpm ?? openingBpm;
    const cutTick = marks[index + 1]?.tick ?? Infinity;
    const count = Math.ceil(rampTicks / STEP_TICKS);
    for (let step = 1; step <= count; step++) {
      const stepTick = tick + Math.min(rampTicks, step * STEP_TICKS);
      // A ramp that ends on the next mark has still arrived, and the next ramp starts from there.
      if (stepTick > cutTick) break;
      const stepBpm =
        step === count ? bpm : Math.round((fromBpm + ((bpm - fromBpm) * step) / count) * 1000) / 1000;
      steps.push({ tick: stepTick, bpm: stepBpm });
    }
  }
  return steps.filter(({ tick }, index) => steps[index + 1]?.tick !== tick);
}
