import type { Ticks } from '../model/types';
import { PPQ } from '../time/meter';
import { divide } from './divide';
import type { Bar, Strike, Voice } from './Score';
import { beatRanges, isWithin, writeVoice } from './writeVoice';

type Frame = Pick<Bar, 'beats' | 'lengthTicks'>;

/** As many as notation programs hold on a staff. */
const MOST_VOICES = 4;
/** A finer tuplet than this is unreadable when it only comes of merging two rhythms. */
const FINEST_SHARED_TICKS = PPQ / 8;

function finestTupletTicks(strikes: Strike[], startTick: Ticks, lengthTicks: Ticks): Ticks {
  const ticks = strikes.map(({ tick }) => tick).filter((tick) => isWithin(tick, startTick, lengthTicks));
  const slotTicks = divide(ticks, startTick, lengthTicks).map((part) =>
    part.isRounded ? 0 : part.tuplet ? part.lengthTicks / part.slots : Infinity,
  );
  return Math.min(...slotTicks);
}

/** Whether two rhythms, such as fours and fives, make something much harder than either when they share stems. */
function clash(some: Strike[], others: Strike[], frame: Frame): boolean {
  return beatRanges(frame).some((beat) => {
    const alone = Math.min(
      FINEST_SHARED_TICKS,
      finestTupletTicks(some, ...beat),
      finestTupletTicks(others, ...beat),
    );
    return finestTupletTicks([...some, ...others], ...beat) < alone - 1;
  });
}

/** Hands up and feet down, or all up. A drum whose rhythm clashes with its voice's takes the other, or one of its own. */
export function voicesOf(
  strikes: Strike[],
  frame: Frame,
  oneVoice: boolean,
): Pick<Bar, 'voices' | 'isRounded'> {
  const homeOf = ({ look }: Strike): number => Number(look.isFoot && !oneVoice);
  let parts = [0, 1].map((home) => strikes.filter((strike) => homeOf(strike) === home));
  if (strikes.some(({ tick }) => tick % (PPQ / 32) !== 0)) {
    // The top and the bottom of the staff choose first, so it is the drums in the middle that move.
    const rank = ({ look }: Strike): number => (look.isFoot ? look.height - 100 : -look.height);
    const ranked = strikes.toSorted((a, b) => rank(a) - rank(b));
    parts = Array.from({ length: MOST_VOICES }, () => []);
    for (const drum of new Set(ranked.map((strike) => strike.drum))) {
      const own = ranked.filter((strike) => strike.drum === drum);
      const home = own[0] ? homeOf(own[0]) : 0;
      // A foot in the hands' voice would hang its stem across the whole staff.
      const order = home === 0 ? [0, 1, 2, 3] : [1, 3, 2, 0];
      parts[order.find((index) => !clash(parts[index] ?? [], own, frame)) ?? home]?.push(...own);
    }
  }
  const written = parts.flatMap((part, index) =>
    part.length > 0 ? writeVoice(part, frame, index % 2 === 0 ? 'up' : 'down') : [],
  );
  return {
    voices: written.map(({ isRounded, ...voice }): Voice => voice),
    isRounded: written.some(({ isRounded }) => isRounded),
  };
}
