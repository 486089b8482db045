// Finds the rhythm that a drummer meant: in each beat, the plainest division that explains when the strokes fell.
import type { Swing, Ticks } from '../model/types';
import { PPQ } from '../time/meter';
import type { Manner } from './manner';
import type { LooseStrike } from './strikesOf';

export interface BeatToSettle {
  startTick: Ticks;
  lengthTicks: Ticks;
  bpm: number;
  /** Nothing follows it, so no stroke may move on to the next beat. */
  isLast: boolean;
  manner: Manner;
}

/** How exactly people play, and how close the limbs of one stroke fall. */
const SPREAD = { ms: 17, leastTicks: 32 };
const TOGETHER = { ms: 30, mostTicks: 70 };
/** Costs are in the natural logarithm of how unlikely a reading is. */
const COSTS = { mostForError: 8, twiceOnOnePlace: 6, mixedGrids: 4, oddTuplet: 3, loneFineNote: 3 };
/** A whole beat may be rushed or dragged, which is likelier than that every stroke errs alike. */
const DRIFT = { ticks: [0, -35, 35, -70, 70], spreadTicks: 40 };
/** Sixteenths that are all this near their steps can be nothing else. */
const PLAIN_TICKS = 35;
/** Few hands keep up a division that is quicker than this, and each 20 ms less costs one. */
const QUICK_MS = 95;
/** By the ticks of a division: among straight notes, and among swung eighths. */
const DIVISION_COSTS = new Map<Ticks, [straight: number, swung: number]>([
  [PPQ / 2, [0, 0]],
  [PPQ / 4, [0.3, 3]],
  [PPQ / 3, [3, 0.8]],
  [PPQ / 6, [5, 6]],
  [PPQ / 8, [6.5, 9]],
]);

/** Strokes that fell together. */
interface Blow {
  tick: Ticks;
  strikes: LooseStrike[];
}

interface Reading {
  cost: number;
  /** For each blow, from the start of the beat. Undefined leaves its strokes on their steps. */
  ticks: Ticks[] | undefined;
}

function blowsOf(strikes: LooseStrike[], { startTick, bpm, manner }: BeatToSettle): Blow[] {
  const together = Math.min(TOGETHER.mostTicks, (TOGETHER.ms * bpm * PPQ) / 60_000);
  const blows: Blow[] = [];
  for (const strike of strikes) {
    const [tick, last] = [strike.tick + strike.nudgeTicks - manner.leanTicks - startTick, blows.at(-1)];
    if (last && tick - last.tick < together && last.strikes.every(({ drum }) => drum !== strike.drum))
      last.tick += (tick - last.tick) / last.strikes.push(strike);
    else blows.push({ tick, strikes: [strike] });
  }
  return blows;
}

/** Where a written place is played. Swing moves only the notes of its own division. */
function playedAt(tick: Ticks, divisionTicks: Ticks, swing: Swing | undefined): Ticks {
  const halfTicks = swing ? (4 * PPQ) / swing.unit : 0;
  const isLate = swing && divisionTicks === halfTicks && (tick / halfTicks) % 2 === 1;
  return isLate ? tick + (swing.percent / 50 - 1) * halfTicks : tick;
}

function errorCost(ticks: Ticks, { bpm, manner }: BeatToSettle): number {
  const spread = Math.max(SPREAD.leastTicks, manner.spreadTicks, (SPREAD.ms * bpm * PPQ) / 60_000);
  return Math.min(COSTS.mostForError, (ticks / spread) ** 2 / 2);
}

function divisionCost(divisionTicks: Ticks | undefined, { manner, bpm }: BeatToSettle): number {
  const usual = DIVISION_COSTS.get(divisionTicks ?? 0)?.[manner.swing?.unit === 8 ? 1 : 0] ?? COSTS.oddTuplet;
  return usual + Math.max(0, (QUICK_MS - ((divisionTicks ?? PPQ) * 60_000) / (bpm * PPQ)) / 20);
}

/** Thirty-seconds and sextuplets come in runs. One alone is more likely a sixteenth that was missed. */
function lonelyCost(ticks: Ticks[], divisionTicks: Ticks | undefined): number {
  if (divisionTicks === undefined || divisionTicks >= PPQ / 4) return 0;
  const isFine = (tick: Ticks): boolean => tick % (PPQ / 4) !== 0;
  const lone = [...new Set(ticks)].filter(
    (tick) => isFine(tick) && !ticks.some((other) => Math.abs(other - tick) === divisionTicks),
  );
  return COSTS.loneFineNote * lone.length;
}

