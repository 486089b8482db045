import { clamp, LIMITS } from '../../music/model/limits';
import type { Ticks } from '../../music/model/types';
import { PULSE_TICKS, type ClockMessage } from './messages';

const PULSES_PER_QUARTER = 24;
/** The line is fitted to at most a bar of pulses. */
const WINDOW_PULSES = 96;
/** This many pulses in a row, all off the line on one side, mean a new tempo and not jitter. */
const JUMP = { pulses: 4, errorMs: 3.5 };
/** Faster than any tempo: a flood, not a clock. */
const SHORTEST_PULSE_MS = 2;
const SILENCE_MS = 600;
/** Pulses wait behind a frozen page, so a long gap between two checks proves no more silence than this. */
const LONGEST_WATCH_MS = 100;

/** The leader's beat: `tick` falls at `atMs`. */
export interface LeaderBeat {
  tick: Ticks;
  atMs: number;
  bpm: number;
}

export interface FollowerEvents {
  /** `beat.tick` is where to start. */
  onStart(beat: LeaderBeat): void;
  onBeat(beat: LeaderBeat): void;
  onStop(): void;
  onLost(): void;
}

/** Follows another device's clock. Position comes from counting pulses, so it cannot drift; a fitted line removes jitter. */
export class ClockFollower {
  /** Of the latest clock, running or not. Undefined while there is none. */
  bpm: number | undefined;
  private times: number[] = [];
  private line = { lastMs: 0, pulseMs: 0 };
  private beforeLast = { times: this.times, line: this.line };
  private lastArrivedMs = -Infinity;
  private strays = 0;
  private state: 'stopped' | 'armed' | 'running' = 'stopped';
  private nextTick: Ticks = 0;
  private silence = { lengthMs: 0, checkedMs: 0 };

  /** `guessBpm` serves until two pulses have come. */
  constructor(
    private readonly events: FollowerEvents,
    private readonly guessBpm: () => number,
  ) {}

  receive(message: ClockMessage, atMs: number): void {
    if (message.kind === 'clock') return this.pulse(atMs);
    if (message.kind === 'continue' && this.state === 'running') return;
    const wasRunning = this.state === 'running';
    if (wasRunning) this.events.onStop();
    if (message.kind === 'position') {
      this.nextTick = message.tick;
      if (wasRunning) this.state = 'armed';
      return;
    }
    if (message.kind === 'start') this.nextTick = 0;
    this.state = message.kind === 'stop' ? 'stopped' : 'armed';
  }

  /** Call it often: it notices when the pulses have ceased. */
  check(nowMs: number): void {
    const { lengthMs, checkedMs } = this.silence;
    this.silence = { lengthMs: lengthMs + Math.min(LONGEST_WATCH_MS, nowMs - checkedMs), checkedMs: nowMs };
    if (this.times.length === 0 || this.silence.lengthMs < SILENCE_MS) return;
    this.times = [];
    this.bpm = undefined;
    if (this.state !== 'running') return;
    this.state = 'stopped';
    this.events.onLost();
  }

  /** Lets go of the clock without a word. */
  forget(): void {
    this.times = [];
    this.bpm = undefined;
    this.state = 'stopped';
  }

  /**
   * When a pulse should be taken to have come. Pulses that were held up on their way arrive in a bunch, which is no tempo:
   * they and the one before them are put back where they were due.
   */
  private timeOf(arrivedMs: number): number {
    const { times, line } = this.beforeLast;
    const isBunched = arrivedMs - this.lastArrivedMs < line.pulseMs / 3;
    const dueMs = line.lastMs + 2 * line.pulseMs;
    this.lastArrivedMs = arrivedMs;
    if (!isBunched || times.length < JUMP.pulses || dueMs > arrivedMs + JUMP.errorMs) return arrivedMs;
    this.line = { ...line, lastMs: dueMs - line.pulseMs };
    this.times = [...times, this.line.lastMs];
    this.strays = 0;
    return dueMs;
  }

  private pulse(arrivedMs: number): void {
    const atMs = this.timeOf(arrivedMs);
    const { times } = this;
    this.silence.lengthMs = 0;
    const runStartMs = times.at(-8);
    if (runStartMs !== undefined && atMs - runStartMs < 8 * SHORTEST_PULSE_MS) return;
    this.beforeLast = { times, line: this.line };
    const knownPulseMs = times.length > 1 ? this.line.pulseMs : 60_000 / PULSES_PER_QUARTER / this.guessBpm();
    const errorMs = times.length > 1 ? atMs - this.line.lastMs - this.line.pulseMs : 0;
    const side = Math.abs(errorMs) > JUMP.errorMs ? Math.sign(errorMs) : 0;
    this.strays = side === Math.sign(this.strays) ? this.strays + side : side;
    // Many devices restart their pulses with Start, out of step with the ones before.
    const restarted = this.state === 'armed' && (side !== 0 || times.length === 1);
    const jumped = Math.abs(this.strays) >= JUMP.pulses;
    this.times = [...(restarted ? [] : times.slice(1 - (jumped ? JUMP.pulses : WINDOW_PULSES))), atMs];
    if (restarted || jumped) this.strays = 0;
    this.line = this.times.length > 1 ? fitLine(this.times) : { lastMs: atMs, pulseMs: knownPulseMs };
    this.bpm = clamp(60_000 / PULSES_PER_QUARTER / Math.max(0.1, this.line.pulseMs), LIMITS.bpm);

    if (this.state === 'stopped') return;
    const beat = { tick: this.nextTick, atMs: this.line.lastMs, bpm: this.bpm };
    this.nextTick += PULSE_TICKS;
    if (this.state === 'running') return this.events.onBeat(beat);
    this.state = 'running';
    this.events.onStart(beat);
  }
}

/** Least squares through evenly counted pulses. */
function fitLine(times: number[]): { lastMs: number; pulseMs: number } {
  const middle = (times.length - 1) / 2;
  const meanMs = times.reduce((sum, time) => sum + time, 0) / times.length;
  const spread = times.reduce((sum, _, index) => sum + (index - middle) ** 2, 0);
  const pulseMs = times.reduce((sum, time, index) => sum + (index - middle) * (time - meanMs), 0) / spread;
  return { lastMs: meanMs + middle * pulseMs, pulseMs };
}
