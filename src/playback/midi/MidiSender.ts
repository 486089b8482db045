import { LIMITS } from '../../music/model/limits';
import type { MidiKey } from '../../music/model/types';
import { EchoWatch } from './EchoWatch';
import { CONTROL, STATUS } from './messages';

/** Equal timestamps keep no order, and Firefox cuts delays to whole milliseconds. Messages this far apart keep theirs. */
export const ORDER_GAP_MS = 2;
/** A note that others on its key would push later than this is left out. */
const MOST_PUSHED_MS = 15;
const MEMORY_MS = 500;
/** Sums of timestamps are not exact. */
const ROUNDING_MS = 1e-6;

export interface OutputPort {
  send(bytes: number[], timestampMs?: number): void;
}

export interface SenderEvents {
  onSent(bytes: number[]): void;
  /** Once when sending begins to fail, and with undefined once it works again. */
  onFailure(error: unknown): void;
}

interface Held extends MidiKey {
  onMs: number;
  /** When it really ends. */
  offMs: number;
  /** Its first note-off, which still arrives after the note has been cut short. */
  lastOffMs: number;
}

/** Everything that goes to one port, in the order meant. Each note-on leaves with its note-off, so none can hang. */
export class MidiSender {
  readonly echoes = new EchoWatch();
  /** The latest timestamp of anything but a note-off. */
  busyUntilMs = -Infinity;
  /** Until then the device is still carrying out a reset. */
  deafUntilMs = -Infinity;
  private held: Held[] = [];
  private readonly lastInStream = new Map<string, number>();
  private failed = false;

  constructor(
    public port: OutputPort,
    private readonly events: SenderEvents,
    readonly nowMs: () => number,
  ) {}

  send(bytes: number[], atMs: number): void {
    if (((bytes[0] ?? 0) & 0xf0) !== STATUS.noteOff) this.busyUntilMs = Math.max(this.busyUntilMs, atMs);
    try {
      this.port.send(bytes, atMs);
    } catch (error) {
      // Firefox throws once a port is unplugged. Playback must go on, and the user hears of it once.
      return this.report(true, error);
    }
    this.report(false);
    this.echoes.noteSent(bytes, atMs);
    this.events.onSent(bytes);
  }

  /** Sends a message so that it arrives after the last of its stream, such as the clock or one controller. */
  sendInOrder(stream: string, bytes: number[], wantedMs: number): void {
    const afterLastMs = (this.lastInStream.get(stream) ?? -Infinity) + ORDER_GAP_MS;
    const atMs = Math.max(wantedMs, afterLastMs, this.nowMs());
    this.lastInStream.set(stream, atMs);
    this.send(bytes, atMs);
  }

  /** Its note-off goes a little early, so as to arrive before a next note that begins as this one ends. */
  note({ note, channel }: MidiKey, velocity: number, wantedOnMs: number, wantedOffMs: number): void {
    const nowMs = this.nowMs();
    this.held = this.held.filter(({ lastOffMs }) => lastOffMs > nowMs - MEMORY_MS);
    // An edit or a hand can put a note inside or just before one that has already gone out.
    const others = this.held.filter((other) => other.note === note && other.channel === channel);
    const soundingAt = (ms: number): Held | undefined =>
      others.find((other) => other.onMs < ms && other.offMs > ms);

    const dueMs = Math.max(wantedOnMs, nowMs);
    let onMs = clearOf(others, dueMs);
    const inTheWay = soundingAt(onMs);
    if (inTheWay) {
      const soonestCutMs = Math.max(nowMs, inTheWay.onMs + ORDER_GAP_MS);
      onMs = clearOf(others, Math.max(onMs, soonestCutMs + ORDER_GAP_MS));
    }
    const nextOnMs = Math.min(...others.map((other) => other.onMs).filter((ms) => ms > onMs));
    if (onMs > dueMs + MOST_PUSHED_MS || nextOnMs < onMs + 2 * ORDER_GAP_MS) return;

    const cut = soundingAt(onMs);
    if (cut) this.release(cut, onMs - ORDER_GAP_MS);
    const offMs = Math.max(onMs + ORDER_GAP_MS, Math.min(wantedOffMs, nextOnMs) - ORDER_GAP_MS);
    const held = { note, channel, onMs, offMs, lastOffMs: offMs };
    this.held.push(held);
    this.send([STATUS.noteOn + channel - 1, note, velocity], onMs);
    this.release(held, offMs);
  }

  /** Ends every note, or those on one key: now, or as it begins. Some hardware ignores All Notes Off. */
  releaseAll(key?: MidiKey): void {
    for (const held of this.held) {
      if (key && (key.note !== held.note || key.channel !== held.channel)) continue;
      const atMs = Math.max(this.nowMs(), held.onMs + ORDER_GAP_MS);
      if (held.offMs > atMs) this.release(held, atMs);
    }
  }

  /** For a port that is closing or has come back: what was queued for it since then may never arrive. */
  releaseUnsure(sinceMs: number): void {
    const unsure = this.held.filter(({ offMs }) => offMs > sinceMs);
    this.releaseAll();
    for (const key of unsure) this.send(noteOff(key), this.nowMs());
  }

  /** Takes over the notes that an earlier connection to the same device may have left sounding. */
  inherit(earlier: MidiSender, lostAtMs: number): void {
    this.held = earlier.held;
    this.releaseUnsure(lostAtMs - MEMORY_MS);
    for (const held of this.held) held.offMs = Math.max(held.offMs, this.nowMs());
  }

  panic(keys: MidiKey[]): void {
    const nowMs = this.nowMs();
    this.releaseAll();
    for (const key of keys) this.send(noteOff(key), nowMs);
    for (let channel = 0; channel < LIMITS.channel.max; channel++) {
      this.send([STATUS.control + channel, CONTROL.allSoundOff, 0], nowMs);
      this.send([STATUS.control + channel, CONTROL.allNotesOff, 0], nowMs);
    }
  }

  private release(held: Held, atMs: number): void {
    held.offMs = atMs;
    this.send(noteOff(held), atMs);
  }

  private report(failed: boolean, error?: unknown): void {
    if (failed !== this.failed) queueMicrotask(() => this.events.onFailure(error));
    this.failed = failed;
  }
}

function noteOff({ note, channel }: MidiKey): number[] {
  return [STATUS.noteOff + channel - 1, note, 0];
}

/** The first moment from `wantedMs` on whose order against every message of these notes is sure. */
function clearOf(notes: Held[], wantedMs: number): number {
  return notes
    .flatMap(({ onMs, offMs, lastOffMs }) => [onMs, offMs, lastOffMs])
    .sort((a, b) => a - b)
    .reduce(
      (ms, takenMs) => (Math.abs(takenMs - ms) < ORDER_GAP_MS - ROUNDING_MS ? takenMs + ORDER_GAP_MS : ms),
      wantedMs,
    );
}