function readingIn(divisionTicks: Ticks, driftTicks: Ticks, blows: Blow[], beat: BeatToSettle): Reading {
  const lastTick = beat.lengthTicks - (beat.isLast ? divisionTicks : 0);
  let cost = divisionCost(divisionTicks, beat) + (driftTicks / DRIFT.spreadTicks) ** 2 / 2;
  const ticks = blows.map(({ tick }) => {
    const errorAt = (place: Ticks): number =>
      Math.abs(tick - driftTicks - playedAt(place, divisionTicks, beat.manner.swing));
    let best = 0;
    for (let place = divisionTicks; place <= lastTick; place += divisionTicks)
      if (errorAt(place) < errorAt(best)) best = place;
    cost += errorCost(errorAt(best), beat);
    return best;
  });
  const doubled = blows.filter((blow, index) => {
    const before = ticks[index - 1] === ticks[index] ? blows[index - 1] : undefined;
    return before?.strikes.some(({ drum }) => blow.strikes.some((other) => other.drum === drum));
  });
  return { ticks, cost: cost + COSTS.twiceOnOnePlace * doubled.length + lonelyCost(ticks, divisionTicks) };
}

/** The lanes' own steps, which may be quintuplets, or threes against fours. */
function readingOnSteps(blows: Blow[], beat: BeatToSettle): Reading {
  const divisionOf = (strikes: LooseStrike[]): Ticks | undefined =>
    [...DIVISION_COSTS.keys()].find((ticks) =>
      strikes.every(({ tick }) => (tick - beat.startTick) % ticks === 0),
    );
  const strikes = blows.flatMap((blow) => blow.strikes);
  const byDrum = [...new Set(strikes.map(({ drum }) => drum))].map((drum) =>
    divisionOf(strikes.filter((strike) => strike.drum === drum)),
  );
  const shared = divisionOf(strikes);
  const isMixed = shared === undefined && new Set(byDrum).size > 1;
  let cost = isMixed
    ? Math.max(...byDrum.map((ticks) => divisionCost(ticks, beat))) + COSTS.mixedGrids
    : divisionCost(shared, beat);
  for (const blow of blows) {
    const errors = blow.strikes.map(({ tick }) =>
      Math.abs(playedAt(tick - beat.startTick, shared ?? 0, beat.manner.swing) - blow.tick),
    );
    cost += errorCost(Math.max(...errors), beat);
  }
  const doubled = strikes.length - new Set(strikes.map(({ drum, tick }) => `${drum.id} ${tick}`)).size;
  const ticks = strikes.map(({ tick }) => tick - beat.startTick);
  return {
    ticks: undefined,
    cost: cost + COSTS.twiceOnOnePlace * doubled + (beat.manner.isPlayed ? lonelyCost(ticks, shared) : 0),
  };
}

/** Moves each of the strokes that were played in one beat to where it is to be written. */
export function settle(strikes: LooseStrike[], beat: BeatToSettle): void {
  const { leanTicks, swing } = beat.manner;
  const isPlain = ({ tick, nudgeTicks }: LooseStrike): boolean =>
    (tick - beat.startTick) % (PPQ / 4) === 0 && Math.abs(nudgeTicks - leanTicks) <= PLAIN_TICKS;
  if (!swing && strikes.every(isPlain)) return;
  const blows = blowsOf(strikes, beat);
  const divisions = [...DIVISION_COSTS.keys()].filter((ticks) => beat.lengthTicks % ticks === 0);
  let best = readingOnSteps(blows, beat);
  for (const divisionTicks of divisions) {
    for (const driftTicks of divisionCost(divisionTicks, beat) < best.cost ? DRIFT.ticks : []) {
      const reading = readingIn(divisionTicks, driftTicks, blows, beat);
      if (reading.cost < best.cost - 1e-9) best = reading;
    }
  }
  const { ticks } = best;
  if (ticks)
    for (const [index, blow] of blows.entries())
      for (const strike of blow.strikes) strike.tick = beat.startTick + (ticks[index] ?? 0);
}
