import {
  countedBars,
  beatAt,
  beatsAcross,
  gapsBetween,
  secondsAtBeat,
  steadyBars,
  type Bars,
} from '../music/backing/Bars';
import { firstIndex } from '../music/time/search';
import {
  followBeats,
  gridWith,
  meanOn,
  repeatingPeriods,
  smoothBeats,
  steadyGrid,
  tempoPrior,
  valueAt,
  type Grid,
} from './beats';
import { peakOffset, type Heard, type Onset } from './listen';
import { FRAME_RATE } from './spectra';

/** What the user knows. Whatever is absent is found. */
export interface BarGuide {
  /** Roughly, or exactly. */
  bpm?: number;
  beatsPerBar?: number;
  /** True: it was played to a click. False: it was not. */
  steady?: boolean;
  /** Times that are bar lines, rising. */
  pins?: number[];
  /** Bar 1 is the bar line nearest this. */
  firstBarSeconds?: number;
}

const [SLOWEST_BPM, FASTEST_BPM] = [55, 215];
const SILENCE_DB = -70;
/** A beat in a rest is no less likely than this. */
const LEAST_ODDS = -4.5;
/** Music has a peak of this chance every few seconds, and its peaks repeat this strongly. */
const LEAST_BEAT = { chance: 0.28, repetition: 0.07 };
const STRETCH_SECONDS = 6;
/** One tempo is chosen unless it loses more than this share of a song, or this many seconds of a clip. */
const MOST_LOST = { share: 0.05, seconds: 4 };
/** The cost of one bar of another length, and the head start of 4/4 over 3/4 on each beat. */
const BAR_COST = { odd: 14, three: 0.1 };
/** Nor is it chosen if this many beats, among twice as many, are this likely and this far from it. */
const STRAY = { beats: 5, chance: 0.6, seconds: 0.05 };
const NEAR_FRAMES = 1.5;
/** Two times this close are the same bar line. */
export const SAME_LINE_SECONDS = 0.035;
const PIN_SCORE = 1e4;
/** A file bounced from a DAW starts on a beat, and its first attack comes up to this much later. */
const BOUNCE_SLACK_SECONDS = 0.02;

const chanceOf = (odds: number): number => 1 / (1 + Math.exp(-odds));
const framesPerBeat = (bpm: number): number => (60 * FRAME_RATE) / bpm;
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** How likely the network finds a beat at each time. */
export function beatChances({ odds }: Heard, beats: number[]): number[] {
  return beats.map((seconds) => {
    const frame = Math.round(seconds * FRAME_RATE);
    return chanceOf(Math.max(...odds.beat.subarray(Math.max(0, frame - 1), frame + 2)));
  });
}

/** From the first sound to the last, in seconds. */
export function soundingSpan({ loudnessDb }: Heard): [number, number] | undefined {
  const loudDb = loudnessDb.slice().sort()[Math.floor(loudnessDb.length * 0.98)] ?? SILENCE_DB;
  if (loudDb <= SILENCE_DB) return undefined;
  const sounds = (db: number): boolean => db > loudDb - 35;
  return [loudnessDb.findIndex(sounds) / FRAME_RATE, (loudnessDb.findLastIndex(sounds) + 1) / FRAME_RATE];
}

function followed(
  heard: Heard,
  scores: Float32Array,
  bpm: number | undefined,
  pins: number[] = [],
): number[] {
  const [slowest, fastest] = bpm ? [bpm / 1.25, bpm * 1.25] : [SLOWEST_BPM, FASTEST_BPM];
  const pinAt = new Map(pins.map((pin) => [Math.round(pin * FRAME_RATE), pin]));
  const pinned = scores.slice();
  for (const frame of pinAt.keys()) pinned[frame] = PIN_SCORE;
  const frames = followBeats(pinned, Math.floor(framesPerBeat(fastest)), Math.ceil(framesPerBeat(slowest)));
  const beats = frames.map((frame) => pinAt.get(frame) ?? (frame + peakOffset(scores, frame)) / FRAME_RATE);
  const chances = beatChances(heard, beats);
  const weights = frames.map((frame, index) => (pinAt.has(frame) ? 1e7 : 0.1 + 4 * (chances[index] ?? 0)));
  // Each side of a pin is smoothed apart, so that catching up before it leaves no wobble after it.
  const starts = frames.flatMap((frame, index) => (index === 0 || pinAt.has(frame) ? [index] : []));
  return starts.flatMap((from, index) => {
    const to = starts[index + 1] ?? beats.length;
    return smoothBeats(beats.slice(from, to + 1), weights.slice(from, to + 1)).slice(0, to - from);
  });
}

