import { clamp, LIMITS } from '../../music/model/limits';
import type { TempoMark, Ticks } from '../../music/model/types';
import { temposFrom } from '../../music/time/TempoMap';
import { barsFrom, type Timeline } from '../../music/time/timeline';

export interface Trainer {
  stepBpm: number;
  everyBars: number;
  /** Of the written tempo. Absent: it keeps rising. */
  targetPercent?: number;
  /** The steps that the player has earned. Absent: one comes with every `everyBars`. */
  earnedSteps?: number;
}

/** How fast the music is played, against how it is written. */
export interface Pace {
  /** With a trainer, where it starts. */
  speedPercent?: number;
  trainer?: Trainer;
}

/** A written tempo as it is played once the trainer has run for `barsDone`. */
export function pacedBpm(bpm: number, { speedPercent = 100, trainer }: Pace, barsDone = 0): number {
  const startBpm = bpm * (speedPercent / 100);
  if (!trainer) return clamp(startBpm, LIMITS.bpm);
  const { stepBpm, everyBars, targetPercent = Infinity } = trainer;
  const steps = trainer.earnedSteps ?? Math.floor(barsDone / everyBars);
  const targetBpm = Math.max(startBpm, bpm * (targetPercent / 100));
  return clamp(Math.min(startBpm + steps * stepBpm, targetBpm), LIMITS.bpm);
}

/** The tempos of `temposFrom`, at a pace. `barsDone` counts the trainer's bars before the one that holds `tick`. */
export function* pacedTempos(
  timeline: Timeline,
  tick: Ticks,
  pace: Pace,
  barsDone: number,
): Generator<TempoMark, undefined> {
  const stretches = pace.trainer ? barsFrom(timeline, tick) : [{ startTick: tick, endTick: Infinity }];
  let done = barsDone;
  for (const { startTick, endTick } of stretches) {
    for (const mark of temposFrom(timeline, done === barsDone ? tick : startTick)) {
      if (mark.tick >= endTick) break;
      yield { tick: mark.tick, bpm: pacedBpm(mark.bpm, pace, done) };
    }
    done++;
  }
}

/** How many bars end in (fromTick, toTick]. */
export function barsEnded(timeline: Timeline, fromTick: Ticks, toTick: Ticks): number {
  let count = 0;
  for (const bar of barsFrom(timeline, fromTick)) {
    if (bar.endTick > toTick) break;
    count++;
  }
  return count;
}
