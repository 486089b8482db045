// The few signal-processing steps that the kits are made with. Samples are Float32Arrays at SAMPLE_RATE.
import FFT from 'fft.js';

export const SAMPLE_RATE = 44_100;

export const framesIn = (seconds) => Math.round(seconds * SAMPLE_RATE);
export const fromDb = (db) => 10 ** (db / 20);

export function peakOf(samples) {
  let peak = 0;
  for (let frame = 0; frame < samples.length; frame++) peak = Math.max(peak, Math.abs(samples[frame]));
  return peak;
}

export function rmsOf(samples) {
  let sum = 0;
  for (let frame = 0; frame < samples.length; frame++) sum += samples[frame] ** 2;
  return Math.sqrt(sum / samples.length);
}

/** `sampleAt` is called for each frame, in order. */
export function signalOf(frames, sampleAt) {
  const samples = new Float32Array(frames);
  for (let frame = 0; frame < frames; frame++) samples[frame] = sampleAt(frame);
  return samples;
}

/** White noise from -1 to 1. It is seeded, so every build gives the same kits. */
export function noiseOf(frames, seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return signalOf(frames, () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  });
}

/** A second-order Butterworth filter of type `low` or `high`. */
export function filtered(samples, type, hertz) {
  const k = Math.tan((Math.PI * hertz) / SAMPLE_RATE);
  const norm = 1 / (1 + Math.SQRT2 * k + k * k);
  const b0 = type === 'low' ? k * k * norm : norm;
  const b1 = type === 'low' ? 2 * b0 : -2 * b0;
  const a1 = 2 * (k * k - 1) * norm;
  const a2 = (1 - Math.SQRT2 * k + k * k) * norm;
  const result = new Float32Array(samples.length);
  for (let frame = 0, z1 = 0, z2 = 0; frame < samples.length; frame++) {
    const out = b0 * samples[frame] + z1;
    z1 = b1 * samples[frame] - a1 * out + z2;
    z2 = b0 * samples[frame] - a2 * out;
    result[frame] = out;
  }
  return result;
}

/** Splits at each frequency, lowest band first. The filters run both ways, so the bands keep their phase and sum to the whole. */
export function bandsOf(samples, crossoversHz) {
  const under = crossoversHz.map((hertz) =>
    filtered(filtered(samples, 'low', hertz).reverse(), 'low', hertz).reverse(),
  );
  return [...under, samples].map((upTo, band) =>
    band === 0 ? upTo : signalOf(upTo.length, (frame) => upTo[frame] - under[band - 1][frame]),
  );
}

const transforms = new Map();

/** Convolves with a left and a right response at once, as the real and imaginary parts of one transform. */
export function convolve(samples, [left, right = left]) {
  const frames = samples.length + left.length;
  const size = 2 ** Math.ceil(Math.log2(frames));
  if (!transforms.has(size)) transforms.set(size, new FFT(size));
  const fft = transforms.get(size);
  const spectrumOf = (real, imaginary) => {
    const [input, output] = [new Float64Array(2 * size), new Float64Array(2 * size)];
    for (let frame = 0; frame < real.length; frame++) {
      input[2 * frame] = real[frame];
      input[2 * frame + 1] = imaginary ? imaginary[frame] : 0;
    }
    fft.transform(output, input);
    return output;
  };
  const [a, b] = [spectrumOf(samples), spectrumOf(left, right)];
  for (let at = 0; at < a.length; at += 2) {
    const real = a[at] * b[at] - a[at + 1] * b[at + 1];
    a[at + 1] = a[at] * b[at + 1] + a[at + 1] * b[at];
    a[at] = real;
  }
  fft.inverseTransform(b, a);
  return [0, 1].map((side) => signalOf(frames, (frame) => b[2 * frame + side]));
}

/** Reads the samples at a speed that may change with time, along a cubic curve between them. */
export function resample(samples, rateAt) {
  const result = [];
  for (let place = 0; place < samples.length - 3; place += rateAt(result.length / SAMPLE_RATE)) {
    const at = Math.floor(place);
    const share = place - at;
    const before = samples[Math.max(0, at - 1)];
    const from = samples[at];
    const to = samples[at + 1];
    const after = samples[at + 2];
    const bend = 2 * before - 5 * from + 4 * to - after + share * (3 * (from - to) + after - before);
    result.push(from + 0.5 * share * (to - before + share * bend));
  }
  return Float32Array.from(result);
}
