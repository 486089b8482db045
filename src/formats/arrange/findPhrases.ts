import { LIMITS } from '../../music/model/limits';
import { barTicks, PPQ, sameMeter } from '../../music/time/meter';
import type { SourceBar } from './bars';

/** Up to this many bars are a loop, and stay in one piece. */
const LOOP_BARS = 8;
const LONGEST_PHRASE_TICKS = 64 * PPQ;
/** In bars. Eight are worth their width in the grid only if they come again, and five to seven only to end a stretch. */
const LENGTHS = [4, 2, 1, 8, 3, 5, 6, 7];
/** Of a long run of repeats, only the first and last few are tried as ends. */
const ENDS_TRIED = 8;

/** The song is cut where the sum of these is least. */
const COST = {
  section: 1,
  /** A section that does not last a multiple of four bars, by the remainder. */
  uneven: [0, 1.3, 0.7, 1.3],
  /** Each bar of a pattern, shared among the places where the pattern comes. */
  bar: 0.25,
  /** A bar that sounds like the start of a phrase, by its place in four bars of a section. */
  buriedStart: [0, 0.5, 0.15, 0.5],
};

/** Bars that make one pattern, and how often it is played in a row. Equal keys mean equal contents. */
export interface Phrase {
  bars: SourceBar[];
  repeats: number;
  key: string;
}

interface Cut {
  length: number;
  repeats: number;
}

/** A number for each bar, the same for bars that hold the same. */
function identify(bars: SourceBar[]): number[] {
  const ids = new Map<string, number>();
  return bars.map(({ startTick, lengthTicks, meter, notes, controls }) => {
    let key = `${meter.beats}/${meter.unit} ${lengthTicks}`;
    for (const { tick, drumId, velocity, detail, roll } of notes)
      key += ` ${drumId},${tick - startTick},${velocity}${detail || roll ? JSON.stringify([detail, roll]) : ''}`;
    for (const { tick, controller, drumId, value } of controls)
      key += ` ${controller}:${drumId},${tick - startTick},${value}`;
    if (!ids.has(key)) ids.set(key, ids.size);
    return ids.get(key) ?? 0;
  });
}

/** The runs of bars that no pattern can reach across: a name, a change of meter or a short bar starts another. */
function stretchesOf(bars: SourceBar[]): [start: number, end: number][] {
  const starts = bars.flatMap((bar, index) => {
    const before = bars[index - 1];
    const continues =
      before &&
      !bar.name &&
      !bar.pattern &&
      sameMeter(before.meter, bar.meter) &&
      before.lengthTicks === barTicks(before.meter);
    return continues ? [] : index;
  });
  return starts.map((start, index) => [start, starts[index + 1] ?? bars.length]);
}

/** For each bar, how many bars in a row from it equal the bar `length` later. */
function matchesAhead(ids: number[], length: number): Int32Array {
  const matches = new Int32Array(ids.length + 1);
  for (let at = ids.length - length - 1; at >= 0; at--)
    matches[at] = ids[at] === ids[at + length] ? (matches[at + 1] ?? 0) + 1 : 0;
  return matches;
}

/** For each bar, in how many places the `length` bars from it come. */
function usesOf(ids: number[], length: number): number[] {
  const keys = ids.map((_, at) => ids.slice(at, at + length).join());
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return keys.map((key) => counts.get(key) ?? 1);
}

/** Gives the cost of the phrase starts that a section would bury, from running totals for each place in four. */
function buriedStartCost(starts: boolean[]): (from: number, to: number) => number {
  const totals = [0, 1, 2, 3].map((phase) => {
    let total = 0;
    return [
      0,
      ...starts.map((isStart, at) => (total += isStart ? (COST.buriedStart[(at + 4 - phase) % 4] ?? 0) : 0)),
    ];
  });
  return (from, to) => (totals[from % 4]?.[to] ?? 0) - (totals[from % 4]?.[from] ?? 0);
}

