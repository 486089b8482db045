import { createDrum, VELOCITY } from '../../music/model/create';
import type { Meter, Ticks } from '../../music/model/types';
import { barTicks, beatStarts } from '../../music/time/meter';
import type { TempoMap } from '../../music/time/TempoMap';
import { barsFrom, type Bar, type Timeline } from '../../music/time/timeline';
import type { Strike } from '../audio/Voice';

const CLICK = createDrum('click', 33);

export function countInBars(meter: Meter, count: number, endTick: Ticks): Bar[] {
  return Array.from({ length: count }, (_, index) => {
    const startTick = endTick - (count - index) * barTicks(meter);
    return { startTick, endTick: startTick + barTicks(meter), meter };
  });
}

export function barsBetween(timeline: Timeline, fromTick: Ticks, toTick: Ticks): Bar[] {
  const bars: Bar[] = [];
  for (const bar of barsFrom(timeline, fromTick)) {
    if (bar.startTick >= toTick) break;
    bars.push(bar);
  }
  return bars;
}

/** A click on each felt beat of `bars` that lies in the window. */
export function clicksIn(bars: Bar[], fromTick: Ticks, toTick: Ticks, tempo: TempoMap): Strike[] {
  return bars.flatMap(({ startTick, endTick, meter }) =>
    beatStarts(meter)
      .map((offset) => startTick + offset)
      .filter((tick) => tick >= fromTick && tick < Math.min(toTick, endTick))
      .map((tick) => ({
        id: `${tick}`,
        drum: CLICK,
        velocity: tick === startTick ? VELOCITY.accent : VELOCITY.normal,
        seconds: tempo.secondsAt(tick),
      })),
  );
}
