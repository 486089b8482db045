import type { Ticks } from '../../music/model/types';
import { spanAt } from '../../music/time/timeline';
import { PULSE_TICKS, SIXTEENTH_TICKS, songPositionMessage, STATUS } from '../midi/messages';
import type { MidiSender } from '../midi/MidiSender';
import type { Run } from './Run';

/** A receiver needs a moment between Start and the first pulse. */
const START_LEAD_MS = 1;

/** MIDI clock for a run. Wherever the pulses cannot simply carry on, it tells the device where the song is. */
export class ClockFeed {
  /** Undefined until the device has been started. */
  private next: { tick: Ticks; songOffsetTicks: Ticks } | undefined;
  private lastStampMs = 0;

  constructor(
    private readonly run: Run,
    private readonly sender: MidiSender,
    private readonly stampOf: (tick: Ticks) => number,
  ) {}

  send(fromTick: Ticks, toTick: Ticks): void {
    for (let tick = Math.ceil(fromTick / PULSE_TICKS) * PULSE_TICKS; tick < toTick; tick += PULSE_TICKS) {
      const span = spanAt(this.run.timeline, tick);
      const songOffsetTicks = span?.section
        ? span.section.songTick - span.startTick
        : (this.next?.songOffsetTicks ?? 0);
      const stampMs = this.stampOf(tick);
      if (this.next?.tick !== tick || this.next.songOffsetTicks !== songOffsetTicks) {
        // A song position counts sixteenths, so a device can join only on one.
        if ((tick + songOffsetTicks) % SIXTEENTH_TICKS >= PULSE_TICKS) continue;
        this.locate(tick + songOffsetTicks, stampMs - START_LEAD_MS);
      }
      this.sender.send([STATUS.clock], stampMs);
      this.lastStampMs = stampMs;
      this.next = { tick: tick + PULSE_TICKS, songOffsetTicks };
    }
  }

  /** After the last pulse sent, since none can be recalled. */
  stop(nowMs: number): void {
    if (this.next) this.sender.send([STATUS.stop], Math.max(nowMs, this.lastStampMs));
    this.next = undefined;
  }

  private locate(songTick: Ticks, atMs: number): void {
    this.stop(atMs);
    if (songTick === 0) return this.sender.send([STATUS.start], atMs);
    this.sender.send(songPositionMessage(songTick), atMs);
    this.sender.send([STATUS.continue], atMs);
  }
}
