import type { Meter, Ticks } from '../../../music/model/types';
import { barTicks, sameMeter } from '../../../music/time/meter';
import { microsecondsPerQuarter, temposFrom } from '../../../music/time/TempoMap';
import { barsFrom, endTickOf, partsOf, type Timeline } from '../../../music/time/timeline';
import type { ConductorMark } from './encodeEvents';

/** The tempos, meters and markers of a timeline with nothing redundant, and the bar line on which it ends. */
export function conductorMarks(timeline: Timeline): { marks: ConductorMark[]; endTick: Ticks } {
  const marks: ConductorMark[] = [];
  let lastMicroseconds = 0;
  for (const { tick, bpm } of temposFrom(timeline, 0)) {
    const microseconds = microsecondsPerQuarter(bpm);
    if (microseconds !== lastMicroseconds) marks.push({ tick, microseconds });
    lastMicroseconds = microseconds;
  }

  let stated: { tick: Ticks; meter: Meter } | undefined;
  for (const { tick, name } of partsOf(timeline)) if (name) marks.push({ tick, marker: name });
  for (const { startTick: tick, meter } of barsFrom(timeline, 0)) {
    // After a bar that is cut short, even the same meter must be stated again to start the next.
    if (!stated || !sameMeter(stated.meter, meter) || (tick - stated.tick) % barTicks(meter) !== 0)
      marks.push((stated = { tick, meter }));
  }
  if (!stated) return { marks, endTick: 0 };
  const bar = barTicks(stated.meter);
  return { marks, endTick: stated.tick + Math.ceil((endTickOf(timeline) - stated.tick) / bar) * bar };
}
