import type { Drum, Ticks } from '../music/model/types';
import { AudioOutput } from './audio/AudioOutput';
import type { SoundLoaders } from './audio/SoundBank';
import type { BackingLoader, BackingPlayer } from './backing/BackingPlayer';
import type { LeaderBeat } from './midi/ClockFollower';
import type { MidiStation } from './midi/MidiStation';
import { clockReaderFor } from './schedule/heardClock';
import { Transport, type TransportSnapshot } from './Transport';

/** Playback starts after this even if the audio clock or a sound has not come. */
const PATIENCE_MS = 2500;

export interface PlayerEvents {
  onPlaying(playing: boolean): void;
  /** Playback is about to start, or to jump. Its ticks count afresh from here. */
  onStart(): void;
  /** A message of undefined means that the trouble has passed. */
  onTrouble(topic: string, message: string | undefined): void;
}

/** Joins the transport to the browser's audio and, once it is asked for, to MIDI. It is handed snapshots, and answers with events. */
export class Player {
  readonly audio: AudioOutput;
  readonly transport: Transport;
  midi: MidiStation | undefined;
  private waiting: { tick: Ticks; untilMs: number; loaded: boolean } | undefined;
  private playing = false;
  private backing: BackingPlayer | undefined;
  private backingMade: Promise<void> | undefined;
  private readonly readClock = clockReaderFor(navigator.userAgent);

  constructor(
    private snapshot: TransportSnapshot,
    private readonly events: PlayerEvents,
    private readonly loaders: SoundLoaders & { loadBacking: BackingLoader },
  ) {
    this.audio = new AudioOutput(
      {
        onPulse: () => this.pulse(),
        onSoundsChanged: () => this.transport.update(this.snapshot),
        onTrouble: (message) => events.onTrouble('audio', message),
      },
      loaders,
    );
    const { voices, clicks, context } = this.audio;
    const earliestSeconds = (): number | undefined =>
      context.state === 'running' && this.transport.bridge.settled ? this.audio.earliestSeconds : undefined;
    this.transport = new Transport(
      { voices, clicks, earliestSeconds, nowMs: () => performance.now() },
      snapshot,
    );
    this.update(snapshot);
  }

  update(snapshot: TransportSnapshot): void {
    this.snapshot = snapshot;
    this.audio.setProject(snapshot.project);
    this.midi?.update();
    this.transport.update(snapshot);
    if (snapshot.project.backing) this.backingMade ??= this.makeBacking();
    this.backing?.update(snapshot);
    this.cueBacking();
  }

  /** For when a backing track's missing file may have come. */
  retryBacking(): void {
    this.backing?.forgetFailures();
    this.update(this.snapshot);
  }

  attach(midi: MidiStation): void {
    this.midi = midi;
    midi.update();
    this.transport.attach(midi.outputs);
  }

  /** Starts at a tick of the song, as soon as the sounds and the audio clock are ready. Call it inside the user's gesture. */
  play(tick: Ticks = 0): void {
    void this.audio.wake();
    const waiting = { tick, untilMs: performance.now() + PATIENCE_MS, loaded: false };
    this.waiting = waiting;
    this.reportPlaying();
    void Promise.all([this.audio.playable, this.backingMade?.then(() => this.backing?.loaded)]).then(() => {
      waiting.loaded = true;
      this.pulse();
    });
  }

  /** Starts on another device's beat. */
  playLed(beat: LeaderBeat): void {
    void this.audio.wake();
    this.waiting = undefined;
    this.events.onStart();
    this.transport.startLed(beat);
    this.reportPlaying();
  }

  stop(): void {
    this.waiting = undefined;
    this.transport.stop();
    this.cueBacking();
    this.reportPlaying();
  }

  /** Sounds a drum at once, wherever it is routed. */
  audition(drum: Drum, velocity: number): void {
    if (this.transport.isHeard(drum)) this.audio.audition(drum, velocity);
    this.midi?.outputs.strike(drum, velocity);
  }

  panic(): void {
    this.stop();
    this.audio.voices.silence(this.audio.earliestSeconds);
    this.midi?.outputs.panic(this.snapshot.project.drums);
  }

  private pulse(): void {
    const { context } = this.audio;
    const reading = context.state === 'running' && this.readClock(context, performance.now());
    if (reading) this.transport.readClock(reading.audioSeconds, reading.pageMs);
    else if (context.state !== 'running') this.transport.bridge.forget();

    this.midi?.pulse();
    const { waiting } = this;
    if (
      waiting &&
      ((waiting.loaded && !this.snapshot.loading && this.transport.bridge.settled) ||
        performance.now() > waiting.untilMs)
    ) {
      this.waiting = undefined;
      this.events.onStart();
      this.transport.start(waiting.tick);
    }
    this.transport.pulse();
    this.cueBacking();
    this.reportPlaying();
  }

  private async makeBacking(): Promise<void> {
    const onTrouble = (message: string | undefined): void => this.events.onTrouble('backing', message);
    try {
      const { BackingPlayer } = await import('./backing/BackingPlayer');
      this.backing = new BackingPlayer(this.audio.mixer.backingInlet, this.loaders.loadBacking, onTrouble);
      this.backing.update(this.snapshot);
    } catch {
      onTrouble('The player of backing tracks could not be loaded. Check the connection, and reload.');
    }
  }

  private cueBacking(): void {
    const isHeard = this.audio.context.state === 'running' && this.transport.bridge.settled;
    this.backing?.follow(isHeard ? this.transport.run : undefined, this.audio.earliestSeconds);
  }

  private reportPlaying(): void {
    const playing = this.waiting !== undefined || this.transport.run !== undefined;
    if (playing === this.playing) return;
    this.playing = playing;
    this.events.onPlaying(playing);
  }
}
