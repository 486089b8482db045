/** Where the beats and bars of a recording lie, and the ways to move them that need no listening. */

import { firstIndex } from '../time/search';

export interface Bars {
  /** Seconds, rising. */
  beats: number[];
  /** The index in `beats` of each bar's first beat. Whatever lies before the first is the lead-in. */
  downbeats: number[];
  /** Of most bars. */
  beatsPerBar: number;
  /** A beat is a dotted quarter, as in 6/8 and 12/8. */
  compound?: boolean;
}

/** The time of a place counted in beats. Past either end, the nearest tempo goes on. */
export function secondsAtBeat(beats: number[], place: number): number {
  const index = Math.max(0, Math.min(beats.length - 2, Math.floor(place)));
  const [from = 0, to = from + 0.5] = [beats[index], beats[index + 1]];
  return from + (to - from) * (place - index);
}

/** The inverse of `secondsAtBeat`. */
export function beatAt(beats: number[], seconds: number): number {
  const index = Math.max(0, Math.min(beats.length - 2, firstIndex(beats, (beat) => beat > seconds) - 1));
  const [from = 0, to = from + 0.5] = [beats[index], beats[index + 1]];
  return index + (seconds - from) / (to - from);
}

export function gapsBetween(times: number[]): number[] {
  return times.slice(1).map((time, index) => time - (times[index] ?? 0));
}

export function median(values: number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1] ?? 0;
}

export function usualBpm({ beats }: Bars): number {
  return 60 / median(gapsBetween(beats));
}

/** From bar 1 on, it has one tempo. */
export function isSteady({ beats, downbeats }: Bars): boolean {
  const gaps = gapsBetween(beats.slice(downbeats[0]));
  return gaps.every((gap) => Math.abs(gap - (gaps[0] ?? 0)) < 1e-4);
}

export function firstBarSeconds({ beats, downbeats }: Bars): number {
  return beats[downbeats[0] ?? 0] ?? 0;
}

/** A beat this little before the recording's start counts as on it. */
export const START_SLACK_SECONDS = 0.03;

/** Beats that fill a recording: every `step` beats of `beats`, through the place `through`. */
export function beatsAcross(beats: number[], seconds: number, through = 0, step = 1): number[] {
  const first = Math.ceil((beatAt(beats, -START_SLACK_SECONDS) - through) / step);
  const last = Math.max(first + 1, Math.ceil((beatAt(beats, seconds) - through) / step));
  return Array.from({ length: last - first + 1 }, (_, index) =>
    secondsAtBeat(beats, through + (first + index) * step),
  );
}

/** Bars counted on from each of `anchors`, and back from the first. Bar 1 is the bar line nearest `firstBar`. */
export function countedBars(beats: number[], beatsPerBar: number, anchors: number[], firstBar: number): Bars {
  const places = anchors.map((anchor) => Math.round(beatAt(beats, anchor)));
  const downbeats = places.flatMap((place, index) => {
    const from = index > 0 ? place : ((place % beatsPerBar) + beatsPerBar) % beatsPerBar;
    // One beat left over before an anchor joins the bar before it.
    const to = Math.max(from + 1, (places[index + 1] ?? beats.length) - 1);
    return Array.from({ length: Math.ceil((to - from) / beatsPerBar) }, (_, bar) => from + bar * beatsPerBar);
  });
  const wanted = beatAt(beats, firstBar) - beatsPerBar / 2;
  const kept = [...new Set(downbeats)].filter((index) => index > wanted && index < beats.length - 1);
  return { beats, beatsPerBar, downbeats: kept.length > 0 ? kept : [0] };
}

/** Every bar line moved by some beats, or part of one. */
export function shiftedBars(bars: Bars, byBeats: number, seconds: number): Bars {
  const anchors = bars.downbeats.map((index) => secondsAtBeat(bars.beats, index + byBeats));
  const inside = anchors.filter((anchor) => anchor >= -START_SLACK_SECONDS);
  const beats = beatsAcross(bars.beats, seconds, byBeats);
  return {
    ...bars,
    ...countedBars(beats, bars.beatsPerBar, inside.length > 0 ? inside : anchors, anchors[0] ?? 0),
  };
}

/** At `factor` times the tempo. Bar 1 stays. */
export function scaledBars(bars: Bars, factor: number, seconds: number): Bars {
  const first = firstBarSeconds(bars);
  const beats = beatsAcross(bars.beats, seconds, bars.downbeats[0], 1 / factor);
  return { ...bars, ...countedBars(beats, bars.beatsPerBar, [first], first) };
}

export function steadyBars(bpm: number, beatsPerBar: number, firstBar: number, seconds: number): Bars {
  return countedBars(
    beatsAcross([firstBar, firstBar + 60 / bpm], seconds),
    beatsPerBar,
    [firstBar],
    firstBar,
  );
}