/** Onsets are timed more finely than the network's frames, so a line through those near the beats sharpens the grid. */
function onOnsets(grid: Grid, onsets: Onset[], mayTilt: boolean): Grid {
  const near = onsets.flatMap(({ seconds, strength }) => {
    const beat = Math.round((seconds * FRAME_RATE - grid.phase) / grid.period);
    const miss = seconds * FRAME_RATE - grid.phase - beat * grid.period;
    return Math.abs(miss) < NEAR_FRAMES ? [{ beat, miss, strength }] : [];
  });
  if (near.length < 8) return grid;
  const mean = (valueOf: (onset: (typeof near)[number]) => number): number =>
    sum(near.map((onset) => onset.strength * valueOf(onset))) / sum(near.map(({ strength }) => strength));
  const middle = mean(({ beat }) => beat);
  const tilt = mayTilt
    ? mean(({ beat, miss }) => (beat - middle) * miss) / mean(({ beat }) => (beat - middle) ** 2)
    : 0;
  return {
    ...grid,
    period: grid.period + tilt,
    phase: grid.phase + mean(({ miss }) => miss) - tilt * middle,
  };
}

/** The best one tempo, as its first two beats. A round figure is preferred if it fits as well, and so is a beat at 0:00. */
function steadyBeats({ odds, onsets }: Heard, scores: Float32Array, bpm: number | undefined): number[] {
  const chances = odds.beat.map(chanceOf);
  const [slowest, fastest] = bpm ? [bpm / 1.05, bpm * 1.05] : [SLOWEST_BPM, FASTEST_BPM];
  const [shortest, longest] = [framesPerBeat(fastest), framesPerBeat(slowest)];
  const peaks = scores.map((_, frame) =>
    Math.max(scores[frame - 1] ?? LEAST_ODDS, scores[frame] ?? 0, scores[frame + 1] ?? LEAST_ODDS),
  );
  const grids = repeatingPeriods(chances, shortest, longest)
    .slice(0, 4)
    .map(({ period }) => steadyGrid(chances, period, 0.005))
    .map((grid) => ({ ...grid, total: (meanOn(peaks, grid) + tempoPrior(grid.period)) / grid.period }));
  const best = grids.reduce((one, other) => (other.total > one.total ? other : one));
  const rounder = [...(bpm ? [bpm] : []), Math.round((60 * FRAME_RATE) / best.period)]
    .map((round) => gridWith(chances, framesPerBeat(round)))
    .find(({ score }) => score > 0.98 * best.score);
  const { phase, period } = onOnsets(rounder ?? best, onsets, !rounder);
  const first = Math.min(phase, period - phase) / FRAME_RATE < BOUNCE_SLACK_SECONDS ? 0 : phase / FRAME_RATE;
  return [first, first + period / FRAME_RATE];
}

/**
 * For each stretch of a recording, how strongly its onsets keep to halves, thirds or quarters of the beats. The beats
 * may be early or late by any amount that is the same throughout, so straying to the offbeat costs nothing.
 */
function fitsOf({ onsets, seconds: length }: Heard, beats: number[]): number[] {
  const stretches = Math.max(1, Math.round(length / STRETCH_SECONDS));
  const byDivision = [2, 3, 4].map((parts) => {
    const sums = Array.from({ length: stretches }, () => ({ x: 0, y: 0 }));
    for (const { seconds, strength } of onsets) {
      const angle = 2 * Math.PI * parts * beatAt(beats, seconds);
      const stretch = sums[Math.floor((seconds / length) * stretches)];
      if (!stretch) continue;
      stretch.x += strength * Math.cos(angle);
      stretch.y += strength * Math.sin(angle);
    }
    const usual = Math.atan2(sum(sums.map(({ y }) => y)), sum(sums.map(({ x }) => x)));
    return sums.map(({ x, y }) => x * Math.cos(usual) + y * Math.sin(usual));
  });
  return Array.from({ length: stretches }, (_, index) =>
    Math.max(0, ...byDivision.map((fits) => fits[index] ?? 0)),
  );
}

/** The share of the music that one tempo loses hold of. */
function shareLost(heard: Heard, grid: number[], free: number[]): number {
  const [steadyFits, freeFits] = [fitsOf(heard, grid), fitsOf(heard, free)];
  // Following always fits a little better, even where there is no beat. Over minutes one tempo cannot come close by
  // chance, so it is forgiven more than in a short clip.
  const leniency = Math.min(1, Math.max(0, heard.seconds - 30) / 60);
  const luck = Math.sqrt(sum(heard.onsets.map(({ strength }) => strength ** 2)) / freeFits.length);
  const losses = freeFits.map(
    (fit, index) => fit - leniency * luck - (1.25 + 0.7 * leniency) * (steadyFits[index] ?? 0),
  );
  return sum(losses.map((loss) => Math.max(0, loss))) / (sum(freeFits) || 1);
}

