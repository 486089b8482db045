import type { Ticks } from '../../music/model/types';
import type { Note } from '../../music/notes/notesBetween';
import { noteId } from '../audio/strikes';
import type { MidiSender } from '../midi/MidiSender';
import { ClockFeed } from './ClockFeed';
import type { ClockBridge } from './ClockBridge';
import type { Run } from './Run';

/** A note this late still goes out; a later one is dropped. */
const LATE_MS = 15;
const MEMORY_MS = 1000;
/** A note with less than this to go is left to end by itself. */
const LONG_NOTE_MS = 400;

export interface MidiTiming {
  /** MIDI cannot be recalled once sent, so this is short. */
  aheadMs: number;
  /** Added to every timestamp, to line a device up with the built-in sound. */
  offsetMs: number;
  sendClock: boolean;
}

/** By note id. It lasts for the run, so that a note on its way to one port is not sent to the next as well. */
export type SentNotes = Map<string, { note: Note; offMs: number }>;

/** Keeps notes and clock sent a little ahead of a run. */
export class MidiFeed {
  /** Everything before this tick is with the device. */
  sentTick: Ticks;
  private clock: ClockFeed | undefined;

  constructor(
    private readonly run: Run,
    private readonly sender: MidiSender,
    private readonly bridge: ClockBridge,
    private readonly timing: () => MidiTiming,
    private readonly sent: SentNotes,
  ) {
    this.sentTick = run.startTick;
  }

  advance(nowMs: number, lateMs = LATE_MS): void {
    const from = Math.max(this.sentTick, this.tickFrom(nowMs - lateMs));
    const to = Math.min(this.run.endTick, this.tickFrom(nowMs + this.timing().aheadMs));
    // Clock that came in is not sent on: it could come back round.
    if (this.timing().sendClock && !this.run.led) {
      this.clock ??= new ClockFeed(this.run, this.sender, (tick) => this.stampOf(tick));
      this.clock.send(from, to);
    } else this.stopClock(nowMs);
    if (to <= from) return;
    this.sendNotes(from, to);
    this.sentTick = to;
    for (const [id, { offMs }] of this.sent) if (offMs < nowMs - MEMORY_MS) this.sent.delete(id);
  }

  /** After a change: ends long notes that it removed, and sends those that it added to the stretch already sent. */
  revise(nowMs: number): void {
    for (const [id, held] of this.sent) {
      const { tick } = held.note;
      if (
        held.offMs < nowMs + LONG_NOTE_MS ||
        this.run.notesBetween(tick, tick + 1).some((note) => noteId(note) === id)
      )
        continue;
      this.sender.releaseAll(nowMs, held.note);
      held.offMs = nowMs;
    }
    this.sendNotes(this.tickFrom(nowMs), this.sentTick);
    this.advance(nowMs);
  }

  stopClock(nowMs: number): void {
    this.clock?.stop(nowMs);
    this.clock = undefined;
  }

  private stampOf(tick: Ticks): number {
    return this.bridge.toPageMs(this.run.tempo.secondsAt(tick)) + this.timing().offsetMs;
  }

  private tickFrom(stampMs: number): Ticks {
    return this.run.tickFrom(this.bridge.toAudioSeconds(stampMs - this.timing().offsetMs));
  }

  private sendNotes(from: Ticks, to: Ticks): void {
    for (const note of this.run.notesBetween(from, to)) {
      const id = noteId(note);
      if (note.drum.output === 'sound' || this.sent.has(id)) continue;
      const offMs = this.stampOf(note.tick + note.durationTicks);
      this.sent.set(id, { note, offMs });
      this.sender.note(note, note.velocity, this.stampOf(note.tick), offMs);
    }
  }
}
