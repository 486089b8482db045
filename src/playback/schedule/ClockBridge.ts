const KEPT_READINGS = 15;
const AGREEING_READINGS = 3;
/** The most that the offset moves in a millisecond: too gently to hear, and too gently to upset a device that follows our clock. */
const SLEW = 0.001;
/** Beyond this the audio clock has stalled or the output device has changed. */
const JUMP_MS = 60;

/** Maps the audio clock, as it is heard, to the page's clock, on which MIDI is timestamped. */
export class ClockBridge {
  private offsetMs = 0;
  private readings: number[] = [];
  private readAtMs = 0;

  /** A context that has just started takes some readings to find its latency. */
  settled = false;

  toPageMs(audioSeconds: number): number {
    return audioSeconds * 1000 + this.offsetMs;
  }

  toAudioSeconds(pageMs: number): number {
    return (pageMs - this.offsetMs) / 1000;
  }

  /** The audio clock has stopped, so what was read of it no longer holds. */
  forget(): void {
    this.readings = [];
    this.settled = false;
  }

  /**
   * Takes one reading of `getOutputTimestamp`. While `gently`, it follows small changes slowly.
   * Returns the seconds by which the audio clock has suddenly fallen behind the page's, or 0.
   */
  read(audioSeconds: number, pageMs: number, gently: boolean): number {
    this.readings = [...this.readings.slice(1 - KEPT_READINGS), pageMs - audioSeconds * 1000];
    const median = this.readings.toSorted((a, b) => a - b)[this.readings.length >> 1] ?? 0;
    const agreeing = this.readings
      .slice(-AGREEING_READINGS)
      .filter((reading) => Math.abs(reading - median) < 1);
    this.settled ||= agreeing.length === AGREEING_READINGS || this.readings.length === KEPT_READINGS;
    const errorMs = median - this.offsetMs;
    const mostMs = SLEW * Math.min(100, Math.abs(pageMs - this.readAtMs));
    this.readAtMs = pageMs;
    const jumps = !gently || Math.abs(errorMs) > JUMP_MS;
    this.offsetMs += jumps ? errorMs : Math.max(-mostMs, Math.min(mostMs, errorMs));
    return jumps ? errorMs / 1000 : 0;
  }
}