/** Whether a run of beats that are beyond doubt leaves the grid and its offbeats, as in a closing ritardando. */
function leavesGrid(heard: Heard, grid: number[], free: number[]): boolean {
  const chances = beatChances(heard, free);
  const strays = free.map((beat, index) => {
    const nearest = secondsAtBeat(grid, Math.round(2 * beatAt(grid, beat)) / 2);
    // Where something is played on the grid too, it is only syncopation.
    const onset = heard.onsets[firstIndex(heard.onsets, ({ seconds }) => seconds > nearest - STRAY.seconds)];
    const isPlayed = onset !== undefined && onset.seconds < nearest + STRAY.seconds;
    return Number(
      !isPlayed && Math.abs(beat - nearest) > STRAY.seconds && (chances[index] ?? 0) > STRAY.chance,
    );
  });
  return strays.some((_, index) => sum(strays.slice(index, index + 2 * STRAY.beats)) >= STRAY.beats);
}

/** Even beats from each pin to the next, as many as the grid's tempo puts there. */
function steadyThrough(grid: number[], pins: number[]): number[] {
  const [first = 0] = pins;
  const period = secondsAtBeat(grid, 1) - secondsAtBeat(grid, 0);
  if (pins.length === 1) return [first, first + period];
  const between = gapsBetween(pins).flatMap((gap, index) => {
    const count = Math.max(1, Math.round(gap / period));
    return Array.from({ length: count }, (_, beat) => (pins[index] ?? 0) + (gap * (beat + 1)) / count);
  });
  return [first, ...between];
}

/** After a pin that contradicts the beats found, offbeats score as beats do, or the follower would stray back. */
function scoresAfterPins(scores: Float32Array, beats: number[], pins: number[]): Float32Array {
  const result = scores.slice();
  pins.forEach((pin, index) => {
    const place = beatAt(beats, pin);
    if (Math.abs(place - Math.round(place)) < 0.3) return;
    const end = Math.min(scores.length, (pins[index + 1] ?? Infinity) * FRAME_RATE);
    for (let frame = index > 0 ? Math.round(pin * FRAME_RATE) : 0; frame < end; frame++) {
      const halfBefore = secondsAtBeat(beats, beatAt(beats, frame / FRAME_RATE) - 0.5) * FRAME_RATE;
      if (halfBefore >= 0) result[frame] = Math.max(scores[frame] ?? 0, valueAt(scores, halfBefore));
    }
  });
  return result;
}

/** The likeliest bar lines, by Viterbi over the beats. A bar of another length is allowed, at a cost. */
function barLines(odds: number[], beatsPerBar: number): { score: number; downbeats: number[] } {
  // With each beat as a downbeat: the best total, and the downbeat before it.
  const best: { score: number; before: number }[] = [];
  odds.forEach((own, beat) => {
    let found = { score: beat < beatsPerBar ? 0 : -Infinity, before: -1 };
    for (let length = 2; length <= Math.min(beat, beatsPerBar + 1); length++) {
      const score = (best[beat - length]?.score ?? 0) - (length === beatsPerBar ? 0 : BAR_COST.odd);
      if (score > found.score) found = { score, before: beat - length };
    }
    best.push({ ...found, score: found.score + own });
  });
  const score = Math.max(...best.slice(-beatsPerBar).map((end) => end.score));
  const downbeats: number[] = [];
  for (
    let beat = best.findLastIndex((end) => end.score === score);
    beat >= 0;
    beat = best[beat]?.before ?? -1
  )
    downbeats.push(beat);
  return { score, downbeats: downbeats.reverse() };
}

/** Bars on beats that are settled. */
export function countBars(heard: Heard, beats: number[], guide: BarGuide): Bars {
  const chances = beatChances(heard, beats);
  const raw = beats.map((beat) => valueAt(heard.odds.downbeat, Math.max(0, beat * FRAME_RATE)));
  // Only how a beat compares with the others counts, and a beat that nobody played says little.
  const usual = sum(raw) / raw.length;
  const odds = raw.map((value, index) => (value - usual) * Math.min(1, 0.1 + 3 * (chances[index] ?? 0)));
  const isInThree = (): boolean =>
    barLines(odds, 3).score > barLines(odds, 4).score + BAR_COST.three * beats.length;
  const beatsPerBar = guide.beatsPerBar ?? (isInThree() ? 3 : 4);
  const anchors = guide.pins?.length
    ? guide.pins
    : barLines(odds, beatsPerBar).downbeats.map((index) => beats[index] ?? 0);
  // Bar 1 is the first bar line that is not well before the first sound.
  const start = beatAt(beats, soundingSpan(heard)?.[0] ?? 0);
  const firstBar = guide.firstBarSeconds ?? secondsAtBeat(beats, start + beatsPerBar / 2 - 0.75);
  return countedBars(beats, beatsPerBar, anchors, firstBar);
}

