// Where the band stops, and the stabs that lead into each stop.
import type { Ticks } from '../model/types';
import { PPQ } from '../time/meter';
import { mean, quantile } from './band';
import { weaknessAt } from './bars';
import type { BandBar } from './follow';
import { LEAST_ACCENT } from './hearing';

/** In the song's ticks. The groove rests from the first stab, or else from `fromTick`, until `toTick`. */
export interface Stop {
  fromTick: Ticks;
  toTick: Ticks;
  stabs: Ticks[];
  /** The band holds a chord, which leaves room for a fill. */
  isHeld: boolean;
}

/** Of the level that the bars around reach. */
const QUIET_SHARE = 0.3;
const SHORTEST_STOP_TICKS = PPQ;
const SHORTEST_HOLD_TICKS = 3.5 * PPQ;
/** A gap that this share of the bars around have too is part of the riff, and the drums play through it. */
const RIFF_SHARE = 0.6;
const STAB_ACCENT = 0.55;
const MOST_STABS = 4;
const NEAR_BARS = 4;

interface Place {
  tick: Ticks;
  endTick: Ticks;
  bar: number;
  step: number;
  accent: number;
  isQuiet: boolean;
  isStruck: boolean;
}

function placesOf(bars: BandBar[]): Place[][] {
  const peaks = bars.map(({ heard }) => Math.max(...heard.steps.map(({ level }) => level)));
  return bars.map(({ startTick, endTick, steps, heard }, bar) => {
    // The softer side decides, so that a soft part after a loud one is not taken for a stop.
    const sides = [peaks.slice(Math.max(0, bar - NEAR_BARS), bar + 1), peaks.slice(bar, bar + NEAR_BARS + 1)];
    const quiet = Math.max(0.02, QUIET_SHARE * Math.min(...sides.map((side) => quantile(side, 0.5))));
    return heard.steps.map(({ level, accent }, step) => ({
      tick: startTick + (steps[step]?.tick ?? 0),
      endTick: startTick + (steps[step + 1]?.tick ?? endTick - startTick),
      bar,
      step,
      accent,
      isQuiet: level < quiet && accent < STAB_ACCENT,
      isStruck: accent > LEAST_ACCENT,
    }));
  });
}

/** The first index of each run of places that pass the test, and the index after it. */
function runsOf(places: Place[], test: (place: Place) => boolean): [number, number][] {
  const runs: [number, number][] = [];
  for (const [index, place] of places.entries()) {
    const last = runs.at(-1);
    if (test(place) && last?.[1] === index) last[1]++;
    else if (test(place)) runs.push([index, index + 1]);
  }
  return runs;
}

/** The band's last strong strokes before `end`: those of one bar, with nothing weaker between them. */
function stabsBefore(places: Place[], end: number): Ticks[] {
  const stabs: Place[] = [];
  const endTick = places[end]?.tick ?? 0;
  for (let at = end - 1, place = places[at]; place && stabs.length < MOST_STABS; place = places[--at]) {
    if (place.tick < endTick - 4 * PPQ || (stabs[0]?.tick ?? endTick) - place.tick > 2 * PPQ) break;
    if (!place.isStruck) continue;
    if (place.accent < STAB_ACCENT) break;
    stabs.unshift(place);
  }
  // Strokes that run evenly into a stop, on the beats or the eighths, are the riff. Only its last is a stab.
  const gaps = new Set(stabs.slice(1).map(({ tick }, index) => tick - (stabs[index]?.tick ?? 0)));
  const isRiff = stabs.length === MOST_STABS && gaps.size === 1 && PPQ % Math.min(...gaps) === 0;
  return stabs
    .filter(({ bar }) => bar === stabs.at(-1)?.bar)
    .slice(isRiff ? -1 : 0)
    .map(({ tick }) => tick);
}

export function stopsOf(bars: BandBar[]): Stop[] {
  const byBar = placesOf(bars);
  const places = byBar.flat();
  const stops = (test: (place: Place) => boolean, shortestTicks: Ticks, isHeld: boolean): Stop[] =>
    runsOf(places, test).flatMap(([from, to]) => {
      const run = places.slice(from, to);
      const [fromTick, toTick] = [run[0]?.tick ?? 0, run.at(-1)?.endTick ?? 0];
      const sharedWith = (away: number): boolean =>
        mean(
          run
            .map(({ bar, step }) => byBar[bar + away]?.[step])
            .map((other) => Number(other !== undefined && test(other))),
        ) > 0.8;
      const sides = [
        [-4, -3, -2, -1],
        [-2, -1, 1, 2],
        [1, 2, 3, 4],
      ];
      const isRiff = sides.some((side) => mean(side.map((away) => Number(sharedWith(away)))) > RIFF_SHARE);
      // A whole bar of silence is never a riff.
      const isSilence = !isHeld && toTick - fromTick >= SHORTEST_HOLD_TICKS;
      const stabs = stabsBefore(places, from);
      const isStop = isSilence || (toTick - fromTick >= shortestTicks && !isRiff && stabs.length > 0);
      return isStop ? { fromTick, toTick, stabs, isHeld } : [];
    });
  const silences = stops(({ isQuiet }) => isQuiet, SHORTEST_STOP_TICKS, false);
  const isBusyBefore = ({ fromTick }: Stop): boolean => {
    const index = bars.findIndex(({ endTick }) => endTick > fromTick);
    return mean(bars.slice(Math.max(0, index - NEAR_BARS), index).map(({ heard }) => heard.activity)) > 0.25;
  };
  const holds = stops(({ isStruck }) => !isStruck, SHORTEST_HOLD_TICKS, true).filter(
    (hold) => hold.toTick - hold.fromTick <= 8 * PPQ && isBusyBefore(hold),
  );
  return [...silences, ...holds];
}

/** Where the band's last stroke falls, in the song's ticks: the last strong one, unless the song fades out. */
export function lastStrokeOf(bars: BandBar[]): Ticks | undefined {
  const struck = placesOf(bars)
    .flat()
    .filter(({ isStruck }) => isStruck);
  const last = struck.at(-1);
  const inLastBar = struck.filter(({ bar }) => bar === last?.bar);
  const strongest = Math.max(...inLastBar.map(({ accent }) => accent));
  const isStrong = ({ accent, tick, bar }: Place): boolean =>
    accent >= 0.75 * strongest && !!bars[bar] && weaknessAt(bars[bar], tick - bars[bar].startTick) < 2;
  return (inLastBar.findLast(isStrong) ?? last)?.tick;
}
