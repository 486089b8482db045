import type { Ticks } from '../model/types';
import { PPQ } from '../time/meter';
import type { Tuplet } from './Score';

/** A stretch of a beat, cut into equal slots. */
export interface Division {
  startTick: Ticks;
  lengthTicks: Ticks;
  slots: number;
  /** The note value of one slot. */
  value: number;
  tuplet?: Tuplet;
  /** Its notes do not quite fall on the slots. */
  isRounded?: boolean;
}

/** Steps are rounded to whole ticks, and a ratchet's strokes count from there. */
export const EXACT_TICKS = 1;
const WHOLE_TICKS = 4 * PPQ;
const FINEST_VALUE = 128;
const ROUNDED_TICKS = WHOLE_TICKS / 64;
/** A longer tuplet is hard to count, and is halved if it can be. */
const MOST_EASY_SLOTS = 8;

export function fitsSlots(ticks: Ticks[], startTick: Ticks, slotTicks: Ticks): boolean {
  return ticks.every(
    (tick) =>
      Math.abs(tick - startTick - Math.round((tick - startTick) / slotTicks) * slotTicks) <= EXACT_TICKS,
  );
}

function oddPartOf(ticks: Ticks): number {
  let odd = (ticks * FINEST_VALUE) / WHOLE_TICKS;
  while (odd % 2 === 0) odd /= 2;
  return odd;
}

/** So many slots in a stretch: as plain notes if they are, and else in the time of the next fewer plain ones. */
export function divisionInto(slots: number, startTick: Ticks, lengthTicks: Ticks): Division {
  let inTimeOf = oddPartOf(lengthTicks);
  while (2 * inTimeOf <= slots) inTimeOf *= 2;
  const value = (WHOLE_TICKS * inTimeOf) / lengthTicks;
  return {
    startTick,
    lengthTicks,
    slots,
    value,
    tuplet: inTimeOf === slots ? undefined : { count: slots, inTimeOf, value },
  };
}

function coarsest(ticks: Ticks[], startTick: Ticks, lengthTicks: Ticks): Division | undefined {
  const odd = oddPartOf(lengthTicks);
  for (let slots = odd; lengthTicks / slots >= WHOLE_TICKS / FINEST_VALUE; slots *= 2)
    if (fitsSlots(ticks, startTick, lengthTicks / slots)) return divisionInto(slots, startTick, lengthTicks);
  for (let slots = 2; slots < (2 * lengthTicks * FINEST_VALUE) / WHOLE_TICKS; slots++)
    if (fitsSlots(ticks, startTick, lengthTicks / slots)) return divisionInto(slots, startTick, lengthTicks);
  return undefined;
}

/**
 * The coarsest way to write some onsets in one beat. A tuplet fills the beat, unless only a part of it needs one.
 * @example An eighth and then three sixteenth triplets are two divisions, and six sixteenth triplets are one.
 */
export function divide(ticks: Ticks[], startTick: Ticks, lengthTicks: Ticks): Division[] {
  const whole = coarsest(ticks, startTick, lengthTicks);
  if (whole && !whole.tuplet) return [whole];
  const rounded = {
    ...divisionInto(Math.max(1, lengthTicks / ROUNDED_TICKS), startTick, lengthTicks),
    isRounded: true,
  };
  if (lengthTicks <= 2 * ROUNDED_TICKS) return [whole ?? rounded];

  const count = oddPartOf(lengthTicks) > 1 ? oddPartOf(lengthTicks) : 2;
  const partTicks = lengthTicks / count;
  const parts = Array.from({ length: count }, (_, index) => startTick + index * partTicks).flatMap((from) =>
    divide(
      ticks.filter((tick) => tick >= from - EXACT_TICKS && tick < from + partTicks - EXACT_TICKS),
      from,
      partTicks,
    ),
  );
  if (!whole) return parts.some(({ isRounded }) => isRounded) ? [rounded] : parts;
  const isExact = parts.every(
    ({ isRounded, tuplet, slots }) => !isRounded && (!tuplet || slots * count <= whole.slots),
  );
  const isEasier = whole.slots > MOST_EASY_SLOTS || parts.some(({ tuplet }) => !tuplet);
  return isExact && isEasier && whole.slots > 3 ? parts : [whole];
}
