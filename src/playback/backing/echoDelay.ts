const LONGEST_DELAY_SECONDS = 0.4;
/** Echoes of the click agree more closely than any player could. */
const AGREEING_SECONDS = 0.0015;

/**
 * How long the count-in took to come back through the room, if the microphone heard it. `clicks` are in seconds from the
 * start of `samples`.
 */
export function echoDelay(samples: Float32Array, sampleRate: number, clicks: number[]): number | undefined {
  const reach = Math.min(LONGEST_DELAY_SECONDS, 0.95 * ((clicks[1] ?? 0) - (clicks[0] ?? 0)));
  const delays = clicks.map((click) => {
    const after = samples.subarray(Math.round(click * sampleRate), Math.round((click + reach) * sampleRate));
    const peak = after.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
    const mean = after.reduce((sum, sample) => sum + Math.abs(sample), 0) / after.length;
    return peak > 0.002 && peak > 8 * mean
      ? after.findIndex((sample) => Math.abs(sample) > peak / 3) / sampleRate
      : NaN;
  });
  const agreeing = (delay: number): number[] =>
    delays.filter((other) => Math.abs(other - delay) < AGREEING_SECONDS);
  return delays.find((delay) => agreeing(delay).length >= Math.max(3, clicks.length - 1));
}
