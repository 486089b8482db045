import { createDrum, VELOCITY } from '../../music/model/create';
import type { Meter, Swing, Ticks } from '../../music/model/types';
import type { Subdivision } from '../../music/practice/Subdivision';
import { barTicks, beatStarts, PPQ } from '../../music/time/meter';
import { swingTick } from '../../music/time/swing';
import type { TempoMap } from '../../music/time/TempoMap';
import { barsFrom, type Bar, type TickRange, type Timeline } from '../../music/time/timeline';
import type { Strike } from '../audio/Voice';

const CLICK = createDrum('click', 33);

export interface ClickStyle {
  subdivision: Subdivision;
  /** The click sounds for so many bars, rests for so many, and so on. */
  soundingBars: number;
  silentBars: number;
}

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

/** Whether the click sounds in a bar, counted from 0. */
export function clicksInBar(bar: number, { soundingBars, silentBars }: ClickStyle): boolean {
  return bar % (soundingBars + silentBars) < soundingBars;
}

/** From the bar line, the soft clicks inside each felt beat. Eighths and sixteenths swing as the drums do. */
function betweenBeats(meter: Meter, subdivision: Subdivision, swing: Swing): Ticks[] {
  const bar = { id: '', name: '', lanes: [], meter, lengthTicks: barTicks(meter) };
  return beatStarts(meter).flatMap((start, beat, starts) => {
    const end = starts[beat + 1] ?? bar.lengthTicks;
    const gapTicks = { none: Infinity, eighths: PPQ / 2, triplets: (end - start) / 3, sixteenths: PPQ / 4 }[
      subdivision
    ];
    const ticks: Ticks[] = [];
    for (let tick = start + gapTicks; Math.round(tick) < end; tick += gapTicks)
      ticks.push(Math.round(subdivision === 'triplets' ? tick : swingTick(tick, swing, bar)));
    return ticks;
  });
}

/** The clicks of `bars` that lie in the window: one on each felt beat, and softer ones between if asked for. */
export function clicksIn(
  bars: Bar[],
  { fromTick, toTick }: TickRange,
  tempo: TempoMap,
  between?: { subdivision: Subdivision; swing: Swing },
): Strike[] {
  return bars.flatMap(({ startTick, endTick, meter }) => {
    const beats = beatStarts(meter);
    const velocityAt = (offset: Ticks): number =>
      offset === 0 ? VELOCITY.accent : beats.includes(offset) ? VELOCITY.normal : VELOCITY.ghost;
    return [...beats, ...(between ? betweenBeats(meter, between.subdivision, between.swing) : [])]
      .sort((a, b) => a - b)
      .map((offset) => startTick + offset)
      .filter((tick) => tick >= fromTick && tick < Math.min(toTick, endTick))
      .map((tick) => ({
        id: `${tick}`,
        drum: CLICK,
        velocity: velocityAt(tick - startTick),
        seconds: tempo.secondsAt(tick),
      }));
  });
}
