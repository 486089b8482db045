import type { FormBar, FormDoubt } from './FormBar';

/** A repeat with its endings. Indexes are of written bars. */
export interface Repeat {
  first: number;
  /** The bars that send play back to `first`. */
  closes: number[];
  /** The highest pass that an ending names, or 0. */
  lastEnding: number;
  /** The last bar under the ending of each pass. */
  endingEnds: Map<number, number>;
}

/** Where a closing sign with no opening one goes back to: just after the repeat before it, or to that repeat's start. */
export type Unopened = 'afterLast' | 'lastStart';

/** The innermost repeat around each bar. */
export function findRepeats(bars: FormBar[], unopened: Unopened, doubts: FormDoubt[]): Repeat[] {
  const repeatFrom = (first: number): Repeat => ({ first, closes: [], lastEnding: 0, endingEnds: new Map() });
  const open: Repeat[] = [];
  /** Holds the bars outside every opening sign. */
  let outer = repeatFrom(0);
  /** It was closed under an ending, so more endings may follow. */
  let inEndings: Repeat | undefined;
  let hasClosed = false;
  let named = new Set<number>();

  return bars.map(({ repeatStart, repeatTimes, ending, opensSection }, index) => {
    if (opensSection) [outer, inEndings, hasClosed, open.length] = [repeatFrom(index), undefined, false, 0];
    const newBracket = ending?.join() !== bars[index - 1]?.ending?.join() || bars[index - 1]?.repeatTimes;
    if (!ending || (newBracket && ending.every((pass) => named.has(pass)))) {
      inEndings = undefined;
      named = new Set();
    }
    // An opening sign on a later ending starts the next repeat, and the ending still belongs to the last.
    if (repeatStart) open.push(repeatFrom(index));
    if (inEndings && open.length === 0 && unopened === 'afterLast') outer.first = index + 1;
    const closesAnother = repeatTimes !== undefined && open.at(-1)?.first === index;
    const repeat = (closesAnother ? undefined : inEndings) ?? open.at(-1) ?? outer;
    for (const pass of ending ?? []) {
      named.add(pass);
      repeat.endingEnds.set(pass, index);
      repeat.lastEnding = Math.max(repeat.lastEnding, pass);
    }
    if (repeatTimes === undefined) return repeat;

    repeat.closes.push(index);
    if (repeat === outer && hasClosed)
      doubts.push({ bar: index, problem: 'a repeat has no opening sign', takenFrom: repeat.first });
    hasClosed = true;
    if (repeat === open.at(-1)) open.pop();
    outer = repeatFrom(unopened === 'afterLast' ? index + 1 : repeat.first);
    inEndings = ending && repeat;
    return repeat;
  });
}
