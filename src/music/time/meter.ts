import type { Meter, Ticks } from '../model/types';

export const PPQ = 960;

export function unitTicks(meter: Meter): Ticks {
  return (4 * PPQ) / meter.unit;
}

export function barTicks(meter: Meter): Ticks {
  return meter.beats * unitTicks(meter);
}

export function sameMeter(a: Meter, b: Meter): boolean {
  return a.beats === b.beats && a.unit === b.unit;
}

export function formatMeter({ beats, unit }: Meter): string {
  return `${beats}/${unit}`;
}

/** Where the felt beats of a bar begin: 6/8 is 3+3, 7/8 is 2+2+3 unless grouped otherwise, and 4/4 has four. */
export function beatStarts(meter: Meter): Ticks[] {
  const { beats, unit, groups } = meter;
  if (groups) {
    let start = 0;
    return groups.map((size) => ((start += size) - size) * unitTicks(meter));
  }
  const group = unit < 8 || beats < 4 ? 1 : beats % 3 === 0 ? 3 : 2;
  return Array.from({ length: Math.floor(beats / group) }, (_, beat) => beat * group * unitTicks(meter));
}
