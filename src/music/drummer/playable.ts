// What two hands and two feet can do.
import type { Ticks } from '../model/types';
import { secondsOf, stepTicksOf, weaknessAt, type CountedBar } from './bars';
import { hasAt, isBackbeat, isCrash, isKick, isTom, keepsTime, takesAHand, type Stroke } from './strokes';
import type { Style } from './styles';

/** The least time between two strokes of one foot or hand, and between three or more of one foot. */
export const FASTEST_DOUBLE_SECONDS = 0.105;
const FASTEST_FOOT_RUN_SECONDS = 0.16;
/** The least time between strokes that alternate hands, or feet. */
export const FASTEST_ALTERNATING_SECONDS = 0.078;

/** Whether one more stroke of a limb would make three steps in a row, or two that are too close. */
export function wouldRush(strokes: Stroke[], bar: CountedBar, tick: Ticks): boolean {
  const [step, length] = [stepTicksOf(bar), bar.endTick - bar.startTick];
  const isAt = (away: number): boolean =>
    strokes.some((one) => one.tick === (tick + away * step + length) % length);
  const makesThree = (isAt(-1) && (isAt(-2) || isAt(1))) || (isAt(1) && isAt(2));
  return makesThree || ((isAt(-1) || isAt(1)) && secondsOf(bar, step) < FASTEST_DOUBLE_SECONDS);
}

/** Which strokes get the hands when more than two ask for them. */
function claim(stroke: Stroke): number {
  return isCrash(stroke) ? 4 : isBackbeat(stroke) ? 3 : isTom(stroke) ? 2 : keepsTime(stroke) ? 1 : 0;
}

/** Kicks on the strongest places are kept first, and the user's own always. */
function kicksWithinReach(kicks: Stroke[], bar: CountedBar, { doublePedal }: Style): Stroke[] {
  const rank = (kick: Stroke): number => (kick.drumId ? -1 : weaknessAt(bar, kick.tick));
  const kept: Stroke[] = [];
  for (const kick of kicks.toSorted((a, b) => rank(a) - rank(b) || b.velocity - a.velocity)) {
    const ticks = [...kept, kick].map(({ tick }) => tick).sort((a, b) => a - b);
    const at = ticks.indexOf(kick.tick);
    const span = (from: number, count: number): number =>
      secondsOf(bar, (ticks[from + count] ?? Infinity) - (ticks[from] ?? -Infinity)) / count;
    const [pair, run] = [
      Math.min(span(at - 1, 1), span(at, 1)),
      Math.min(span(at - 2, 2), span(at - 1, 2), span(at, 2)),
    ];
    const isInReach = doublePedal
      ? pair >= FASTEST_ALTERNATING_SECONDS
      : pair >= FASTEST_DOUBLE_SECONDS && run >= FASTEST_FOOT_RUN_SECONDS;
    if (isInReach || kick.drumId) kept.push(kick);
  }
  return kept;
}

/** The bar without what cannot be played, in order of time. A machine has any number of feet, but one hat. */
export function playable(strokes: Stroke[], bar: CountedBar, style: Style): Stroke[] {
  const kept: Stroke[] = [];
  for (const stroke of strokes.toSorted(
    (a, b) => a.tick - b.tick || claim(b) - claim(a) || b.velocity - a.velocity,
  )) {
    const together = kept.filter(({ tick }) => tick === stroke.tick);
    const hands = together
      .filter(takesAHand)
      .reduce((count, { detail }) => count + (detail?.flamTicks ? 2 : 1), 0);
    const isDouble = together.some(
      ({ voice, drumId }) => voice === stroke.voice && (!drumId || !stroke.drumId),
    );
    // The hand that keeps time is the one that crashes.
    const isAway = keepsTime(stroke) && together.some((other) => isCrash(other) || keepsTime(other));
    if (!isDouble && !isAway && !(takesAHand(stroke) && hands >= 2))
      kept.push(hands > 0 && stroke.detail?.flamTicks ? { ...stroke, detail: undefined } : stroke);
  }
  const kicks = style.transitions ? kept.filter(isKick) : kicksWithinReach(kept.filter(isKick), bar, style);
  return kept.filter((stroke) =>
    stroke.voice === 'pedalHat'
      ? !hasAt(kept, stroke.tick, ({ voice }) => voice === 'hat' || voice === 'openHat')
      : !isKick(stroke) || kicks.includes(stroke),
  );
}
