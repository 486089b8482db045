import type { Transport } from '../Transport';
import { ClockFollower, type LeaderBeat } from './ClockFollower';
import type { PortChoice } from './Device';
import { FloodGate } from './FloodGate';
import { parseMessage, type ChannelMessage } from './messages';
import { MidiOutputs, type OutputsSnapshot } from './MidiOutputs';
import { MidiPorts, type PortsStatus } from './MidiPorts';
import { SendAhead } from './SendAhead';

/** A pedal sends far more messages than four limbs send notes. */
const CONTROLS_PER_SECOND = 1000;

export interface MidiSnapshot extends OutputsSnapshot {
  input?: PortChoice;
  followClock: boolean;
  /** MIDI cannot be recalled once sent, so this is short. */
  aheadMs: number;
  /** The input can change what plays, even while the tab is hidden. */
  remoteControlled: boolean;
}

export interface MidiEvents {
  /** A message of undefined means that the trouble has passed. */
  onTrouble(topic: string, message: string | undefined): void;
  onPorts(status: PortsStatus): void;
  /** Something played on the input, at a time on the page's clock. It must not be passed on if it `mayBeEcho`. */
  onInput(message: ChannelMessage, atMs: number, mayBeEcho: boolean): void;
}

/** What the station needs of the player. */
interface Played {
  transport: Transport;
  playLed(beat: LeaderBeat): void;
  stop(): void;
}

/** The MIDI side of the player: ports, outputs, the input and its clock. It is loaded when MIDI is first asked for. */
export class MidiStation {
  readonly ports: MidiPorts;
  readonly outputs: MidiOutputs;
  readonly follower: ClockFollower;
  snapshot: MidiSnapshot;
  private readonly ahead = new SendAhead(navigator.userAgent.includes('Firefox/'));
  private readonly gates = { notes: new FloodGate(), controls: new FloodGate(CONTROLS_PER_SECOND) };
  private clockLost = false;
  /** The page should draw as little as it can, so that a device keeps time. */
  needsStillPage = false;

  constructor(
    private readonly player: Played,
    private readonly readSnapshot: () => MidiSnapshot,
    private readonly events: MidiEvents,
  ) {
    const { transport } = player;
    this.snapshot = readSnapshot();
    this.outputs = new MidiOutputs({
      bridge: transport.bridge,
      nowMs: () => performance.now(),
      window: () => this.ahead.window(this.snapshot.aheadMs, this.unattended),
    });
    this.ports = new MidiPorts({
      onStatus: (status) => events.onPorts(status),
      onMessage: (bytes, atMs) => this.receive(bytes, atMs),
      onSenders: () => this.outputs.update(this.snapshot, this.ports.senders),
      onTrouble: (topic, message) => events.onTrouble(topic, message),
    });
    this.follower = new ClockFollower(
      {
        onStart: (beat) => player.playLed(beat),
        onBeat: (beat) => transport.follow(beat),
        onStop: () => player.stop(),
        onLost: () => {
          if (!transport.run?.led) return;
          player.stop();
          this.setClockLost(true);
        },
      },
      () => transport.snapshot.project.bpm,
    );
    this.watchPage();
  }

  /** Reads the snapshot again. */
  update(): void {
    const snapshot = (this.snapshot = this.readSnapshot());
    this.ports.choose(
      snapshot.input,
      snapshot.devices.map(({ port }) => port),
    );
    this.outputs.update(snapshot, this.ports.senders);
    if (snapshot.followClock) return;
    this.follower.forget();
    this.setClockLost(false);
    if (this.player.transport.run?.led) this.player.stop();
  }

  pulse(): void {
    this.ahead.notePulse(performance.now(), this.player.transport.run !== undefined);
    this.setNeedsStillPage(
      this.ports.senders.some(Boolean) &&
        this.player.transport.run !== undefined &&
        this.ahead.isStrained(this.snapshot.aheadMs),
    );
    this.follower.check(performance.now());
    if (this.player.transport.run || this.follower.bpm !== undefined) this.setClockLost(false);
  }

  private get unattended(): boolean {
    const { remoteControlled, followClock, recording } = this.snapshot;
    return document.hidden && !remoteControlled && !followClock && !recording;
  }

  private watchPage(): void {
    addEventListener('pagehide', () => {
      for (const sender of new Set(this.ports.senders)) sender?.releaseUnsure(performance.now());
      this.player.stop();
    });
    // The first freeze may come before the next pulse.
    addEventListener('visibilitychange', () => this.outputs.advance(), true);
  }

  private setNeedsStillPage(needs: boolean): void {
    if (needs === this.needsStillPage) return;
    this.needsStillPage = needs;
    const message =
      'The page keeps freezing, so the playhead and the meters rest until it stops. That keeps the device in time.';
    this.events.onTrouble('still page', needs ? message : undefined);
  }

  private setClockLost(lost: boolean): void {
    if (lost === this.clockLost) return;
    this.clockLost = lost;
    this.events.onTrouble(
      'clock',
      lost
        ? 'The MIDI clock has disappeared, so playback stopped. It starts again with the device’s next Start or Continue.'
        : undefined,
    );
  }

  private receive(bytes: Uint8Array, atMs: number): void {
    const message = parseMessage(bytes);
    if (!message) return;
    const { input, devices, followClock } = this.snapshot;
    if (!('channel' in message)) return followClock ? this.follower.receive(message, atMs) : undefined;

    const { senders } = this.ports;
    const verdicts = senders.map((sender, index) =>
      senders.indexOf(sender) === index
        ? sender?.echoes.judge(message, atMs, devices[index]?.port?.name === input?.name)
        : undefined,
    );
    const gate = message.kind === 'note' && message.value > 0 ? this.gates.notes : this.gates.controls;
    if (!verdicts.includes('echo') && gate.admits(performance.now()))
      this.events.onInput(message, atMs, verdicts.includes('suspect'));
  }
}
