import type { AudioClock, ClockReading } from './heardClock';

/** It says that it is running before its output has opened. */
const OPENING_MS = 300;
const ASK_EVERY_MS = 1000;
const KEPT_LATENCIES = 5;

/**
 * Reads the audio clock in Firefox, where `outputLatency` and `getOutputTimestamp` both wait for an answer from another
 * process. Asked just as the output opens or closes, they never get one, and the page is frozen for good. So the latency
 * is asked for late and seldom, and the timestamp, which there adds nothing to it, never.
 */
export class FirefoxClock {
  private latenciesMs: number[] = [];
  private askAtMs: number | undefined;

  /** The context has stopped running. */
  forget(): void {
    this.latenciesMs = [];
    this.askAtMs = undefined;
  }

  /** Undefined until the latency is known. */
  read(context: AudioClock, nowMs: number): ClockReading | undefined {
    this.askAtMs ??= nowMs + OPENING_MS;
    const audioSeconds = context.currentTime;
    if (nowMs >= this.askAtMs) {
      this.askAtMs = nowMs + ASK_EVERY_MS;
      this.latenciesMs = [...this.latenciesMs, (context.outputLatency || 0) * 1000].slice(-KEPT_LATENCIES);
    }
    const latencyMs = this.latenciesMs.toSorted((a, b) => a - b)[this.latenciesMs.length >> 1];
    return latencyMs === undefined ? undefined : { audioSeconds, pageMs: nowMs + latencyMs };
  }
}
