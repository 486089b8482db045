// Playing with a band: where the kick goes, and which backbeat suits.
import { SparseNetwork } from '../model/SparseNetwork';
import type { Ticks } from '../model/types';
import { mean, type Band } from './band';
import { weaknessAt, type CountedBar } from './bars';
import { cuesOf } from './cues';
import type { Backbeat } from './groove';
import { hear, LEAST_BASS, type HeardBar, type HeardStep } from './hearing';
import { wouldRush } from './playable';
import { hasAt, isBackbeat, isKick, VELOCITIES, type Stroke } from './strokes';
import trained from './weights.json';

/** The chance that a composer would put each drum on a step. */
export interface Odds {
  kick: number;
  snare: number;
  crash: number;
}

export interface BandBar extends CountedBar {
  heard: HeardBar;
  odds: Odds[];
  isRecorded: boolean;
  playsRiffs: boolean;
}

/** What the style's own kicks, and its rests, count for beside the band's odds. */
const STYLE_ODDS = { kick: 0.7, rest: 0.05 };
/** Up to here the kick is the style's. */
const FOLLOWING_FROM = 0.25;
/** From here the band alone says where the kick goes. Closer still, the kick takes each note of the bass. */
const WHOLLY_FOLLOWING = 0.75;

const GROOVE_BARS = 16;
const CRASH_ODDS = 0.3;
/** What a sparse bass line adds to the odds of a kick with it, and the share of that which it takes from the rest. */
const SPARSE_PULL = 0.4;
const PULL_AWAY = 0.2;
/** The same for any line, under distorted guitars. */
const RIFF_PULL = 0.15;

const isStruck = (step: HeardStep | undefined): boolean => (step?.bass ?? 0) > LEAST_BASS;

export function followed(band: Band, bars: CountedBar[]): BandBar[] {
  const network = new SparseNetwork(trained.layers);
  const heard = hear(band, bars);
  const cues = cuesOf(bars, heard).bars;
  return bars.flatMap((bar, index) => {
    const odds = (cues[index] ?? []).map((on) => {
      const [kick = 0, snare = 0, crash = 0] = network
        .outputsFor(on)
        .map((value) => 1 / (1 + Math.exp(-value)));
      return { kick, snare, crash };
    });
    return heard[index]
      ? { ...bar, heard: heard[index], odds, isRecorded: band.isRecorded, playsRiffs: band.style === 'rock' }
      : [];
  });
}

function meanOn(
  bars: BandBar[],
  beats: number[],
  valueAt: (bar: BandBar, step: number) => number | undefined,
): number {
  return mean(
    bars.flatMap((bar) =>
      bar.steps.flatMap(({ beat, offsetTicks }, at) =>
        offsetTicks === 0 && beats.includes(beat.plays) ? (valueAt(bar, at) ?? 0) : [],
      ),
    ),
  );
}

/** Half time suits a quick tempo at which the band moves slowly, or marks only beats 1 and 3. */
export function movesInHalfTime(bars: BandBar[]): boolean {
  const accentOn = (...beats: number[]): number =>
    meanOn(bars, beats, ({ heard }, at) => heard.steps[at]?.accent);
  const [bpm, activity] = [bars[0]?.bpm ?? 0, mean(bars.map(({ heard }) => heard.activity))];
  const marksHalves = accentOn(1, 3) < 0.3 * accentOn(0, 2) && activity <= 0.3;
  return (bpm >= 128 && marksHalves) || (bpm >= 168 && activity <= 0.2);
}

/** A band that drives hard enough keeps the snare on 2 and 4 somewhat past a style's usual tempos. */
export function drivesOn(bars: BandBar[]): boolean {
  const snareOn = (...beats: number[]): number => meanOn(bars, beats, ({ odds }, at) => odds[at]?.snare);
  return snareOn(1, 3) > 2 * snareOn(2);
}

export function backbeatAt(bpm: number, [slowest, fastest]: [number, number]): Backbeat {
  return bpm > fastest ? 'half' : bpm < slowest ? 'double' : 'normal';
}

