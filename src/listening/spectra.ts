/** From samples to a spectrum for each frame. */

export const ANALYSIS_RATE = 22_050;
/** Frames a second. Frame `n` is centred on `n / FRAME_RATE` seconds. */
export const FRAME_RATE = 50;
export const FFT_SIZE = 1024;

/** Each new sample is the mean of the old ones that it covers, which is filter enough for analysis. */
export function resample(samples: Float32Array, fromRate: number, toRate: number): Float32Array {
  if (fromRate === toRate) return samples;
  const step = fromRate / toRate;
  const result = new Float32Array(Math.floor(samples.length / step));
  let [whole, at] = [0, 0];
  let before = 0;
  for (let index = 0; index < result.length; index++) {
    const end = (index + 1) * step;
    for (; at + 1 <= end; at++) whole += samples[at] ?? 0;
    const sum = whole + (end - at) * (at < samples.length ? (samples[at] ?? 0) : 0);
    result[index] = (sum - before) / step;
    before = sum;
  }
  return result;
}

class Fft {
  readonly real = new Float64Array(FFT_SIZE);
  readonly imaginary = new Float64Array(FFT_SIZE);
  /** Where each input goes before `run`. */
  readonly places = Uint16Array.from({ length: FFT_SIZE }, (_, index) => {
    let reversed = 0;
    for (let bit = 1; bit < FFT_SIZE; bit *= 2) reversed = reversed * 2 + (index & bit ? 1 : 0);
    return reversed;
  });
  private readonly cos = this.real.map((_, index) => Math.cos((2 * Math.PI * index) / FFT_SIZE));
  private readonly sin = this.real.map((_, index) => -Math.sin((2 * Math.PI * index) / FFT_SIZE));

  run(): void {
    const { real, imaginary, cos, sin } = this;
    for (let half = 1; half < FFT_SIZE; half *= 2)
      for (let turn = 0, stride = FFT_SIZE / half / 2; turn < half; turn++) {
        const c = cos[turn * stride] ?? 0;
        const s = sin[turn * stride] ?? 0;
        for (let low = turn; low < FFT_SIZE; low += 2 * half) {
          const high = low + half;
          const lowReal = real[low] ?? 0;
          const lowImaginary = imaginary[low] ?? 0;
          const x = (real[high] ?? 0) * c - (imaginary[high] ?? 0) * s;
          const y = (real[high] ?? 0) * s + (imaginary[high] ?? 0) * c;
          real[low] = lowReal + x;
          imaginary[low] = lowImaginary + y;
          real[high] = lowReal - x;
          imaginary[high] = lowImaginary - y;
        }
      }
  }
}

/** Hands `take` the power in each bin, frame by frame. The array is reused. A sine of amplitude 1 has power 1. */
export function forEachSpectrum(
  samples: Float32Array,
  sampleRate: number,
  frames: number,
  take: (power: Float32Array, frame: number) => void,
): void {
  const fft = new Fft();
  const { real, imaginary, places } = fft;
  const hann = real.map((_, index) => (1 - Math.cos((2 * Math.PI * index) / FFT_SIZE)) / FFT_SIZE);
  const [first, second] = [new Float32Array(FFT_SIZE / 2), new Float32Array(FFT_SIZE / 2)];
  const load = (target: Float64Array, frame: number): void => {
    const start = Math.round((frame * sampleRate) / FRAME_RATE) - FFT_SIZE / 2;
    const [from, to] = [Math.max(0, -start), Math.min(FFT_SIZE, samples.length - start)];
    if (to - from < FFT_SIZE) target.fill(0);
    for (let index = from; index < to; index++)
      target[places[index] ?? 0] = (samples[start + index] ?? 0) * (hann[index] ?? 0);
  };
  // One complex transform does two real frames.
  for (let frame = 0; frame < frames; frame += 2) {
    load(real, frame);
    load(imaginary, frame + 1);
    fft.run();
    for (let bin = 1; bin < FFT_SIZE / 2; bin++) {
      const a = real[bin] ?? 0;
      const b = imaginary[bin] ?? 0;
      const c = real[FFT_SIZE - bin] ?? 0;
      const d = imaginary[FFT_SIZE - bin] ?? 0;
      first[bin] = (a + c) * (a + c) + (b - d) * (b - d);
      second[bin] = (b + d) * (b + d) + (a - c) * (a - c);
    }
    take(first, frame);
    if (frame + 1 < frames) take(second, frame + 1);
  }
}
