import { inRange, LIMITS } from '../../../music/model/limits';
import type { Meter } from '../../../music/model/types';
import { barTicks, PPQ } from '../../../music/time/meter';

/** A row with more cells than this between two bar lines is taken to have left its bar lines out. */
const WIDEST_BAR_CELLS = 48;

/** When each cell of one segment falls, and the bars that it makes. */
export interface Timing {
  cellTicks: number[];
  meters: Meter[];
}

export function lengthOf({ meters }: Timing): number {
  return meters.reduce((sum, meter) => sum + barTicks(meter), 0);
}

export function meterOf(ticks: number): Meter | undefined {
  const unit = [4, 8, 16, 32].find((candidate) => ticks % ((4 * PPQ) / candidate) === 0);
  return unit && inRange((ticks * unit) / (4 * PPQ), LIMITS.beats)
    ? { beats: (ticks * unit) / (4 * PPQ), unit }
    : undefined;
}

/** Each number of a count starts a beat, and the cells up to the next number share it. */
export function countedTiming(count: string, stated: Meter | undefined): Timing | undefined {
  const bars: string[][] = [];
  const lead = count.search(/\d/);
  for (let at = lead, expected = 0, last = ''; at >= 0 && at < count.length;) {
    const number = expected >= 10 && count.startsWith(`${expected}`, at) ? `${expected}` : count.charAt(at);
    const beat = /^\d\D*/.exec(count.slice(at + number.length - 1, at + 64))?.[0] ?? ' ';
    // DrumBurp counts on from nine with 0, 1 and 2.
    const countsOn = expected >= 10 && number === `${expected % 10}` && last.length === 1;
    if ((number === '1' && !countsOn) || bars.length === 0) bars.push([]);
    bars.at(-1)?.push(beat.padStart(beat.length + number.length - 1));
    at += beat.length + number.length - 1;
    expected = (countsOn ? expected : Number(number)) + 1;
    last = number;
  }
  const timing: Timing = { cellTicks: [], meters: [] };
  for (const beats of bars) {
    const compound =
      stated && stated.unit >= 8 && (stated.beats === beats.length || stated.beats === 3 * beats.length);
    const beatTicks = compound ? barTicks(stated) / beats.length : PPQ;
    const [before, last = ''] = beats.length > 1 ? beats.slice(-2) : [undefined, beats[0]];
    // "…3e+a4e" stops half-way through a beat, where "…3e+a4+" only divides it differently.
    const cutShort =
      !compound &&
      before &&
      last.length < before.length &&
      before.slice(1).startsWith(last.slice(1)) &&
      (before.trim().length > 1 || 2 * last.length === before.length);
    const meter = compound
      ? stated
      : (cutShort && meterOf((beats.length - 1 + last.length / before.length) * PPQ)) ||
        meterOf(beats.length * PPQ);
    if (!meter) return undefined;
    const start = lengthOf(timing);
    for (const [index, beat] of beats.entries()) {
      const ticks = Math.min(beatTicks, barTicks(meter) - index * beatTicks);
      for (let cell = 0; cell < beat.length; cell++)
        timing.cellTicks.push(start + index * beatTicks + (cell * ticks) / beat.length);
    }
    timing.meters.push(meter);
  }
  if (bars.length === 0) return undefined;
  const pickup = Array.from({ length: lead }, (_, cell) => (cell - lead) * (timing.cellTicks[1] ?? 0));
  return { ...timing, cellTicks: [...pickup, ...timing.cellTicks] };
}

/** The cells share the bar. */
export function evenTiming(width: number, meter: Meter): Timing {
  const sixteenths = Math.max(1, Math.round(barTicks(meter) / (PPQ / 4)));
  const perBar = width > Math.max(WIDEST_BAR_CELLS, 2 * sixteenths) ? sixteenths : width;
  return {
    cellTicks: Array.from({ length: width }, (_, cell) => (cell * barTicks(meter)) / perBar),
    meters: Array.from({ length: Math.ceil(width / perBar) }, () => meter),
  };
}
