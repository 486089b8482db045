import type { TempoMark, Ticks } from '../model/types';
import { PPQ } from './meter';
import { firstIndex } from './search';
import { spansFrom, type Timeline } from './timeline';

/** A MIDI file can hold only whole microseconds, so everything else plays that tempo too. */
export function microsecondsPerQuarter(bpm: number): number {
  return Math.round(60e6 / bpm);
}

/** The tempo at `tick`, then every later mark and span start, in timeline ticks. Tempos may repeat. */
export function* temposFrom(timeline: Timeline, tick: Ticks): Generator<TempoMark, undefined> {
  let first = true;
  for (const { startTick, bpm, tempoMarks } of spansFrom(timeline, tick)) {
    const entry = first ? tick : startTick;
    const next = firstIndex(tempoMarks, (mark) => startTick + mark.tick > entry);
    yield { tick: entry, bpm: tempoMarks[next - 1]?.bpm ?? bpm };
    for (const mark of tempoMarks.slice(next)) yield { tick: startTick + mark.tick, bpm: mark.bpm };
    first = false;
  }
}

interface Segment extends TempoMark {
  seconds: number;
  secondsPerTick: number;
}

function segment(mark: TempoMark, seconds: number): Segment {
  return { ...mark, seconds, secondsPerTick: microsecondsPerQuarter(mark.bpm) / 1e6 / PPQ };
}

/** Ticks to seconds and back. It reads its marks only as far as it is asked, so they may be endless. */
export class TempoMap {
  private segments: [Segment, ...Segment[]];
  private marks: Iterator<TempoMark, undefined>;

  /** The first of `marks` falls at `startSeconds`, and its tempo also holds before it. */
  constructor(marks: Iterator<TempoMark, undefined>, startSeconds = 0) {
    this.marks = marks;
    this.segments = [segment(marks.next().value ?? { tick: 0, bpm: 120 }, startSeconds)];
  }

  static of(timeline: Timeline): TempoMap {
    return new TempoMap(temposFrom(timeline, 0));
  }

  secondsAt(tick: number): number {
    const found = this.find((candidate) => candidate.tick > tick);
    return found.seconds + (tick - found.tick) * found.secondsPerTick;
  }

  /** Not rounded. */
  tickAt(seconds: number): number {
    const found = this.find((candidate) => candidate.seconds > seconds);
    return found.tick + (seconds - found.seconds) / found.secondsPerTick;
  }

  bpmAt(tick: number): number {
    return this.find((candidate) => candidate.tick > tick).bpm;
  }

  /** Follows other marks from their first on. Times before it stay as they were, back to `keepFromTick`. */
  redirect(marks: Iterator<TempoMark, undefined>, keepFromTick: number): void {
    const pivot = marks.next().value;
    if (!pivot) return;
    const turned = segment(pivot, this.secondsAt(pivot.tick));
    const oldest = this.find((candidate) => candidate.tick > Math.min(keepFromTick, pivot.tick));
    const kept = this.segments.filter(({ tick }) => tick > oldest.tick && tick < pivot.tick);
    this.segments = oldest.tick < pivot.tick ? [oldest, ...kept, turned] : [turned];
    this.marks = marks;
  }

  /** Moves every tick later by the same time. */
  shift(seconds: number): void {
    for (const known of this.segments) known.seconds += seconds;
  }

  private find(isPast: (candidate: Segment) => boolean): Segment {
    for (let last = this.segments.at(-1); last && !isPast(last); last = this.segments.at(-1)) {
      const mark = this.marks.next().value;
      if (!mark) break;
      this.segments.push(segment(mark, last.seconds + (mark.tick - last.tick) * last.secondsPerTick));
    }
    return this.segments[firstIndex(this.segments, isPast) - 1] ?? this.segments[0];
  }
}