/** Gives the cheapest way to cut any stretch of the song. */
function cutter(bars: SourceBar[], ids: number[], starts: boolean[]): (start: number, end: number) => Cut[] {
  const matches = new Map([1, 2, 3, 4, 5, 6, 7, 8].map((length) => [length, matchesAhead(ids, length)]));
  const uses = new Map([1, 2, 3, 4, 8].map((length) => [length, usesOf(ids, length)]));
  const buried = buriedStartCost(starts);
  const timesAt = (at: number, length: number, end: number): number =>
    Math.min(
      LIMITS.repeats.max,
      Math.floor(Math.min(end - at, length + (matches.get(length)?.[at] ?? 0)) / length),
    );
  const fits = (at: number, length: number): boolean =>
    length === 1 || length * (bars[at]?.lengthTicks ?? 0) <= LONGEST_PHRASE_TICKS;
  const periodOf = (at: number, length: number): number =>
    [1, 2, 3, 4].find((period) => period * timesAt(at, period, at + length) === length) ?? length;

  return (start, end) => {
    if (end - start === bars.length && end <= LOOP_BARS && fits(0, end))
      return [{ length: periodOf(0, end), repeats: end / periodOf(0, end) }];
    const best = new Map<number, Cut & { cost: number }>();
    for (let at = end - 1; at >= start; at--) {
      for (const length of LENGTHS) {
        const useCount = uses.get(length)?.[at] ?? 1;
        const isWanted = length === 8 ? useCount > 1 : length <= 4 || at + length === end;
        if (!isWanted || at + length > end || !fits(at, length) || periodOf(at, length) < length) continue;
        const most = timesAt(at, length, end);
        for (
          let repeats = most;
          repeats >= 1;
          repeats = repeats === most - ENDS_TRIED ? Math.min(repeats - 1, ENDS_TRIED) : repeats - 1
        ) {
          const next = at + length * repeats;
          const own =
            COST.section + (COST.uneven[(next - at) % 4] ?? 0) + (COST.bar * length * repeats) / useCount;
          const oddPattern = length > 2 ? (COST.uneven[length % 4] ?? 0) / 2 : 0;
          const cost = own + oddPattern + buried(at, next) + (best.get(next)?.cost ?? 0);
          // Of equals the first tried stays, so that odd bars come last.
          if (cost < (best.get(at)?.cost ?? Infinity) - 1e-6) best.set(at, { length, repeats, cost });
        }
      }
    }
    const cuts: Cut[] = [];
    for (let at = start, cut = best.get(at); cut; cut = best.get((at += cut.length * cut.repeats)))
      cuts.push(cut);
    return cuts;
  };
}

/** Each stretch whole, as far as a pattern may be that long. */
function wholeCuts(bars: SourceBar[], start: number, end: number): Cut[] {
  const most = Math.max(1, Math.floor(LIMITS.patternTicks.max / (bars[start]?.lengthTicks ?? 1)));
  return Array.from({ length: Math.ceil((end - start) / most) }, (_, index) => ({
    length: Math.min(most, end - start - index * most),
    repeats: 1,
  }));
}

/**
 * Cuts a song into phrases of one, two, four or eight bars, so that what repeats is kept once.
 * `starts` says which bars sound like the start of a phrase. Absent: the source has made the cuts itself.
 */
export function findPhrases(bars: SourceBar[], starts: boolean[] | undefined): Phrase[] {
  const ids = identify(bars);
  const cutsOf = starts
    ? cutter(bars, ids, starts)
    : (start: number, end: number) => wholeCuts(bars, start, end);
  return stretchesOf(bars).flatMap(([start, end]) => {
    let next = start;
    return cutsOf(start, end).map(({ length, repeats }) => {
      const at = next;
      next += length * repeats;
      return { bars: bars.slice(at, at + length), repeats, key: ids.slice(at, at + length).join() };
    });
  });
}
