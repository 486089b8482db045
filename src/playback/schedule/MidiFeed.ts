import { sentBetween, type Sent } from '../../music/maps/sentBetween';
import type { Ticks } from '../../music/model/types';
import type { Note } from '../../music/notes/notesBetween';
import { noteId } from '../audio/strikes';
import type { Device } from '../midi/Device';
import type { MidiSender } from '../midi/MidiSender';
import type { SendWindow } from '../midi/SendAhead';
import type { ClockBridge } from './ClockBridge';
import type { ClockFeed } from './ClockFeed';
import { ControlFeed } from './ControlFeed';
import type { Run } from './Run';

const MEMORY_MS = 1000;
/** A note with less than this to go is left to end by itself. */
const LONG_NOTE_MS = 400;

/** An output whose port is open. Its device is replaced whenever a setting or the project changes. */
export interface OpenOutput {
  sender: MidiSender;
  clock: ClockFeed;
  device: Device;
}

/** By note id. It lasts for the run, so that a note on its way to one port is not sent to the next as well. */
export type SentNotes = Map<string, { note: Note; offMs: number }>;

/** Keeps one output's notes, controls and clock sent a little ahead of a run. */
export class MidiFeed {
  /** Everything before this tick is with the device. */
  sentTick: Ticks;
  readonly controls: ControlFeed;

  constructor(
    private readonly run: Run,
    private readonly output: OpenOutput,
    private readonly bridge: ClockBridge,
    private readonly sent: SentNotes,
  ) {
    this.sentTick = run.startTick;
    this.controls = new ControlFeed(run, output.sender, () => output.device.route, this.stampOf);
  }

  readonly stampOf = (tick: Ticks): number =>
    this.bridge.toPageMs(this.run.tempo.secondsAt(tick)) + this.output.device.offsetMs;

  advance(nowMs: number, { aheadMs, lateMs }: SendWindow): void {
    const { run } = this;
    const from = Math.max(this.sentTick, this.tickFrom(nowMs - lateMs));
    const to = Math.min(run.endTick, this.tickFrom(nowMs + aheadMs));
    if (to <= from) return;
    if (from > this.sentTick) {
      this.controls.undo();
      this.controls.restate();
    }
    // Clock that came in is not sent on: it could come back round.
    if (this.output.device.sendClock && !run.led)
      this.output.clock.send(run.timeline, from, to, this.stampOf);
    const { notes, controls } = this.between(from, to);
    this.controls.send(controls, from, to);
    this.sendNotes(notes);
    this.sentTick = to;
    for (const [id, { offMs }] of this.sent) if (offMs < nowMs - MEMORY_MS) this.sent.delete(id);
  }

  /** After a change: ends long notes that it removed, and sends those that it added to the stretch already sent. */
  revise(nowMs: number): void {
    for (const [id, held] of this.sent) {
      const { tick } = held.note;
      if (
        held.offMs < nowMs + LONG_NOTE_MS ||
        this.between(tick, tick + 1).notes.some((note) => noteId(note) === id)
      )
        continue;
      this.output.sender.releaseAll(held.note);
      held.offMs = nowMs;
    }
    this.controls.revise((tick) => this.between(tick, tick + 1).controls);
    this.sendNotes(this.between(this.tickFrom(nowMs), this.sentTick).notes);
  }

  /** Leaves the device stopped and silent, with its controllers as they were before any lock. */
  stop(): void {
    this.controls.undo();
    this.output.clock.stop();
    this.output.sender.releaseAll();
  }

  private tickFrom(stampMs: number): Ticks {
    return this.run.tickFrom(this.bridge.toAudioSeconds(stampMs - this.output.device.offsetMs));
  }

  private between(fromTick: Ticks, toTick: Ticks): Sent {
    const { run } = this;
    const from = Math.max(fromTick, run.startTick);
    if (from >= toTick) return { notes: [], controls: [] };
    const { project, fill } = run.snapshot;
    const { route } = this.output.device;
    const restingPedal = run.pedalAt(from);
    const keyOf: typeof route.keyOf = (drum, pedal = restingPedal) => route.keyOf(drum, pedal);
    const { notes, controls } = sentBetween(
      project,
      run.timeline,
      from,
      toTick,
      { ...route, keyOf },
      { fill },
    );
    return { notes: run.withoutHandPlayed(notes), controls };
  }

  private sendNotes(notes: Note[]): void {
    for (const note of notes) {
      const id = noteId(note);
      if (this.sent.has(id)) continue;
      const offMs = this.stampOf(note.tick + note.durationTicks);
      this.sent.set(id, { note, offMs });
      this.run.noteSent(note);
      this.output.sender.note(note, note.velocity, this.stampOf(note.tick), offMs);
    }
  }
}
