import type { Drum, Ticks } from '../music/model/types';
import type { LeaderBeat } from './midi/ClockFollower';
import type { MidiSender } from './midi/MidiSender';
import { AudioFeed, type StrikeQueue } from './schedule/AudioFeed';
import { ClockBridge } from './schedule/ClockBridge';
import { MidiFeed, type MidiTiming, type SentNotes } from './schedule/MidiFeed';
import { Run, type Snapshot } from './schedule/Run';

/** Time to queue the first notes. */
const START_LEAD_SECONDS = 0.06;
/** A leader's first beat has always passed by the time its pulse arrives. */
const LED_START_LATE_MS = 100;

export interface TransportSnapshot extends Snapshot, MidiTiming {
  /** The built-in sound is on. */
  sound: boolean;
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

/** Plays a run to the audio queues and to a MIDI sender, from one tempo map. */
export class Transport {
  readonly bridge = new ClockBridge();
  run: Run | undefined;
  private audio: AudioFeed | undefined;
  private midi: MidiFeed | undefined;
  private sender: MidiSender | undefined;
  private readonly sentNotes: SentNotes = new Map();

  constructor(
    private readonly outputs: TransportOutputs,
    public snapshot: TransportSnapshot,
  ) {}

  /** The tick that is leaving the speakers at a moment of the page's clock. Not rounded. */
  tickHeardAt(pageMs: number): number | undefined {
    return this.run?.tempo.tickAt(this.bridge.toAudioSeconds(pageMs));
  }

  start(tick: Ticks): void {
    this.stop();
    // What the last run sent cannot be recalled, so the new one waits for it.
    const freeMs = Math.max(
      this.outputs.nowMs(),
      this.sender?.busyUntilMs ?? 0,
      this.sender?.deafUntilMs ?? 0,
    );
    const midiSeconds = this.bridge.toAudioSeconds(freeMs - (this.sender ? this.snapshot.offsetMs : 0));
    const firstSeconds =
      Math.max(this.outputs.earliestSeconds() ?? -Infinity, midiSeconds) + START_LEAD_SECONDS;
    this.begin(new Run(this.snapshot, tick, firstSeconds));
    this.pulse();
  }

  startLed(beat: LeaderBeat): void {
    this.stop();
    this.begin(new Run({ ...this.snapshot, countInBars: 0 }, beat.tick, 0));
    this.run?.follow(beat, this.bridge.toAudioSeconds(beat.atMs));
    const earliestSeconds = this.outputs.earliestSeconds();
    if (earliestSeconds !== undefined) this.audio?.catchUp(earliestSeconds);
    this.midi?.advance(this.outputs.nowMs(), LED_START_LATE_MS - Math.min(0, this.snapshot.offsetMs));
  }

  follow(beat: LeaderBeat): void {
    if (this.run?.led) this.run.follow(beat, this.bridge.toAudioSeconds(beat.atMs));
  }

  stop(): void {
    if (!this.run) return;
    const earliestSeconds = this.outputs.earliestSeconds() ?? -Infinity;
    this.outputs.voices.stop(earliestSeconds);
    this.outputs.clicks.stop(earliestSeconds);
    this.midi?.stopClock(this.outputs.nowMs());
    this.sender?.releaseAll(this.outputs.nowMs());
    this.run = this.audio = this.midi = undefined;
  }

  pulse(): void {
    const { run } = this;
    if (!run) return;
    const nowMs = this.outputs.nowMs();
    const earliestSeconds = this.outputs.earliestSeconds();
    this.midi?.advance(nowMs);
    if (earliestSeconds !== undefined) this.audio?.advance(earliestSeconds);
    if ((this.tickHeardAt(nowMs - Math.max(0, this.snapshot.offsetMs)) ?? 0) >= run.endTick) this.stop();
  }

  update(snapshot: TransportSnapshot): void {
    this.snapshot = snapshot;
    const { run } = this;
    if (!run) return;
    const nowMs = this.outputs.nowMs();
    const earliestSeconds = this.outputs.earliestSeconds();
    const soonestTick = run.tickFrom(earliestSeconds ?? this.bridge.toAudioSeconds(nowMs));
    run.update(snapshot, Math.max(soonestTick, this.midi?.sentTick ?? -Infinity));
    if (earliestSeconds !== undefined) this.audio?.revise(earliestSeconds, this.bridge.toAudioSeconds(nowMs));
    this.midi?.revise(nowMs);
  }

  setSender(sender: MidiSender | undefined): void {
    this.midi?.stopClock(this.outputs.nowMs());
    this.sender = sender;
    this.midi =
      this.run && sender && new MidiFeed(this.run, sender, this.bridge, () => this.snapshot, this.sentNotes);
  }

  /**
   * Takes a reading of the audio clock. That clock leads while it is heard. After a stall, or with the sound off,
   * the page's clock does, so a device never stumbles and the sound rejoins in step.
   */
  readClock(audioSeconds: number, pageMs: number): void {
    const { run, snapshot } = this;
    const audible = snapshot.sound || snapshot.metronome;
    const lostSeconds = this.bridge.read(audioSeconds, pageMs, run !== undefined && audible);
    if (!run || lostSeconds === 0) return;
    run.tempo.shift(-lostSeconds);
    if (audible) this.update(snapshot);
  }

  private begin(run: Run): void {
    const isHeard = ({ output }: Drum): boolean => this.snapshot.sound && output !== 'device';
    this.run = run;
    this.sentNotes.clear();
    this.audio = new AudioFeed(run, this.outputs, isHeard);
    this.setSender(this.sender);
  }
}
