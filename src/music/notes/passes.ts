import type { Alternate, Lane, Pattern } from '../model/types';
import { PPQ } from '../time/meter';
import { firstIndex } from '../time/search';

/** One time through a lane. Its times count from the section's start, and are exact, not rounded. */
export interface LanePass {
  /** Counted from 1. */
  number: number;
  startTick: number;
  endTick: number;
  alternate: Alternate | undefined;
}

function alternateOnPass(lane: Lane, pass: number): Alternate | undefined {
  let winner: Alternate | undefined;
  for (const alternate of lane.alternates) {
    const { firstPass, lastPass = Infinity, every, priority } = alternate;
    const due = pass >= firstPass && pass <= lastPass && (pass - firstPass) % every === 0;
    if (due && priority >= (winner?.priority ?? -Infinity)) winner = alternate;
  }
  return winner;
}

/** Lengths here are in ticks × the step's denominator: whole numbers, so sums are exact. */
function scaledLength(pattern: Pattern, lane: Lane, alternate?: Alternate): number {
  const steps = alternate?.lengthSteps ?? lane.lengthSteps;
  return steps === undefined ? pattern.lengthTicks * lane.stepSize.den : steps * lane.stepSize.num * PPQ;
}

/** Where passes differ in length their starts must be summed, so the sums are kept. */
const summedStarts = new WeakMap<Lane, { plainLength: number; starts: number[] }>();

function locate(pattern: Pattern, lane: Lane, scaledTick: number): { index: number; start: number } {
  const plainLength = scaledLength(pattern, lane);
  if (lane.alternates.every((alternate) => scaledLength(pattern, lane, alternate) === plainLength)) {
    const index = Math.floor(scaledTick / plainLength);
    return { index, start: index * plainLength };
  }
  const known = summedStarts.get(lane);
  const starts = known?.plainLength === plainLength ? known.starts : [0];
  summedStarts.set(lane, { plainLength, starts });
  for (let last = starts.at(-1) ?? 0; last <= scaledTick; starts.push(last)) {
    last += scaledLength(pattern, lane, alternateOnPass(lane, starts.length));
  }
  const index = firstIndex(starts, (start) => start > scaledTick) - 1;
  return { index, start: starts[index] ?? 0 };
}

/** The pass that holds `tick` and all that follow. */
export function* passesFrom(pattern: Pattern, lane: Lane, tick: number): Generator<LanePass, never> {
  const { den } = lane.stepSize;
  const found = locate(pattern, lane, Math.max(0, tick) * den);
  for (let number = found.index + 1, start = found.start; ; number++) {
    const alternate = alternateOnPass(lane, number);
    const end = start + scaledLength(pattern, lane, alternate);
    yield { number, startTick: start / den, endTick: end / den, alternate };
    start = end;
  }
}

export function passAt(pattern: Pattern, lane: Lane, tick: number): LanePass {
  return passesFrom(pattern, lane, tick).next().value;
}
