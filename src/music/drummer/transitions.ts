// How programmed styles lead into a change: hat rolls, drops and builds, where a drummer would play a fill.
import type { Ticks } from '../model/types';
import { secondsOf, stepTicksOf, weaknessAt, type CountedBar } from './bars';
import { pick, type Random } from './chance';
import { fillBeatsOf, type FillRequest } from './fills';
import { isBackbeat, isKick, isSnare, keepsTime, VELOCITIES, type Stroke } from './strokes';

/** Rolled any faster, strokes are heard as a pitch. */
const FASTEST_ROLL_SECONDS = 0.03;
/** A break's last beats, chopped: a snare, a ghost, a kick or a rest on each step. */
const CHOPS = ['s-gs', 'sgsg', 'k-sk', 's-ks', 'ssk-', 'gs-s', 'skss'];

const swelling = (share: number): number => VELOCITIES.soft + (VELOCITIES.hard - VELOCITIES.soft) * share;

function rolled(stroke: Stroke, count: number, bar: CountedBar): Stroke {
  const most = Math.min(count, Math.floor(secondsOf(bar, stepTicksOf(bar)) / FASTEST_ROLL_SECONDS));
  return most < 2 ? stroke : { ...stroke, detail: { ratchet: { count: most, rampPercent: 0 } } };
}

/** The bar with a roll, a drop, a stutter or a chop on its last beats. */
export function withTransition(
  groove: Stroke[],
  bar: CountedBar,
  request: FillRequest,
  random: Random,
): Stroke[] {
  const kind = pick(random, request.style.transitions?.filter((one) => one !== 'build') ?? []);
  const beats = fillBeatsOf(bar, request, random).slice(kind === 'drop' ? 0 : -2);
  const fromTick = beats[0]?.tick ?? 0;
  const ticks = bar.steps.map(({ tick }) => tick).filter((tick) => tick >= fromTick);
  const without = (test: (stroke: Stroke) => boolean): Stroke[] =>
    groove.filter((one) => one.tick < fromTick || !test(one));
  if (kind === 'roll') {
    const counts =
      pick(random, [
        [1, 2],
        [2, 3],
        [2, 2],
        [3, 2],
      ]) ?? [];
    const hat = (tick: Ticks, index: number): Stroke =>
      rolled(
        { voice: 'hat', tick, velocity: swelling((0.6 * index) / ticks.length) },
        counts[Math.floor((2 * index) / ticks.length)] ?? 1,
        bar,
      );
    return [...without((one) => keepsTime(one) || isKick(one)), ...ticks.map(hat)];
  }
  if (kind === 'stutter') {
    const voice = pick(random, ['kick', groove.find(isBackbeat)?.voice ?? 'snare'] as const) ?? 'kick';
    const last = ticks.filter((tick) => weaknessAt(bar, tick) > 0).slice(beats.length > 1 ? -4 : -2);
    const stutter = last
      .filter((_, index) => last.length < 4 || index !== 1)
      .map((tick) => ({ voice, tick, velocity: VELOCITIES.medium }));
    return [...without(keepsTime), ...stutter];
  }
  if (kind === 'chop') {
    const signs = beats.map(() => pick(random, CHOPS)).join('');
    const chop = ticks.flatMap((tick, index): Stroke[] => {
      const sign = signs[index] ?? '-';
      return sign === '-'
        ? []
        : [
            {
              voice: sign === 'k' ? 'kick' : 'snare',
              tick,
              velocity: sign === 'g' ? VELOCITIES.ghost : VELOCITIES.full,
            },
          ];
    });
    return [...without((one) => isKick(one) || isSnare(one)), ...chop];
  }
  return without((one) => !isBackbeat(one));
}

/** The `index`th of the `count` bars of a snare roll that doubles as it swells. Its last beat is left empty, for the drop. */
export function withBuild(groove: Stroke[], bar: CountedBar, index: number, count: number): Stroke[] {
  const [left, length] = [count - 1 - index, bar.endTick - bar.startTick];
  const endTick = left === 0 && bar.beats.length > 1 ? (bar.beats.at(-1)?.tick ?? length) : length;
  const finest = left === 0 ? 2 : left <= count / 2 ? 1 : 0;
  const roll = bar.steps
    .filter(({ tick }) => weaknessAt(bar, tick) <= finest)
    .map(({ tick, beat }) => {
      const stroke: Stroke = {
        voice: 'snare',
        tick,
        velocity: Math.max(VELOCITIES.light, swelling((index + tick / length) / count)),
      };
      return left === 0 && beat === bar.beats.at(-2) ? rolled(stroke, 2, bar) : stroke;
    });
  const rest = groove.filter((stroke) => !isSnare(stroke) && !(left === 0 && isKick(stroke)));
  return [...rest, ...roll].filter(({ tick }) => tick < endTick);
}
