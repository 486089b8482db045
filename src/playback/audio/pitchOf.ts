// Finds the note that a drum sounds, so that a pitched drum is in tune whatever its kit or sample.

const RANGE_HZ = { lowest: 27, highest: 1400 };
const ANALYSIS_RATE = 11_025;
/** A drum starts sharp, so its opening is passed over. */
const WINDOW_SECONDS = { skip: 0.09, length: 0.25 };
/** A sound that repeats itself less well than this has no pitch to speak of. */
const LEAST_CLARITY = 0.72;

/** As a MIDI note with a fraction, by normalised autocorrelation. Undefined for a noisy sound. */
export function pitchOf(samples: Float32Array, sampleRate: number): number | undefined {
  const stride = Math.max(1, Math.round(sampleRate / ANALYSIS_RATE));
  const rate = sampleRate / stride;
  const start = Math.round(Math.min(WINDOW_SECONDS.skip * sampleRate, samples.length / 8));
  const length = Math.floor(Math.min(WINDOW_SECONDS.length * rate, (samples.length - start) / stride));
  const window = Float32Array.from({ length }, (_, index) =>
    samples
      .subarray(start + index * stride, start + (index + 1) * stride)
      .reduce((sum, sample) => sum + sample),
  );
  const clarity = Array.from({ length: Math.min(rate / RANGE_HZ.lowest, length / 2) }, (_, lag) => {
    let [product, earlyPower, latePower] = [0, 1e-20, 1e-20];
    for (let at = lag; at < length; at++) {
      const early = window[at - lag] ?? 0;
      const late = window[at] ?? 0;
      product += early * late;
      earlyPower += early * early;
      latePower += late * late;
    }
    return product / Math.sqrt(earlyPower * latePower);
  });
  const firstDip = clarity.findIndex((value) => value < 0);
  const peaks = clarity.flatMap((value, lag) => {
    const [before = Infinity, after = Infinity] = [clarity[lag - 1], clarity[lag + 1]];
    if (firstDip < 0 || lag < firstDip || value <= before || value < after) return [];
    return [{ value, lag: lag + (after - before) / (2 * (2 * value - before - after)) }];
  });
  const best = Math.max(...peaks.map(({ value }) => value));
  // Every multiple of the period peaks too, so it is the first that is nearly the best.
  const period = peaks.find(({ value }) => value >= 0.9 * best)?.lag;
  if (period === undefined || best < LEAST_CLARITY || rate / period > RANGE_HZ.highest) return undefined;
  return 69 + 12 * Math.log2(rate / period / 440);
}
