import { COMMON_TIME } from '../../music/model/create';
import { MAX_QUARTERS, MAX_SECTIONS } from '../../music/model/limits';
import type { ControlLane, ControlPoint, Meter, Ticks } from '../../music/model/types';
import { LimitError, UserError } from '../../music/model/UserError';
import { barTicks, PPQ, sameMeter } from '../../music/time/meter';
import { firstIndex } from '../../music/time/search';
import { counted } from '../words';
import type { Performance, SourcePattern, TimedNote } from './performance';

/** An end of track further than this past the last note is taken for a mistake. */
const LONGEST_SILENT_ENDING_TICKS = 1024 * PPQ;

export interface SourceBar {
  /** From 1. */
  number: number;
  startTick: Ticks;
  /** Short where the meter changes in mid-bar. */
  lengthTicks: Ticks;
  meter: Meter;
  name: string;
  /** The source's own pattern that starts here. */
  pattern?: SourcePattern;
  notes: (TimedNote & { drumId: string })[];
  controls: (ControlPoint & Omit<ControlLane, 'points'>)[];
}

function meterChanges(performance: Performance): Performance['meters'] {
  const changes = [{ tick: 0, meter: COMMON_TIME }];
  for (const { tick: stated, meter, exact } of performance.meters.toSorted((a, b) => a.tick - b.tick)) {
    const tick = Math.round(stated);
    const last = changes.at(-1);
    if (last?.tick === tick) changes.pop();
    // A meter that is only restated starts a bar, unless it is off the beat, as when a sequencer writes it a tick late.
    else if (last && !exact && sameMeter(last.meter, meter) && (tick - last.tick) % (PPQ / 4) !== 0) continue;
    changes.push({ tick, meter });
  }
  return changes;
}

export function barIndexAt(bars: SourceBar[], tick: Ticks): number {
  return Math.max(0, firstIndex(bars, ({ startTick }) => startTick > tick) - 1);
}

/** Empty bars from the start to past the last note, and on to the last bar line before the source's end. */
export function layBars(performance: Performance, lastNoteTick: Ticks): SourceBar[] {
  const tooLong = (limit: string): UserError =>
    new LimitError(`The music runs for more than ${limit}, which is the limit.`);
  if (lastNoteTick >= MAX_QUARTERS * PPQ) throw tooLong(counted(MAX_QUARTERS, 'quarter note'));
  const statedEnd = Math.round(performance.endTick ?? 0);
  const endTick = statedEnd - lastNoteTick > LONGEST_SILENT_ENDING_TICKS ? 0 : statedEnd;
  const changes = meterChanges(performance);
  const bars: SourceBar[] = [];
  laying: for (const [index, { tick, meter }] of changes.entries()) {
    const nextTick = changes[index + 1]?.tick ?? Infinity;
    for (let startTick = tick; startTick < nextTick; startTick += barTicks(meter)) {
      const lengthTicks = Math.min(barTicks(meter), nextTick - startTick);
      // Some programs end a loop one tick short of its bar line.
      if (startTick > lastNoteTick && startTick + lengthTicks > endTick + PPQ / 16) break laying;
      if (
        bars.push({
          number: bars.length + 1,
          startTick,
          lengthTicks,
          meter,
          name: '',
          notes: [],
          controls: [],
        }) > MAX_SECTIONS
      )
        throw tooLong(counted(MAX_SECTIONS, 'bar'));
    }
  }
  const last = bars.at(-1);
  if (last) last.lengthTicks = barTicks(last.meter);
  if (last && performance.patterns && endTick > lastNoteTick)
    last.lengthTicks = Math.min(last.lengthTicks, endTick - last.startTick);
  for (const pattern of performance.patterns ?? []) {
    const bar = bars[barIndexAt(bars, pattern.tick)];
    if (bar?.startTick === pattern.tick) bar.pattern = pattern;
  }
  for (const { tick, name } of performance.markers) {
    const bar = bars[barIndexAt(bars, tick + PPQ / 4)];
    if (bar && tick < bar.startTick + bar.lengthTicks) bar.name ||= name.trim();
  }
  return bars;
}
