import { clamp, LIMITS } from '../../music/model/limits';
import type { TempoMark, Ticks } from '../../music/model/types';
import { temposFrom } from '../../music/time/TempoMap';
import { barsFrom, type Timeline } from '../../music/time/timeline';

export interface Trainer {
  stepBpm: number;
  everyBars: number;
}

/** The tempos of `temposFrom`, raised at every so many bars. `barsDone` counts those before the one that holds `tick`. */
export function* trainedTempos(
  timeline: Timeline,
  tick: Ticks,
  trainer: Trainer,
  barsDone: number,
): Generator<TempoMark, undefined> {
  let done = barsDone;
  for (const bar of barsFrom(timeline, tick)) {
    const raiseBpm = Math.floor(done++ / trainer.everyBars) * trainer.stepBpm;
    for (const mark of temposFrom(timeline, done === barsDone + 1 ? tick : bar.startTick)) {
      if (mark.tick >= bar.endTick) break;
      yield { tick: mark.tick, bpm: clamp(mark.bpm + raiseBpm, LIMITS.bpm) };
    }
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