/**
 * The bars that get one kick pattern with this one, or it would not be a groove: those in which the band plays the same. No
 * two bars of a recording are heard quite the same, so there the groove is two bars long.
 */
function barsLike(part: BandBar[], index: number): BandBar[] {
  const own = part[index]?.heard.steps ?? [];
  const first = index - (index % GROOVE_BARS);
  return part
    .slice(first, first + GROOVE_BARS)
    .filter(
      ({ heard: { steps }, isRecorded }, at) =>
        steps.length === own.length &&
        (isRecorded
          ? at % 2 === index % 2
          : steps.every((step, place) => isStruck(step) === isStruck(own[place]))),
    );
}

/** The `index`th bar of a part, with its kicks moved towards the band's. */
export function withBandsKick(
  groove: Stroke[],
  part: BandBar[],
  index: number,
  follow: number,
  busy: number,
): Stroke[] {
  const bar = part[index];
  if (!bar || follow <= FOLLOWING_FROM) return groove;
  const alike = barsLike(part, index);
  const struckShare = (at: number): number =>
    mean(alike.map(({ heard }) => Number(isStruck(heard.steps[at]))));
  const isInLine = bar.steps.map((_, at) => struckShare(at) > 0.7);
  const share = Math.min(1, (follow - FOLLOWING_FROM) / (WHOLLY_FOLLOWING - FOLLOWING_FROM));
  const closeness = Math.max(0, follow - WHOLLY_FOLLOWING) / (1 - WHOLLY_FOLLOWING);
  // A line with space in it is a rhythm for the kick to double. One that runs on says little about the kick.
  const notes = isInLine.filter(Boolean).length / bar.beats.length;
  const pull =
    notes === 0
      ? 0
      : Math.max(closeness, bar.playsRiffs ? RIFF_PULL : 0, SPARSE_PULL * Math.min(1, (1.6 - notes) / 0.6));
  const rated = bar.steps.map(({ tick }, at) => {
    const own = groove.find((stroke) => stroke.tick === tick && isKick(stroke));
    const learnt = mean(alike.map(({ odds }) => odds[at]?.kick ?? 0));
    const band =
      learnt + pull * ((closeness > 0.5 ? isStruck(bar.heard.steps[at]) : isInLine[at]) ? 1 : -PULL_AWAY);
    const score = share * band + (1 - share) * (own ? STYLE_ODDS.kick : STYLE_ODDS.rest);
    // A kick under the backbeat must earn its place, and one on beat 1 has it.
    const least = 0.47 - 0.22 * busy + (hasAt(groove, tick, isBackbeat) && !own ? 0.25 : 0);
    const velocity = weaknessAt(bar, tick) === 0 ? VELOCITIES.full : VELOCITIES.medium;
    const stroke: Stroke = own ?? { voice: 'kick', tick, velocity };
    return { stroke, margin: tick === 0 && own && closeness === 0 ? Infinity : score - least };
  });
  // A kick on every eighth of a running bass is no groove.
  const most = Math.max(
    groove.filter(isKick).length,
    Math.round(bar.beats.length * ((bar.playsRiffs ? 1.2 : 0.9) + 1.1 * busy + 2 * closeness)),
  );
  const kicks: Stroke[] = [];
  const isRunning = groove.filter(isKick).length > 2 * bar.beats.length || closeness > 0;
  for (const { stroke } of rated.filter(({ margin }) => margin > 0).sort((a, b) => b.margin - a.margin))
    if (kicks.length < most && (isRunning || !wouldRush(kicks, bar, stroke.tick))) kicks.push(stroke);
  return [...groove.filter((stroke) => !isKick(stroke)), ...kicks];
}

/** Where in a bar the band asks most for a crash, if it does. */
export function crashAskedFor(bar: BandBar): Ticks | undefined {
  const odds = bar.odds.map(({ crash }, at) => (weaknessAt(bar, bar.steps[at]?.tick ?? 0) < 2 ? crash : 0));
  const best = Math.max(...odds);
  return best > CRASH_ODDS ? bar.steps[odds.indexOf(best)]?.tick : undefined;
}
