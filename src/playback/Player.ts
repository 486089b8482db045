import type { Drum, MidiKey, Ticks } from '../music/model/types';
import { AudioOutput } from './audio/AudioOutput';
import { ClockFollower } from './midi/ClockFollower';
import { FloodGate } from './midi/FloodGate';
import { parseMessage } from './midi/messages';
import { MidiPorts, type PortChoice, type PortsStatus } from './midi/MidiPorts';
import { Transport, type TransportSnapshot } from './Transport';

/** Playback starts after this even if the audio clock or a sound has not come. */
const PATIENCE_MS = 2500;
const AUDITION_MS = 60;
/** A note that comes in this soon after the same one went out is our own, come back round a loop. */
const ECHO_MS = 20;
/** A loop through a DAW is slower, and thru would keep it going. */
const THRU_ECHO_MS = 70;

export interface PlayerSnapshot extends TransportSnapshot {
  input?: PortChoice;
  output?: PortChoice;
  followClock: boolean;
}

export interface PlayerEvents {
  onPlaying(playing: boolean): void;
  onPorts(status: PortsStatus): void;
  /** A note from the MIDI input, at a time on the page's clock. */
  onNote(key: MidiKey, velocity: number, atMs: number): void;
  /** A message of undefined means that the trouble has passed. */
  onTrouble(topic: 'audio' | 'midi' | 'clock', message: string | undefined): void;
}

/** Joins the transport to the browser's audio and MIDI. The app talks to this alone, by snapshots and events. */
export class Player {
  readonly audio: AudioOutput;
  readonly ports: MidiPorts;
  readonly transport: Transport;
  readonly follower: ClockFollower;
  private readonly floodGate = new FloodGate();
  private waiting: { tick: Ticks; untilMs: number; loaded: boolean } | undefined;
  private playing = false;

  constructor(
    private snapshot: PlayerSnapshot,
    private readonly events: PlayerEvents,
  ) {
    this.audio = new AudioOutput({
      onPulse: () => this.pulse(),
      onSoundsChanged: () => this.transport.update(this.snapshot),
      onTrouble: (message) => events.onTrouble('audio', message),
    });
    const { voices, clicks, context } = this.audio;
    const earliestSeconds = (): number | undefined =>
      context.state === 'running' && this.transport.bridge.settled ? this.audio.earliestSeconds : undefined;
    this.transport = new Transport(
      { voices, clicks, earliestSeconds, nowMs: () => performance.now() },
      snapshot,
    );
    this.ports = new MidiPorts({
      onStatus: (status) => events.onPorts(status),
      onMessage: (bytes, atMs) => this.receive(bytes, atMs),
      onSenderChange: (sender) => this.transport.setSender(sender),
      onTrouble: (message) => events.onTrouble('midi', message),
    });
    this.follower = new ClockFollower(
      {
        onStart: (beat) => {
          void this.audio.wake();
          this.waiting = undefined;
          this.transport.startLed(beat);
          events.onTrouble('clock', undefined);
          this.reportPlaying();
        },
        onBeat: (beat) => this.transport.follow(beat),
        onStop: () => this.stop(),
        onLost: () => {
          this.stop();
          events.onTrouble(
            'clock',
            'The MIDI clock has disappeared, so playback stopped. It starts again with the device’s next Start or Continue.',
          );
        },
      },
      () => this.snapshot.project.bpm,
    );
    addEventListener('pagehide', () => {
      const nowMs = performance.now();
      this.ports.sender?.releaseUnsure(nowMs, nowMs);
      this.stop();
    });
    this.update(snapshot);
  }

  update(snapshot: PlayerSnapshot): void {
    if (this.transport.run?.led && !snapshot.followClock) this.stop();
    this.snapshot = snapshot;
    this.audio.setProject(snapshot.project);
    this.ports.choose(snapshot.input, snapshot.output);
    this.transport.update(snapshot);
  }

  /** Starts at a tick of the song, as soon as the sounds and the audio clock are ready. Call it inside the user's gesture. */
  play(tick: Ticks = 0): void {
    void this.audio.wake();
    const waiting = { tick, untilMs: performance.now() + PATIENCE_MS, loaded: false };
    this.waiting = waiting;
    this.reportPlaying();
    void this.audio.loaded.then(() => {
      waiting.loaded = true;
      this.pulse();
    });
  }

  stop(): void {
    this.waiting = undefined;
    this.transport.stop();
    this.reportPlaying();
  }

  /** Sounds a drum at once, wherever it is routed. */
  audition(drum: Drum, velocity: number, toDevice = true): void {
    if (this.snapshot.sound && drum.output !== 'device') this.audio.audition(drum, velocity);
    if (!toDevice || drum.output === 'sound') return;
    const nowMs = performance.now();
    this.ports.sender?.note(this.keyOf(drum), velocity, nowMs, nowMs + AUDITION_MS);
  }

  /** Sends an incoming note on. Never to the device that it came from, nor when it may be its own echo. */
  passThru(key: MidiKey, velocity: number, arrivedMs: number): void {
    const nowMs = performance.now();
    const { sender } = this.ports;
    if (
      this.snapshot.input?.name === this.snapshot.output?.name ||
      sender?.isEcho(key, velocity, arrivedMs, THRU_ECHO_MS)
    )
      return;
    sender?.note(key, velocity, nowMs, nowMs + AUDITION_MS);
  }

  panic(): void {
    this.stop();
    this.audio.voices.silence(this.audio.earliestSeconds);
    this.ports.sender?.panic(
      this.snapshot.project.drums.map((drum) => this.keyOf(drum)),
      performance.now(),
    );
  }

  private keyOf(drum: Drum): MidiKey {
    return this.snapshot.keyOf?.(drum) ?? drum;
  }

  private pulse(): void {
    const { context } = this.audio;
    const { contextTime = 0, performanceTime = 0 } = context.getOutputTimestamp();
    if (context.state !== 'running') this.transport.bridge.forget();
    else if (contextTime > 0 && performanceTime > 0) this.transport.readClock(contextTime, performanceTime);

    const { waiting } = this;
    if (
      waiting &&
      ((waiting.loaded && this.transport.bridge.settled) || performance.now() > waiting.untilMs)
    ) {
      this.waiting = undefined;
      this.transport.start(waiting.tick);
    }
    this.follower.check(performance.now());
    this.transport.pulse();
    this.reportPlaying();
  }

  private receive(bytes: Uint8Array, atMs: number): void {
    const message = parseMessage(bytes);
    if (message?.kind !== 'note') {
      if (message && this.snapshot.followClock) this.follower.receive(message, atMs);
    } else if (
      this.floodGate.admits(performance.now()) &&
      !this.ports.sender?.isEcho(message, message.velocity, atMs, ECHO_MS)
    ) {
      this.events.onNote(message, message.velocity, atMs);
    }
  }

  private reportPlaying(): void {
    const playing = this.waiting !== undefined || this.transport.run !== undefined;
    if (playing === this.playing) return;
    this.playing = playing;
    this.events.onPlaying(playing);
  }
}
