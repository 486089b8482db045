import type { Ticks } from '../../music/model/types';
import { noteId } from '../audio/strikes';
import type { MidiSender } from '../midi/MidiSender';
import { ClockFeed } from './ClockFeed';
import type { ClockBridge } from './ClockBridge';
import type { Run } from './Run';

/** A note this late still goes out; a later one is dropped. */
const LATE_MS = 15;
const MEMORY_MS = 1000;

export interface MidiTiming {
  /** MIDI cannot be recalled once sent, so this is short. */
  aheadMs: number;
  /** Added to every timestamp, to line a device up with the built-in sound. */
  offsetMs: number;
  sendClock: boolean;
}

/** Keeps notes and clock sent a little ahead of a run. */
export class MidiFeed {
  /** Everything before this tick is with the device. */
  sentTick: Ticks;
  private readonly sentAtMs = new Map<string, number>();
  private clock: ClockFeed | undefined;

  constructor(
    private readonly run: Run,
    private readonly sender: MidiSender,
    private readonly bridge: ClockBridge,
    private readonly timing: () => MidiTiming,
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
    for (const [id, atMs] of this.sentAtMs) if (atMs < nowMs - MEMORY_MS) this.sentAtMs.delete(id);
  }

  /** After a change: sends the notes that it added to the stretch already sent. */
  revise(nowMs: number): void {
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
      if (note.drum.output === 'sound' || this.sentAtMs.has(id)) continue;
      const onMs = this.stampOf(note.tick);
      this.sentAtMs.set(id, onMs);
      this.sender.note(note, note.velocity, onMs, this.stampOf(note.tick + note.durationTicks));
    }
  }
}
