import { LIMITS } from '../../music/model/limits';
import type { MidiKey } from '../../music/model/types';
import { CONTROL, STATUS } from './messages';

export interface OutputPort {
  send(bytes: number[], timestampMs?: number): void;
}

export interface SenderEvents {
  onSent(bytes: number[]): void;
  onFailure(error: unknown): void;
}

interface Held extends MidiKey {
  velocity: number;
  onMs: number;
  offMs: number;
}

const CREEP_MS = 1;
const MEMORY_MS = 500;

/** Everything that goes to one port. Each note-on leaves together with its note-off, so none can hang. */
export class MidiSender {
  /** The timestamp of the last note-on or clock message that has left. */
  busyUntilMs = 0;
  /** Until then the device is still carrying out a reset. */
  deafUntilMs = 0;
  private held: Held[] = [];
  private failed = false;

  constructor(
    private readonly port: OutputPort,
    private readonly events: SenderEvents,
  ) {}

  send(bytes: number[], atMs: number): void {
    if (((bytes[0] ?? 0) & 0xf0) !== STATUS.noteOff) this.busyUntilMs = Math.max(this.busyUntilMs, atMs);
    try {
      this.port.send(bytes, atMs);
      this.events.onSent(bytes);
    } catch (error) {
      // Firefox throws once a port is unplugged. Playback must go on, and the user hears of it once.
      if (!this.failed) queueMicrotask(() => this.events.onFailure(error));
      this.failed = true;
    }
  }

  note({ note, channel }: MidiKey, velocity: number, wantedOnMs: number, wantedOffMs: number): void {
    let [onMs, offMs] = [wantedOnMs, wantedOffMs];
    // An edit can put a note inside or just before one that has already gone out.
    for (const other of this.held) {
      if (other.note !== note || other.channel !== channel) continue;
      if (other.onMs > onMs) offMs = Math.min(offMs, other.onMs - 0.01);
      // Where one note ends as the next begins, the clocks may have crept since, and the off must still come first.
      else if (other.offMs < onMs + CREEP_MS) onMs = Math.max(onMs, other.offMs);
      else this.release(other, onMs);
    }
    this.held = this.held.filter((other) => other.offMs > onMs - MEMORY_MS);
    const held = { note, channel, velocity, onMs, offMs };
    this.held.push(held);
    this.send([STATUS.noteOn + channel - 1, note, velocity], onMs);
    this.release(held, Math.max(onMs, offMs));
  }

  /** Ends every note, or those on one key: now, or as it begins. Some hardware ignores All Notes Off. */
  releaseAll(nowMs: number, key?: MidiKey): void {
    for (const held of this.held) {
      if (key && (key.note !== held.note || key.channel !== held.channel)) continue;
      const atMs = Math.max(nowMs, held.onMs + 1);
      if (held.offMs > atMs) this.release(held, atMs);
    }
  }

  /** For a port that is closing or has come back: what was queued for it may never arrive. */
  releaseUnsure(sinceMs: number, nowMs: number): void {
    const unsure = this.held.filter(({ offMs }) => offMs > sinceMs);
    this.releaseAll(nowMs);
    for (const { note, channel } of unsure) this.send([STATUS.noteOff + channel - 1, note, 0], nowMs);
  }

  /** Takes over the notes that an earlier connection to the same device may have left sounding. */
  inherit(earlier: MidiSender, lostAtMs: number, nowMs: number): void {
    this.held = earlier.held;
    this.releaseUnsure(lostAtMs - MEMORY_MS, nowMs);
  }

  panic(keys: MidiKey[], nowMs: number): void {
    this.releaseAll(nowMs);
    for (const { note, channel } of keys) this.send([STATUS.noteOff + channel - 1, note, 0], nowMs);
    for (let channel = 0; channel < LIMITS.channel.max; channel++) {
      this.send([STATUS.control + channel, CONTROL.allSoundOff, 0], nowMs);
      this.send([STATUS.control + channel, CONTROL.allNotesOff, 0], nowMs);
    }
  }

  isEcho({ note, channel }: MidiKey, velocity: number, atMs: number, withinMs: number): boolean {
    return this.held.some(
      (held) =>
        held.note === note &&
        held.channel === channel &&
        held.velocity === velocity &&
        atMs > held.onMs - 2 &&
        atMs < held.onMs + withinMs,
    );
  }

  private release(held: Held, atMs: number): void {
    held.offMs = atMs;
    this.send([STATUS.noteOff + held.channel - 1, held.note, 0], atMs);
  }
}
