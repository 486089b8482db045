import type { Drum, Ticks } from '../music/model/types';
import { PPQ } from '../music/time/meter';
import type { LeaderBeat } from './midi/ClockFollower';
import type { MidiOutputs } from './midi/MidiOutputs';
import { AudioFeed, type StrikeQueue } from './schedule/AudioFeed';
import { ClockBridge } from './schedule/ClockBridge';
import { Run, type Snapshot } from './schedule/Run';

/** Time to queue the first notes. */
const START_LEAD_SECONDS = 0.06;
/** A recording is queued after the drums, and the time stretcher needs a run-up, or the first beat loses its attack. */
const BACKING_LEAD_SECONDS = 0.2;
/** Queued audio that a leader's pulse or a clock reading has put out by more than this is queued again. */
const OUT_OF_STEP_SECONDS = 0.0015;

export interface TransportSnapshot extends Snapshot {
  /** The built-in sound is on. */
  sound: boolean;
  /** The notes cannot be worked out yet, so Play waits. */
  loading?: boolean;
}

interface StoppableQueue extends StrikeQueue {
  stop(earliestSeconds: number): void;
}

/** What the transport needs of the outside, so that a test can stand in for all of it, time included. */
export interface TransportOutputs {
  voices: StoppableQueue;
  clicks: StoppableQueue;
  /** The soonest that audio can be queued for. Undefined while the audio clock stands still. */
  earliestSeconds(): number | undefined;
  nowMs(): number;
}

/** Follows each run, to keep a record of it. */
export interface RunWatcher {
  /** Before any of its notes have gone out. */
  onBegin(run: Run): void;
  /** Nothing before `tick` can change any more. It comes before each change to the run. */
  onSettled(tick: Ticks): void;
  onPulse(): void;
  onEnd(): void;
}

/** Plays a run to the audio queues and to the MIDI outputs, from one tempo map. */
export class Transport {
  readonly bridge = new ClockBridge();
  run: Run | undefined;
  watcher: RunWatcher | undefined;
  private audio: AudioFeed | undefined;
  private midi: MidiOutputs | undefined;

  constructor(
    private readonly outputs: TransportOutputs,
    public snapshot: TransportSnapshot,
  ) {}

  /** The tick that is leaving the speakers at a moment of the page's clock. Not rounded. */
  tickHeardAt(pageMs: number): number | undefined {
    return this.run?.tempo.tickAt(this.bridge.toAudioSeconds(pageMs));
  }

  /** What comes before this tick has been heard, or is with a device. */
  get settledTick(): Ticks {
    const soonestSeconds = this.outputs.earliestSeconds() ?? this.bridge.toAudioSeconds(this.outputs.nowMs());
    return Math.max(this.run?.tickFrom(soonestSeconds) ?? -Infinity, this.midi?.sentTick ?? -Infinity);
  }

  /** Whether the built-in sound plays a drum. */
  isHeard({ output }: Drum): boolean {
    return this.snapshot.sound && output !== 'device';
  }

  attach(midi: MidiOutputs): void {
    this.midi = midi;
    if (this.run) midi.begin(this.run);
  }

  start(tick: Ticks): void {
    this.stop();
    const { bridge } = this;
    // What the last run sent cannot be recalled, so the new one waits for it.
    const freeMs = this.midi?.freeMs ?? this.outputs.nowMs();
    const soonestSeconds =
      Math.max(this.outputs.earliestSeconds() ?? -Infinity, bridge.toAudioSeconds(freeMs)) +
      (this.snapshot.project.backing ? BACKING_LEAD_SECONDS : START_LEAD_SECONDS);
    const soonestMs = bridge.toPageMs(soonestSeconds);
    const firstMs = this.midi?.pulseFrom(soonestMs) ?? soonestMs;
    this.begin(new Run(this.snapshot, tick, soonestSeconds + (firstMs - soonestMs) / 1000));
    this.pulse();
  }

  startLed(beat: LeaderBeat): void {
    this.stop();
    const run = new Run({ ...this.snapshot, countInBars: 0 }, beat.tick, 0);
    run.follow(beat, this.bridge.toAudioSeconds(beat.atMs));
    this.begin(run);
    const earliestSeconds = this.outputs.earliestSeconds();
    if (earliestSeconds !== undefined) this.audio?.catchUp(earliestSeconds);
    this.pulse();
  }

  follow(beat: LeaderBeat): void {
    const { run } = this;
    if (!run?.led) return;
    const soonTick = beat.tick + PPQ / 4;
    const queuedSeconds = run.tempo.secondsAt(soonTick);
    run.follow(beat, this.bridge.toAudioSeconds(beat.atMs));
    if (Math.abs(run.tempo.secondsAt(soonTick) - queuedSeconds) > OUT_OF_STEP_SECONDS) this.reviseAudio();
  }

  stop(): void {
    if (!this.run) return;
    this.watcher?.onSettled(this.settledTick);
    const earliestSeconds = this.outputs.earliestSeconds() ?? -Infinity;
    this.outputs.voices.stop(earliestSeconds);
    this.outputs.clicks.stop(earliestSeconds);
    this.midi?.stop();
    this.run = this.audio = undefined;
    this.watcher?.onEnd();
  }

  pulse(): void {
    const { run } = this;
    this.midi?.advance();
    if (!run) return;
    const earliestSeconds = this.outputs.earliestSeconds();
    if (earliestSeconds !== undefined) this.audio?.advance(earliestSeconds);
    this.watcher?.onSettled(this.settledTick);
    this.watcher?.onPulse();
    if ((this.tickHeardAt(this.outputs.nowMs() - (this.midi?.lagMs ?? 0)) ?? 0) >= run.endTick) this.stop();
  }

  update(snapshot: TransportSnapshot): void {
    this.snapshot = snapshot;
    const { run } = this;
    if (!run) return;
    const { settledTick } = this;
    this.watcher?.onSettled(settledTick);
    run.update(snapshot, settledTick);
    this.reviseAudio();
    this.midi?.revise();
  }

  /**
   * Takes a reading of the audio clock. That clock leads while it is heard and steady. While it starts, after a stall,
   * with the sound off or under another device's clock, the page's clock does, so a device never stumbles and the sound
   * joins in step.
   */
  readClock(audioSeconds: number, pageMs: number): void {
    const { run, snapshot, bridge } = this;
    const audible = snapshot.sound || snapshot.metronome;
    const audioLeads = run !== undefined && !run.led && audible && bridge.settled;
    const lostSeconds = bridge.read(audioSeconds, pageMs, audioLeads);
    if (!run || lostSeconds === 0) return;
    run.tempo.shift(-lostSeconds);
    if (audible && Math.abs(lostSeconds) > OUT_OF_STEP_SECONDS) this.reviseAudio();
  }

  private reviseAudio(): void {
    const earliestSeconds = this.outputs.earliestSeconds();
    if (earliestSeconds !== undefined)
      this.audio?.revise(earliestSeconds, this.bridge.toAudioSeconds(this.outputs.nowMs()));
  }

  private begin(run: Run): void {
    this.run = run;
    this.watcher?.onBegin(run);
    this.audio = new AudioFeed(run, this.outputs, (drum) => this.isHeard(drum));
    this.midi?.begin(run);
  }
}
