import { LimitError } from '../../music/model/UserError';
import { counted } from '../words';
import { findRepeats, type Repeat, type Unopened } from './findRepeats';
import type { FormBar, FormDoubt, Jump, PlayedBar } from './FormBar';

export const MAX_PLAYED_BARS = 100_000;
/** Bars that are passed over count too, so that no form can spin without playing. */
const MAX_VISITS = 10 * MAX_PLAYED_BARS;

export interface PlayOrder {
  order: PlayedBar[];
  doubts: FormDoubt[];
}

interface Progress {
  pass: number;
  /** How often each closing sign has sent play back. */
  returns: Map<number, number>;
}

/** For each bar, the index of the bar whose notes it plays. */
export function contentsOf(bars: FormBar[], doubts: FormDoubt[]): number[] {
  const contents: number[] = [];
  for (const [bar, { simile }] of bars.entries()) {
    if (simile && simile > bar)
      doubts.push({ bar, problem: 'a bar-repeat sign has no bar before it to repeat' });
    contents.push((simile ? contents[bar - simile] : undefined) ?? bar);
  }
  return contents;
}

/** Where each name lands. Of two signs with one name, a jump back takes the nearest before it, and a coda the next after. */
function targetFinder(
  bars: FormBar[],
): (name: string, from: number, way: 'back' | 'on') => number | undefined {
  const places = new Map<string, number[]>();
  for (const [index, { targets = [] }] of bars.entries())
    for (const name of targets) (places.get(name) ?? places.set(name, []).get(name))?.push(index);
  return (name, from, way) => {
    const found = places.get(name) ?? [];
    return (way === 'back' ? found.findLast((at) => at <= from) : found.find((at) => at > from)) ?? found[0];
  };
}

/**
 * Plays written bars out: repeats, nested or with endings, bar-repeat signs, and jumps.
 *
 * @example
 * playOrder([{ repeatStart: true }, { ending: [1], repeatTimes: 2 }, { ending: [2] }]) // bars 0, 1, 0, 2
 */
export function playOrder(bars: FormBar[], unopened: Unopened = 'afterLast'): PlayOrder {
  const doubts: FormDoubt[] = [];
  const repeats = findRepeats(bars, unopened, doubts);
  const contents = contentsOf(bars, doubts);
  const findTarget = targetFinder(bars);
  const order: PlayedBar[] = [];
  const progress = new Map<Repeat, Progress>();
  const jumped = new Set<number>();
  const hasJumps = bars.some(({ jump }) => jump);
  const sectionStarts = bars.flatMap(({ opensSection }, index) => (opensSection ? index : []));
  /** The jump that is being followed, and the bar that holds it. */
  let returning: (Jump & { from: number }) | undefined;

  const passesOf = ({ closes, lastEnding }: Repeat): number =>
    Math.max(
      lastEnding,
      closes.reduce((passes, close) => passes + (bars[close]?.repeatTimes ?? 1) - 1, 1),
    );
  const finalPassOf = (repeat: Repeat): number =>
    (repeat.closes.length > 1 && repeat.lastEnding) || passesOf(repeat);
  const goTo = (name: string, from: number, way: 'back' | 'on'): number | undefined => {
    const target = findTarget(name, from, way);
    if (target === undefined)
      doubts.push({ bar: from, problem: 'a jump has no sign to go to, and was left out' });
    else progress.clear();
    return target;
  };

  for (let at = 0, visits = 0; ; visits++) {
    const [bar, repeat] = [bars[at], repeats[at]];
    if (!bar || !repeat) break;
    if (order.length >= MAX_PLAYED_BARS || visits > MAX_VISITS)
      throw new LimitError(
        `${repeats.some(({ closes }) => closes.length > 0) || hasJumps ? 'With its repeats the' : 'The'} music runs for more than ${counted(MAX_PLAYED_BARS, 'bar')}, which is the limit.`,
      );
    const state = progress.get(repeat) ?? { pass: 1, returns: new Map<number, number>() };
    progress.set(repeat, state);
    if (bar.opensSection && returning && at > returning.from) returning = undefined;
    const isRetaken = returning?.withRepeats || bars[repeat.closes[0] ?? -1]?.repeatsAfterJump;
    const straight = !!returning && !isRetaken && repeat.first <= returning.from;
    const pass = straight ? finalPassOf(repeat) : state.pass;
    // With no repeat sign, only a jump can choose between endings. With neither, each is played.
    const isSkipped = !!bar.ending && !bar.ending.includes(pass) && (repeat.closes.length > 0 || hasJumps);
    if (!isSkipped) order.push({ bar: at, contents: contents[at] ?? at, pass });

    const returns = state.returns.get(at) ?? 0;
    const endingsRemain = !!bar.ending && pass < repeat.lastEnding;
    // One closing sign may stand after all the endings, and then it counts although its bar is passed over.
    const isOwed = isSkipped
      ? endingsRemain && (repeat.endingEnds.get(pass) ?? 0) < at
      : endingsRemain || returns < (bar.repeatTimes ?? 1) - 1;
    if (bar.repeatTimes !== undefined && isOwed && !straight) {
      state.returns.set(at, returns + 1);
      state.pass++;
      for (const inner of repeats.slice(repeat.first, at))
        if (inner.first > repeat.first) progress.delete(inner);
      at = repeat.first;
      continue;
    }
    if (isSkipped) {
      at++;
      continue;
    }

    let next: number | undefined;
    const isLastTime = straight || !!bar.ending || repeat.closes.length === 0 || pass >= passesOf(repeat);
    const leavesAt = (sign: string): boolean =>
      isLastTime && !!returning && (returning.until ?? sign) === sign;
    if (bar.fine && leavesAt('fine')) {
      next = sectionStarts.find((start) => start > at) ?? bars.length;
    } else if (bar.toCoda !== undefined && leavesAt(bar.toCoda)) {
      next = goTo(bar.toCoda, at, 'on');
      returning = undefined;
    } else if (bar.jump && isLastTime && !jumped.has(at)) {
      jumped.add(at);
      if (bar.jump.to === undefined) progress.clear();
      next =
        bar.jump.to === undefined
          ? (sectionStarts.findLast((start) => start <= at) ?? 0)
          : goTo(bar.jump.to, at, 'back');
      if (next !== undefined) returning = { ...bar.jump, from: at };
    }
    at = next ?? at + 1;
  }

  const played = new Set(order.map(({ bar }) => bar));
  const missed = bars.findIndex((_, index) => !played.has(index));
  if (missed >= 0)
    doubts.push({
      bar: missed,
      problem: `the repeats and jumps never reach ${counted(bars.length - played.size, 'bar')}, of which this is the first`,
    });
  return { order, doubts };
}
