// Model 1 of Feel. Saved projects name it, so what it plays must never change: a better model gets the next number.
import { clamp, LIMITS } from '../model/limits';
import type { Pattern, Project, Ticks } from '../model/types';
import { roll } from '../notes/dice';
import { NO_FEEL, type FeelModel, type HitInPlay } from '../notes/feel';
import { barTicks, PPQ } from '../time/meter';
import { firstIndex } from '../time/search';
import { barFeel, type BarSetting, type FeltHit } from './barFeel';
import { tempoClassOf } from './features';
import { PARTS } from './styles';
import { FeelNetwork } from './FeelNetwork';
import weights from './weights.json' with { type: 'json' };

/** Shares of scatter's variance. A drummer's errors drift over beats, and limbs that strike together err together. */
const SHARES = { drift: 0.5, together: 0.1, own: 0.4 };
const DRIFT_TICKS = 2 * PPQ;
/** A normal distribution's standard deviation, for a mean absolute deviation of 1. */
const DEVIATION = 1.2533;
const DICE = { timing: 0, velocity: 1 };
/** Lanes of unequal lengths may never play the same bar twice, so only so many bars of a pattern are remembered. */
const REMEMBERED_BARS = 512;
const CRASH = { part: PARTS.indexOf('crash'), lateRange: { min: -PPQ / 10, max: PPQ / 10 } };

/** By step, the hits of a bar. */
type FeltBar = Map<Ticks, FeltHit[]>;

let network: FeelNetwork | undefined;
const remembered = new WeakMap<Project, Map<Pattern, Map<string, FeltBar>>>();

/** Close to normal, with a variance of 1 and no far outliers. */
function bell(...keys: number[]): number {
  return 2 * (roll(...keys, 0) + roll(...keys, 1) + roll(...keys, 2) - 1.5);
}

/** What no model predicts. It uses only square roots, which every browser rounds alike. */
function scatter(seed: number, luck: number, die: number, tick: Ticks, part: number): number {
  const knot = Math.floor(tick / DRIFT_TICKS);
  const along = tick / DRIFT_TICKS - knot;
  const drift =
    ((1 - along) * bell(seed, luck, die, knot) + along * bell(seed, luck, die, knot + 1)) /
    Math.sqrt((1 - along) * (1 - along) + along * along);
  return (
    DEVIATION *
    (Math.sqrt(SHARES.drift) * drift +
      Math.sqrt(SHARES.together) * bell(seed, luck, die, tick, -1, 0) +
      Math.sqrt(SHARES.own) * bell(seed, luck, die, tick, part, 0))
  );
}

function feltHit(
  { project, layer, lane, hit, gridTick }: HitInPlay,
  setting: BarSetting,
): FeltHit | undefined {
  const { pattern, originTick } = layer;
  const tick = gridTick - originTick;
  const inPattern = tick % pattern.lengthTicks;
  const inBar = inPattern % barTicks(pattern.meter);
  const passesAreAlike = pattern.lanes.every((each) => !each.lengthSteps && each.alternates.length === 0);
  const fromTick = (passesAreAlike ? inPattern : tick) - inBar;
  const toTick = fromTick + Math.min(barTicks(pattern.meter), pattern.lengthTicks - inPattern + inBar);

  const patterns = remembered.get(project) ?? new Map<Pattern, Map<string, FeltBar>>();
  const bars = patterns.get(pattern) ?? new Map<string, FeltBar>();
  const key = `${fromTick} ${tempoClassOf(setting.bpm)} ${setting.feel.percent}`;
  let bar = bars.get(key);
  if (!bar) {
    bar = new Map();
    for (const found of barFeel(project, pattern, { fromTick, toTick }, setting))
      bar.set(found.tick, [...(bar.get(found.tick) ?? []), found]);
    if (bars.size >= REMEMBERED_BARS) bars.clear();
    remembered.set(project, patterns.set(pattern, bars.set(key, bar)));
  }
  return bar.get(inBar)?.find((found) => found.lane === lane && found.hit === hit);
}

function lastUpTo<Mark extends { tick: Ticks }>(marks: Mark[], tick: Ticks): Mark | undefined {
  return marks[firstIndex(marks, (mark) => mark.tick > tick) - 1];
}

export const feelModel: FeelModel = (play) => {
  const { project, layer, lane, hit, gridTick, scatterShiftTicks } = play;
  const { span, luck } = layer;
  const inSpan = gridTick - span.startTick;
  const percent = (lastUpTo(span.parts, inSpan) ?? span.part)?.feelPercent ?? project.feel?.percent ?? 0;
  if (percent === 0) return undefined;
  const feel = { ...(project.feel ?? NO_FEEL), percent };
  const bpm = lastUpTo(span.tempoMarks, inSpan)?.bpm ?? span.bpm;
  network ??= new FeelNetwork(weights);
  const played = lane
    ? feltHit(play, { network, feel, bpm })
    : { ...CRASH, lateTicks: 0, velocity: hit.velocity, velocityRange: LIMITS.velocity };
  if (!played) return undefined;

  // A section with luck takes its scatter along when it is moved. Those with none differ by their place in the song.
  const songTick = inSpan + (span.section?.songTick ?? span.skipTicks);
  const originTick = luck === undefined ? span.section?.scatterTick : 0;
  const placeInSong = scatterShiftTicks === undefined ? songTick : gridTick + scatterShiftTicks;
  const place = originTick === undefined ? placeInSong : originTick + span.skipTicks + inSpan;
  const size = weights.scatter[played.part] ?? { ms: 0, velocity: 0 };
  const strayed = (die: number): number =>
    ((percent * feel.scatterPercent) / 10_000) * scatter(project.seed, luck ?? 0, die, place, played.part);
  const lateTicks = played.lateTicks + (strayed(DICE.timing) * size.ms * bpm * PPQ) / 60_000;
  const velocity = played.velocity + strayed(DICE.velocity) * size.velocity;
  return {
    lateTicks: Math.round(clamp(lateTicks, played.lateRange)),
    velocity: Math.round(clamp(velocity, played.velocityRange)),
  };
};
