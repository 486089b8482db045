// A pass is one time through what is being practised: the pattern, the looped bars, or the song.
import type { Ticks } from '../model/types';
import { originTick, spanAt, spansFrom, type Timeline } from '../time/timeline';

/** How long it is until the music at `tick` comes round again. Infinity in a song that is not looped. */
export function passTicksAt(timeline: Timeline, tick: Ticks): Ticks {
  const span = spanAt(timeline, tick);
  if (span && !span.section) return span.pattern.lengthTicks;
  const { spans, loopTick } = timeline;
  return loopTick === undefined ? Infinity : (spans.at(-1)?.endTick ?? Infinity) - loopTick;
}

/** The first end of a pass in (fromTick, toTick]. A song's pass ends where the music jumps or stops. */
export function passEndWithin(timeline: Timeline, fromTick: Ticks, toTick: Ticks): Ticks | undefined {
  for (const span of spansFrom(timeline, fromTick)) {
    const { section, pattern, startTick, endTick } = span;
    if (!section) {
      const sinceTicks = (Math.max(fromTick, startTick) - originTick(span)) % pattern.lengthTicks;
      const passEnd = Math.min(endTick, Math.max(fromTick, startTick) - sinceTicks + pattern.lengthTicks);
      return passEnd <= toTick ? passEnd : undefined;
    }
    if (endTick > toTick) return undefined;
    if (spanAt(timeline, endTick)?.section?.songTick !== section.songTick + endTick - startTick)
      return endTick;
  }
  return undefined;
}