/** False for silence, speech and noise, whose beats are unlikely or do not repeat. */
export function hasSteadyBeat(heard: Heard): boolean {
  const { odds, onsets } = heard;
  const [start = 0, end = 0] = soundingSpan(heard) ?? [];
  const chances = odds.beat.map(chanceOf);
  const [best] = repeatingPeriods(chances, framesPerBeat(FASTEST_BPM), framesPerBeat(SLOWEST_BPM));
  const likelyBeats = chances.filter(
    (chance, frame) =>
      chance > LEAST_BEAT.chance && chance > (chances[frame - 1] ?? 0) && chance >= (chances[frame + 1] ?? 0),
  );
  return (
    onsets.length >= 4 &&
    likelyBeats.length >= Math.max(4, (end - start) / 3) &&
    // A few words repeat by chance, so a short recording must repeat more.
    (best?.strength ?? 0) > LEAST_BEAT.repetition * Math.max(1, 22 / (end - start))
  );
}

/**
 * The beats and bars of a recording: one tempo if it keeps to one, and otherwise a smooth curve. Undefined if it has no
 * steady beat, unless the guide gives a tempo.
 */
export function findBars(heard: Heard, guide: BarGuide = {}): Bars | undefined {
  const { bpm, pins = [] } = guide;
  const [start = 0, end = 0] = soundingSpan(heard) ?? [];
  const scores = heard.odds.beat.map((odds) => Math.max(LEAST_ODDS, odds));
  const free = followed(heard, scores, bpm);
  const played = free.filter((beat) => beat > start - 0.05 && beat < end);
  if (played.length < 4 || !hasSteadyBeat(heard)) {
    if (!bpm) return undefined;
    if (pins.length === 0)
      return steadyBars(bpm, guide.beatsPerBar ?? 4, guide.firstBarSeconds ?? 0, heard.seconds);
    const beats = beatsAcross(steadyThrough([0, 60 / bpm], pins), heard.seconds);
    return countBars(heard, beats, { beatsPerBar: 4, ...guide });
  }
  const grid = steadyBeats(heard, scores, bpm);
  const mostLost = Math.max(MOST_LOST.share, MOST_LOST.seconds / Math.max(30, heard.seconds));
  let beats: number[];
  if (guide.steady ?? (shareLost(heard, grid, free) < mostLost && !leavesGrid(heard, grid, free)))
    beats = pins.length > 0 ? steadyThrough(grid, pins) : grid;
  else beats = pins.length > 0 ? followed(heard, scoresAfterPins(scores, free, pins), bpm, pins) : free;
  return countBars(heard, beatsAcross(beats, heard.seconds), guide);
}

/** The guide after a bar line has been dragged. The line becomes a pin, in place of any that it was or that it crowds. */
export function guideWithPin(
  heard: Heard,
  guide: BarGuide,
  fromSeconds: number,
  toSeconds: number,
): BarGuide {
  const { bpm = 120, beatsPerBar = 4, pins = [], steady } = guide;
  const others = pins.filter(
    (pin) =>
      Math.abs(pin - fromSeconds) > SAME_LINE_SECONDS && Math.abs(pin - toSeconds) > (20 * beatsPerBar) / bpm,
  );
  const movedBeats = ((toSeconds - fromSeconds) * bpm) / 60;
  const before = others.findLast((pin) => pin < Math.min(fromSeconds, toSeconds));
  // By whole beats, a drag moves the 1. By any other amount, it says that the tempo since the last pin is another.
  const isStretch = steady && before !== undefined && Math.abs(movedBeats - Math.round(movedBeats)) > 0.15;
  const next = {
    ...guide,
    pins: others,
    bpm: isStretch ? (bpm * (fromSeconds - before)) / (toSeconds - before) : bpm,
  };
  // A long drag is not exact, and its error would grow through the song, so a beat that is found beside it wins.
  const beats =
    Math.abs(toSeconds - fromSeconds) > 2 * SAME_LINE_SECONDS ? findBars(heard, next)?.beats : undefined;
  const pin = beats?.find((beat) => Math.abs(beat - toSeconds) < SAME_LINE_SECONDS) ?? toSeconds;
  return { ...next, pins: [...others, Math.max(0, pin)].sort((a, b) => a - b) };
}
