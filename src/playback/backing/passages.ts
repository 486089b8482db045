// Which part of the backing sounds when. Both clocks come from tempo maps, so nothing can drift.
import type { BandNote, BandPart } from '../../music/model/backing';
import type { Ticks } from '../../music/model/types';
import { firstIndex } from '../../music/time/search';
import type { TempoMap } from '../../music/time/TempoMap';
import { barsFrom, spanAt, type TickRange, type Timeline } from '../../music/time/timeline';

/** A playing or an export: what it holds of the song, and when each of its ticks falls. */
export interface Playing {
  timeline: Timeline;
  tempo: TempoMap;
}

/** An unbroken stretch of a recording. */
export interface Passage {
  fromSeconds: number;
  toSeconds: number;
  /** Where in the recording it starts. */
  trackSeconds: number;
  /** Seconds of the recording in each second. */
  rate: number;
}

export interface TimedBandNote extends BandNote {
  /** The same for the same note on the same pass. */
  id: string;
  part: BandPart;
  fromSeconds: number;
  toSeconds: number;
}

export function trackSecondsAt({ fromSeconds, trackSeconds, rate }: Passage, seconds: number): number {
  return trackSeconds + (seconds - fromSeconds) * rate;
}

/** The bars in a window that belong to the song, each with the ticks to add to reach the song's own. */
function* songStretches(timeline: Timeline, window: TickRange): Generator<TickRange & { shiftTicks: Ticks }> {
  for (let tick = window.fromTick; tick < window.toTick;) {
    const span = spanAt(timeline, tick);
    const bar = barsFrom(timeline, tick).next().value;
    if (!span || !bar) return;
    const toTick = Math.min(bar.endTick, span.endTick, window.toTick);
    if (toTick <= tick) return;
    if (span.section) yield { fromTick: tick, toTick, shiftTicks: span.section.songTick - span.startTick };
    tick = toTick;
  }
}

/** `songTempo` is the song's own map, whose seconds are the recording's. */
export function passagesIn({ timeline, tempo }: Playing, songTempo: TempoMap, window: TickRange): Passage[] {
  const passages: Passage[] = [];
  for (const { fromTick, toTick, shiftTicks } of songStretches(timeline, window)) {
    const [fromSeconds, toSeconds] = [tempo.secondsAt(fromTick), tempo.secondsAt(toTick)];
    const trackSeconds = songTempo.secondsAt(fromTick + shiftTicks);
    const trackEnd = songTempo.secondsAt(toTick + shiftTicks);
    const last = passages.at(-1);
    const isOnLine = (seconds: number, wanted: number): boolean =>
      !!last && Math.abs(trackSecondsAt(last, seconds) - wanted) < 1e-4;
    if (last && isOnLine(fromSeconds, trackSeconds) && isOnLine(toSeconds, trackEnd))
      last.toSeconds = toSeconds;
    else
      passages.push({
        fromSeconds,
        toSeconds,
        trackSeconds,
        rate: (trackEnd - trackSeconds) / (toSeconds - fromSeconds),
      });
  }
  return passages;
}

/** A band's own drums are left out: the project's take their place. */
export function bandNotesIn(
  { timeline, tempo }: Playing,
  parts: BandPart[],
  window: TickRange,
): TimedBandNote[] {
  return [...songStretches(timeline, window)].flatMap(({ fromTick, toTick, shiftTicks }) =>
    parts.flatMap((part, partIndex) => {
      const indexAt = (tick: Ticks): number =>
        firstIndex(part.notes, (note) => note.tick >= tick + shiftTicks);
      const first = indexAt(fromTick);
      return part.notes.slice(first, part.isDrums ? first : indexAt(toTick)).map((note, index) => ({
        ...note,
        id: `${partIndex} ${first + index} ${shiftTicks}`,
        part,
        fromSeconds: tempo.secondsAt(note.tick - shiftTicks),
        toSeconds: tempo.secondsAt(note.tick - shiftTicks + note.lengthTicks),
      }));
    }),
  );
}
