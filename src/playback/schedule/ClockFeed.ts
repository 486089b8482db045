import type { Ticks } from '../../music/model/types';
import { PPQ } from '../../music/time/meter';
import { spanAt, type Timeline } from '../../music/time/timeline';
import { PULSE_TICKS, SIXTEENTH_TICKS, songPositionMessage, STATUS } from '../midi/messages';
import { ORDER_GAP_MS, type MidiSender } from '../midi/MidiSender';

/** MIDI clock for one output. Wherever the pulses cannot simply carry on, it tells the device where the song is. */
export class ClockFeed {
  /** Undefined while the device is stopped. */
  private next: { tick: Ticks; songOffsetTicks: Ticks } | undefined;
  private lastPulseMs = -Infinity;

  constructor(private readonly sender: MidiSender) {}

  send(timeline: Timeline, fromTick: Ticks, toTick: Ticks, stampOf: (tick: Ticks) => number): void {
    for (let tick = Math.ceil(fromTick / PULSE_TICKS) * PULSE_TICKS; tick < toTick; tick += PULSE_TICKS) {
      const span = spanAt(timeline, tick);
      const songOffsetTicks = span?.section
        ? span.section.songTick - span.startTick
        : (this.next?.songOffsetTicks ?? 0);
      const stampMs = stampOf(tick);
      if (this.next?.tick !== tick || this.next.songOffsetTicks !== songOffsetTicks) {
        // A song position counts sixteenths, so a device can join only on one.
        if ((tick + songOffsetTicks) % SIXTEENTH_TICKS >= PULSE_TICKS) continue;
        this.locate(tick + songOffsetTicks, stampMs);
      }
      this.pulse(stampMs);
      this.next = { tick: tick + PULSE_TICKS, songOffsetTicks };
    }
  }

  /** Pulses with no Start, so that a stopped device keeps the tempo. They leave room for a first beat at `startMs`. */
  idle(bpm: number, nowMs: number, untilMs: number, startMs = Infinity): void {
    const stepMs = pulseLengthMs(bpm);
    const endMs = Math.min(untilMs, startMs - stepMs / 2);
    for (let ms = this.pulseFrom(nowMs, bpm); ms < endMs; ms += stepMs) this.pulse(ms);
  }

  /** When the first pulse from `ms` on would fall, if they carried on at this tempo. */
  pulseFrom(ms: number, bpm: number): number {
    if (this.lastPulseMs === -Infinity) return ms;
    const stepMs = pulseLengthMs(bpm);
    return this.lastPulseMs + Math.max(1, Math.ceil((ms - this.lastPulseMs) / stepMs)) * stepMs;
  }

  /** After the last pulse sent, since none can be recalled. */
  stop(): void {
    if (this.next) this.sender.sendInOrder('clock', [STATUS.stop], -Infinity);
    this.next = undefined;
  }

  private pulse(atMs: number): void {
    this.sender.sendInOrder('clock', [STATUS.clock], atMs);
    this.lastPulseMs = atMs;
  }

  private locate(songTick: Ticks, pulseMs: number): void {
    const messages = [
      ...(this.next ? [[STATUS.stop]] : []),
      ...(songTick < PULSE_TICKS ? [[STATUS.start]] : [songPositionMessage(songTick), [STATUS.continue]]),
    ];
    messages.forEach((bytes, index) =>
      this.sender.sendInOrder('clock', bytes, pulseMs - (messages.length - index) * ORDER_GAP_MS),
    );
  }
}

function pulseLengthMs(bpm: number): number {
  return (60_000 / bpm) * (PULSE_TICKS / PPQ);
}
