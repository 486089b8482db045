// Playing with a band: where the kick goes, and which backbeat suits.
import { SparseNetwork } from '../model/SparseNetwork';
import { mean, type Band } from './band';
import { weaknessAt, type CountedBar } from './bars';
import { cuesOf } from './cues';
import type { Backbeat } from './groove';
import { hear, LEAST_BASS, type HeardBar, type HeardStep } from './hearing';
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
}

/** What the style's own kicks, and its rests, count for beside the band's odds. */
const STYLE_ODDS = { kick: 0.7, rest: 0.05 };
/** From here the band alone says where the kick goes. Closer still, the kick takes each note of the bass. */
const WHOLLY_FOLLOWING = 0.75;

const SPARSE_PULL = 0.2;
const PULL_AWAY = 0.5;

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
    return heard[index] ? { ...bar, heard: heard[index], odds } : [];
  });
}

/** Half time suits a band that leans on beat 3, or that is too fast for a snare on 2 and 4. */
export function leansOnThree(bars: BandBar[]): boolean {
  const snareOn = (...beats: number[]): number =>
    mean(
      bars.flatMap(({ steps, odds }) =>
        steps.flatMap(({ beat, offsetTicks }, at) =>
          offsetTicks === 0 && beats.includes(beat.plays) ? (odds[at]?.snare ?? 0) : [],
        ),
      ),
    );
  const isSparse = mean(bars.map(({ heard }) => heard.activity)) <= 0.2;
  return snareOn(2) > snareOn(1, 3) || (isSparse && (bars[0]?.bpm ?? 0) >= 132);
}

export function backbeatAt(bpm: number, [slowest, fastest]: [number, number]): Backbeat {
  return bpm > fastest ? 'half' : bpm < slowest ? 'double' : 'normal';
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
  if (!bar || follow === 0) return groove;
  // Bars that the band plays alike get the same kick, or it would not be a groove.
  const isAlike = ({ heard: { steps } }: BandBar): boolean =>
    steps.length === bar.steps.length &&
    steps.every((step, at) => isStruck(step) === isStruck(bar.heard.steps[at]));
  const alike = part.slice(Math.max(0, index - 16), index + 16).filter(isAlike);
  const share = Math.min(1, follow / WHOLLY_FOLLOWING);
  const closeness = Math.max(0, follow - WHOLLY_FOLLOWING) / (1 - WHOLLY_FOLLOWING);
  // A line with space in it is a rhythm for the kick to double. One that runs on says little about the kick.
  const notes = bar.heard.steps.filter(isStruck).length / bar.beats.length;
  const pull = notes === 0 ? 0 : Math.max(closeness, SPARSE_PULL * Math.min(1, 2 * (2 - notes)));
  const kicks = bar.steps.flatMap(({ tick }, at): Stroke[] => {
    const own = groove.find((stroke) => stroke.tick === tick && isKick(stroke));
    const learnt = mean(alike.map(({ odds }) => odds[at]?.kick ?? 0));
    const band = learnt + pull * (isStruck(bar.heard.steps[at]) ? 1 : -PULL_AWAY);
    const score = share * band + (1 - share) * (own ? STYLE_ODDS.kick : STYLE_ODDS.rest);
    // A kick under the backbeat must earn its place.
    const least = 0.42 - 0.22 * busy + (hasAt(groove, tick, isBackbeat) && !own ? 0.25 : 0);
    const velocity = weaknessAt(bar, tick) === 0 ? VELOCITIES.full : VELOCITIES.medium;
    return score > least || (tick === 0 && own && closeness === 0)
      ? [own ?? { voice: 'kick', tick, velocity }]
      : [];
  });
  return [...groove.filter((stroke) => !isKick(stroke)), ...kicks];
}
