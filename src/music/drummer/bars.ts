// A bar of any meter as the drummer counts it: beats that each stand for a beat of 4/4, and their steps.
import type { Ticks } from '../model/types';
import { barTicks, beatStarts, PPQ } from '../time/meter';
import type { Bar } from '../time/timeline';

export const SIXTEENTH_TICKS = PPQ / 4;
export const EIGHTH_TICKS = PPQ / 2;
export const TRIPLET_TICKS = PPQ / 3;

export interface Beat {
  /** From the start of its bar. */
  tick: Ticks;
  lengthTicks: Ticks;
  /** The beat of 4/4, from 0, that the kick and snare play here. */
  plays: number;
  /** It only leads on: nothing is struck on the beat itself, as on beat 2 of a waltz. */
  isWeak: boolean;
}

export interface Step {
  tick: Ticks;
  beat: Beat;
  /** From the start of its beat. */
  offsetTicks: Ticks;
}

/** `dotted` is a meter such as 6/8, whose beats are three eighths long. */
export type Pulse = 'straight' | 'shuffle' | 'dotted';

export interface CountedBar extends Bar {
  bpm: number;
  pulse: Pulse;
  beats: Beat[];
  steps: Step[];
}

/** A bar is counted in fours, and then one of these. Negative beats are weak. */
const REMAINDERS = [[], [0], [0, 1], [0, -2, 3], [0, 1, 2, 3], [0, -2, 1, 2, 3], [0, -2, 1, 2, -2, 3]];

function beatsPlayed(count: number, isInEighths: boolean): number[] {
  if (count === 3 && isInEighths) return [0, 1, 2];
  return REMAINDERS[count] ?? [0, 1, 2, 3, ...beatsPlayed(count - 4, isInEighths)];
}

function feltBeats({ meter }: Bar): Ticks[] {
  if (meter.unit >= 8) return meter.beats < 4 ? [0] : beatStarts(meter);
  return Array.from({ length: barTicks(meter) / PPQ }, (_, beat) => beat * PPQ);
}

export function countBar(bar: Bar, bpm: number, shuffles: boolean): CountedBar {
  const starts = feltBeats(bar);
  const lengths = starts.map((tick, index) => (starts[index + 1] ?? barTicks(bar.meter)) - tick);
  const allLast = (ticks: Ticks): boolean => lengths.every((length) => length === ticks);
  const pulse = allLast(3 * EIGHTH_TICKS) ? 'dotted' : shuffles && allLast(PPQ) ? 'shuffle' : 'straight';
  const barLength = bar.endTick - bar.startTick;
  const beats = beatsPlayed(starts.length, bar.meter.unit >= 8 && pulse !== 'dotted')
    .map((plays, index): Beat => {
      const tick = starts[index] ?? 0;
      const lengthTicks = Math.min(lengths[index] ?? 0, barLength - tick);
      return { tick, lengthTicks, plays: Math.abs(plays), isWeak: plays < 0 };
    })
    .filter(({ lengthTicks }) => lengthTicks > 0);
  const size = stepTicksOf({ pulse });
  const steps = beats.flatMap((beat) =>
    Array.from({ length: Math.ceil(beat.lengthTicks / size) }, (_, step) => ({
      tick: beat.tick + step * size,
      beat,
      offsetTicks: step * size,
    })),
  );
  return { ...bar, bpm, pulse, beats, steps };
}

export function stepTicksOf({ pulse }: Pick<CountedBar, 'pulse'>): Ticks {
  return pulse === 'shuffle' ? TRIPLET_TICKS : SIXTEENTH_TICKS;
}

/** Where the "and" of a beat falls. */
export function offBeatTicks({ pulse }: CountedBar): Ticks {
  return { straight: EIGHTH_TICKS, shuffle: 2 * TRIPLET_TICKS, dotted: 2 * EIGHTH_TICKS }[pulse];
}

/** 0 on a beat, 1 on an eighth or a swung eighth, and 2 elsewhere. */
export function weaknessAt(bar: CountedBar, tick: Ticks): number {
  const offset = tick - (bar.beats.findLast((beat) => beat.tick <= tick)?.tick ?? 0);
  if (offset === 0) return 0;
  return offset === offBeatTicks(bar) || (bar.pulse !== 'shuffle' && offset % EIGHTH_TICKS === 0) ? 1 : 2;
}

export function secondsOf({ bpm }: CountedBar, ticks: Ticks): number {
  return (ticks / PPQ) * (60 / bpm);
}
