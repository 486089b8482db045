import { LIMITS } from '../../music/model/limits';
import { barTicks, PPQ, sameMeter } from '../../music/time/meter';
import type { SourceBar } from './bars';

const PHRASE_BARS = 4;
/** Up to this many bars that never repeat are a loop, and stay in one piece. */
const LOOP_BARS = 8;
const LONGEST_PHRASE_TICKS = 64 * PPQ;

/** Bars that make one pattern, and how often it is played in a row. Equal keys mean equal contents. */
export interface Phrase {
  bars: SourceBar[];
  repeats: number;
  key: string;
}

/** A number for each bar, the same for bars that hold the same. */
function identify(bars: SourceBar[]): number[] {
  const ids = new Map<string, number>();
  return bars.map(({ startTick, lengthTicks, meter, notes, controls }) => {
    let key = `${meter.beats}/${meter.unit} ${lengthTicks}`;
    for (const { tick, drumId, velocity, detail } of notes)
      key += ` ${drumId},${tick - startTick},${velocity}${detail ? JSON.stringify(detail) : ''}`;
    for (const { tick, controller, drumId, value } of controls)
      key += ` ${controller}:${drumId},${tick - startTick},${value}`;
    if (!ids.has(key)) ids.set(key, ids.size);
    return ids.get(key) ?? 0;
  });
}

/** Splits bars into patterns: what repeats is kept once, and bars that are all different go four to a pattern. */
export function findPhrases(bars: SourceBar[], markersArePatterns: boolean): Phrase[] {
  const ids = identify(bars);
  const uses: number[] = [];
  for (const id of ids) uses[id] = (uses[id] ?? 0) + 1;
  const isUnique = (index: number): boolean => uses[ids[index] ?? 0] === 1;
  const continues = (index: number): boolean => {
    const [before, bar] = [bars[index - 1], bars[index]];
    return (
      !!before &&
      !!bar &&
      !bar.name &&
      sameMeter(before.meter, bar.meter) &&
      before.lengthTicks === barTicks(before.meter)
    );
  };

  const phraseAt = (at: number, start: number, end: number): { length: number; repeats: number } => {
    const fit = (most: number, ticks: number): number =>
      Math.min(most, end - at, Math.max(1, Math.floor(ticks / (bars[at]?.lengthTicks ?? 1))));
    if (markersArePatterns) return { length: fit(Infinity, LIMITS.patternTicks.max), repeats: 1 };
    const runs = [1, 2, PHRASE_BARS]
      .filter((length) => length <= fit(length, LONGEST_PHRASE_TICKS))
      .map((length) => {
        let next = at + length;
        while (next < end && ids[next] === ids[next - length] && next - at < length * LIMITS.repeats.max)
          next++;
        return { length, repeats: Math.floor((next - at) / length) };
      });
    const whole =
      end - start === bars.length && at === 0 && fit(LOOP_BARS, LONGEST_PHRASE_TICKS) === bars.length;
    const isLoop = whole && (bars.length <= PHRASE_BARS || bars.every((_, index) => isUnique(index)));
    const repeating = runs.find(
      ({ length, repeats }) => repeats > 1 && (!isLoop || length * repeats === bars.length),
    );
    if (repeating || isLoop) return repeating ?? { length: bars.length, repeats: 1 };
    const room = fit(PHRASE_BARS - ((at - start) % PHRASE_BARS), LONGEST_PHRASE_TICKS);
    let length = 1;
    while (length < room && isUnique(at) && isUnique(at + length)) length++;
    return { length, repeats: 1 };
  };

  const phrases: Phrase[] = [];
  for (let start = 0, end = 1; start < bars.length; start = end++) {
    while (continues(end)) end++;
    for (let at = start; at < end;) {
      const { length, repeats } = phraseAt(at, start, end);
      phrases.push({ bars: bars.slice(at, at + length), repeats, key: ids.slice(at, at + length).join() });
      at += length * repeats;
    }
  }
  return phrases;
}
