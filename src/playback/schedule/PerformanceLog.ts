import type { Performance, PlayedStroke } from '../../music/live/performance';
import { createHit } from '../../music/model/create';
import type { Drum, Ticks } from '../../music/model/types';
import type { Note } from '../../music/notes/notesBetween';
import { PPQ } from '../../music/time/meter';
import { barsFrom, spansFrom, spanWithin, type Span } from '../../music/time/timeline';
import { noteId } from '../audio/strikes';
import type { Run } from './Run';

const SIXTEENTH_TICKS = PPQ / 4;

function barEndAt({ timeline }: Run, tick: Ticks): Ticks {
  return barsFrom(timeline, tick).next().value?.endTick ?? tick;
}

/** All that a run plays from a bar line on, whatever is switched, muted or edited meanwhile. */
export class PerformanceLog {
  readonly fromTick: Ticks;
  /** Once it is known where the performance ends. */
  private toTick = Infinity;
  private loggedTick: Ticks;
  private readonly spans: Span[] = [];
  private readonly notes = new Map<string, Note>();
  private readonly byHand: PlayedStroke[] = [];

  /** It begins with the run, or at the first bar line after `settledTick`. It will lie at `songTick` of the song. */
  constructor(
    readonly run: Run,
    settledTick: Ticks,
    songTick: Ticks,
  ) {
    this.fromTick = settledTick <= run.startTick ? run.startTick : barEndAt(run, settledTick);
    this.loggedTick = Math.max(settledTick, run.startTick);
    run.timeline = { ...run.timeline, scatterShiftTicks: songTick - this.fromTick };
    // Where a device got a note, that is the note to keep. Chokes are sent as notes, and come from controls.
    run.onSent = (note) => void ((note.patternId || note.part < 0) && this.notes.set(noteId(note), note));
  }

  /** Its last bar has been played, with any late strokes. */
  get isOver(): boolean {
    return this.loggedTick >= this.toTick + SIXTEENTH_TICKS;
  }

  /** Call it before the run changes, with the tick before which nothing can change any more. */
  settle(tick: Ticks): void {
    const { run, loggedTick } = this;
    const toTick = Math.min(tick, run.endTick);
    if (toTick <= loggedTick) return;
    for (const note of run.notesBetween(loggedTick, toTick, (drum) => drum))
      if (!this.notes.has(noteId(note))) this.notes.set(noteId(note), note);
    this.logSpans(toTick);
    this.loggedTick = toTick;
  }

  strike(drum: Drum, velocity: number, heardTick: number): void {
    const tick = Math.round(heardTick);
    const gridTick = this.fromTick + Math.round((tick - this.fromTick) / SIXTEENTH_TICKS) * SIXTEENTH_TICKS;
    this.byHand.push({ drum, velocity, tick, gridTick, hit: createHit(0), grace: false });
  }

  /** With `false`, it goes on after all. */
  endWithBar(ends: boolean): void {
    this.toTick = ends ? barEndAt(this.run, this.loggedTick) : Infinity;
  }

  /** Up to the end of the bar of its last stroke. Undefined if it has none. */
  finish(): Performance | undefined {
    const { fromTick, toTick, run } = this;
    run.onSent = undefined;
    const strokes = [...this.notes.values(), ...this.byHand].filter(
      ({ gridTick }) => gridTick >= fromTick && gridTick < toTick,
    );
    if (strokes.length === 0) return undefined;
    const lastTick = strokes.reduce((last, { gridTick }) => Math.max(last, gridTick), fromTick);
    this.logSpans(barEndAt(run, Math.max(lastTick, this.loggedTick)));
    const endTick = toTick < Infinity ? toTick : this.barLineAfter(lastTick);
    const spans = this.spans.filter(({ startTick }) => startTick < endTick);
    return { spans: spans.map((span) => spanWithin(span, { fromTick, toTick: endTick })), strokes };
  }

  private barLineAfter(tick: Ticks): Ticks {
    for (const span of spansFrom({ spans: this.spans }, tick)) {
      const { endTick = span.endTick } =
        barsFrom({ spans: [{ ...span, endTick: Infinity }] }, tick).next().value ?? {};
      if (endTick <= span.endTick) return endTick;
    }
    return this.spans.at(-1)?.endTick ?? tick;
  }

  private logSpans(toTick: Ticks): void {
    const fromTick = this.spans.at(-1)?.endTick ?? this.fromTick;
    for (const span of spansFrom(this.run.timeline, fromTick)) {
      if (Math.max(fromTick, span.startTick) >= toTick) return;
      const last = this.spans.at(-1);
      const grows = last && span === this.lastSource;
      const piece = spanWithin(span, { fromTick: grows ? last.startTick : fromTick, toTick });
      this.spans.splice(this.spans.length - Number(Boolean(grows)), 1, piece);
      this.lastSource = span;
    }
  }

  /** The span of the timeline that the last one logged is a piece of. */
  private lastSource: Span | undefined;
}
