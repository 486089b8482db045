import type { Drum, Ticks } from '../../music/model/types';
import type { ClockBridge } from '../schedule/ClockBridge';
import { ClockFeed } from '../schedule/ClockFeed';
import { MidiFeed, type OpenOutput, type SentNotes } from '../schedule/MidiFeed';
import type { Run } from '../schedule/Run';
import { strikeNow } from './byHand';
import type { Device } from './Device';
import type { MidiSender } from './MidiSender';
import type { SendWindow } from './SendAhead';

/** A leader's first beat has always passed by the time its pulse arrives, and its tempo is a guess until more have. */
const LED_START: SendWindow = { lateMs: 100, aheadMs: 30 };

export interface OutputsSnapshot {
  devices: Device[];
  /** The tempo of the clock while nothing plays. Undefined: it stops with the music. */
  idleBpm?: number;
  recording: boolean;
}

/** What the outputs need of the outside, so that a test can stand in for it. */
export interface OutputsSurroundings {
  bridge: ClockBridge;
  nowMs(): number;
  window(): SendWindow;
}

interface Line extends OpenOutput {
  feed?: MidiFeed;
}

/** Every output at once. Each has its own feed, so that one which fails or leaves does not disturb the rest. */
export class MidiOutputs {
  /** By output. Undefined where it has no open port. */
  private lines: (Line | undefined)[] = [];
  private snapshot: OutputsSnapshot = { devices: [], recording: false };
  private playing: { run: Run; sinceMs: number; sent: SentNotes[] } | undefined;

  constructor(private readonly around: OutputsSurroundings) {}

  /** Everything before this tick may be with some device. */
  get sentTick(): Ticks {
    return Math.max(...this.open.map(({ feed }) => feed?.sentTick ?? -Infinity));
  }

  /** The soonest that music can begin and still reach every device after what it has been sent. */
  get freeMs(): number {
    const nowMs = this.around.nowMs();
    const freeMs = ({ sender, device }: Line): number =>
      Math.max(nowMs, sender.busyUntilMs, sender.deafUntilMs) - device.offsetMs;
    return Math.max(nowMs, ...this.open.map(freeMs));
  }

  /** How far the latest device is behind the built-in sound. */
  get lagMs(): number {
    return Math.max(0, ...this.open.map(({ device }) => device.offsetMs));
  }

  /** The first moment from `ms` on at which a start keeps an idling clock even. */
  pulseFrom(ms: number): number {
    const { idleBpm } = this.snapshot;
    const line = this.open.find(({ device }) => device.sendClock);
    if (!line || idleBpm === undefined) return ms;
    return line.clock.pulseFrom(ms + line.device.offsetMs, idleBpm) - line.device.offsetMs;
  }

  /** `senders` holds the open port of each device. */
  update(snapshot: OutputsSnapshot, senders: (MidiSender | undefined)[]): void {
    this.snapshot = snapshot;
    this.lines.forEach((line, index) => line && line.sender !== senders[index] && line.feed?.stop());
    this.lines = snapshot.devices.map((wanted, index) => {
      const sender = senders[index];
      if (!sender) return undefined;
      // Outputs may share a port, but two clocks on it would double the tempo.
      const clockIndex = snapshot.devices.findIndex(
        ({ sendClock }, at) => sendClock && senders[at] === sender,
      );
      const device = { ...wanted, sendClock: clockIndex === index };
      const known = this.lines[index];
      const line = known?.sender === sender ? known : { sender, clock: new ClockFeed(sender), device };
      if (!device.sendClock) line.clock.stop();
      return Object.assign(line, { device });
    });
    this.feedAll();
  }

  begin(run: Run): void {
    this.playing = { run, sinceMs: this.around.nowMs(), sent: [] };
    this.feedAll();
  }

  advance(): void {
    const nowMs = this.around.nowMs();
    const window = this.around.window();
    const { idleBpm } = this.snapshot;
    const run = this.playing?.run;
    for (const { feed, clock, device } of this.open) {
      // A count-in is still the time before Start.
      const idling = !run || (!run.led && feed?.sentTick === run.startTick);
      if (idling && device.sendClock && idleBpm !== undefined) {
        const bpm = run?.tempo.bpmAt(run.startTick) ?? idleBpm;
        clock.idle(bpm, nowMs, nowMs + window.aheadMs, run && feed?.stampOf(run.startTick));
      }
      feed?.advance(nowMs, run?.led ? this.ledWindow(window, device, nowMs) : window);
    }
  }

  revise(): void {
    for (const { feed } of this.open) {
      feed?.revise(this.around.nowMs());
      // Values just recorded are the player's own, and would only come back late.
      if (!this.snapshot.recording) feed?.controls.restate();
    }
    this.advance();
  }

  stop(): void {
    for (const line of this.open) {
      line.feed?.stop();
      line.feed = undefined;
    }
    this.playing = undefined;
  }

  /** Plays a drum now, on every output that it is routed to. */
  strike(drum: Drum, velocity: number): void {
    for (const { sender, device } of this.open) strikeNow(sender, device.route, drum, velocity);
  }

  panic(drums: Drum[]): void {
    for (const { sender, device } of this.open)
      sender.panic(drums.flatMap((drum) => device.route.keyOf(drum) ?? []));
  }

  private get open(): Line[] {
    return this.lines.filter((line) => line !== undefined);
  }

  private feedAll(): void {
    const { playing } = this;
    if (!playing) return;
    this.lines.forEach((line, index) => {
      if (line)
        line.feed ??= new MidiFeed(
          playing.run,
          line,
          this.around.bridge,
          (playing.sent[index] ??= new Map()),
        );
    });
  }

  private ledWindow({ aheadMs, lateMs }: SendWindow, { offsetMs }: Device, nowMs: number): SendWindow {
    const ledForMs = nowMs - (this.playing?.sinceMs ?? nowMs);
    return {
      aheadMs: Math.min(aheadMs, LED_START.aheadMs + ledForMs),
      lateMs: Math.max(lateMs, LED_START.lateMs - Math.min(0, offsetMs) - ledForMs),
    };
  }
}
