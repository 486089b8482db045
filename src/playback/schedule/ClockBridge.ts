const KEPT_READINGS = 15;
/** The most that the offset moves in a millisecond: too gently to hear, yet 10 ms is made up in a few seconds. */
const SLEW = 0.003;
/** Beyond this the audio clock has stalled or the output device has changed. */
const JUMP_MS = 60;

/** Maps the audio clock, as it is heard, to the page's clock, on which MIDI is timestamped. */
export class ClockBridge {
  private offsetMs = 0;
  private readings: number[] = [];
  private readAtMs = 0;

  get settled(): boolean {
    return this.readings.length >= 3;
  }

  toPageMs(audioSeconds: number): number {
    return audioSeconds * 1000 + this.offsetMs;
  }

  toAudioSeconds(pageMs: number): number {
    return (pageMs - this.offsetMs) / 1000;
  }

  /** The audio clock has stopped, so what was read of it no longer holds. */
  forget(): void {
    this.readings = [];
  }

  /**
   * Takes one reading of `getOutputTimestamp`. While `gently`, it follows small changes slowly.
   * Returns the seconds by which the audio clock has suddenly fallen behind the page's, or 0.
   */
  read(audioSeconds: number, pageMs: number, gently: boolean): number {
    this.readings = [...this.readings.slice(1 - KEPT_READINGS), pageMs - audioSeconds * 1000];
    const median = this.readings.toSorted((a, b) => a - b)[this.readings.length >> 1] ?? 0;
    const errorMs = median - this.offsetMs;
    const mostMs = SLEW * Math.min(100, Math.abs(pageMs - this.readAtMs));
    this.readAtMs = pageMs;
    const jumps = !gently || Math.abs(errorMs) > JUMP_MS;
    this.offsetMs += jumps ? errorMs : Math.max(-mostMs, Math.min(mostMs, errorMs));
    return jumps ? errorMs / 1000 : 0;
  }
}
