import { SAMPLE_RATE } from './sources.js';

const LONGEST_SECONDS = 3.2;
const ONSET_SHARE = 0.04;
const TAIL_SHARE = 0.002;
const PRE_ONSET_FRAMES = 8;
const LOUDNESS_SECONDS = 0.1;

export function peakOf(samples) {
  return samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
}

export function transpose(samples, semitones) {
  if (semitones === 0) return samples;
  const rate = 2 ** (semitones / 12);
  return Float32Array.from({ length: Math.floor((samples.length - 1) / rate) }, (_, frame) => {
    const before = Math.floor(frame * rate);
    return samples[before] + (samples[before + 1] - samples[before]) * (frame * rate - before);
  });
}

/** Cuts the silence in front, which would make every hit late, and fades out the tail. */
export function trim(samples) {
  const peak = peakOf(samples);
  const onset = samples.findIndex((sample) => Math.abs(sample) > peak * ONSET_SHARE);
  const start = Math.max(0, onset - PRE_ONSET_FRAMES);
  const end = samples.findLastIndex((sample) => Math.abs(sample) > peak * TAIL_SHARE);
  const kept = samples.slice(start, Math.min(end, start + LONGEST_SECONDS * SAMPLE_RATE));
  const fadeFrames = kept.length / 4;
  return kept.map((sample, frame) => {
    const fadeIn = Math.min(1, (frame + 1) / (onset - start + 1));
    return sample * fadeIn * Math.min(1, (kept.length - frame) / fadeFrames);
  });
}

/** The RMS of the loudest tenth of a second, with the deep bass turned down as the ear does. */
export function loudnessOf(samples) {
  const windowFrames = LOUDNESS_SECONDS * SAMPLE_RATE;
  const follow = 1 - Math.exp((-2 * Math.PI * 60) / SAMPLE_RATE);
  let bass = 0;
  const power = samples.map((sample) => (sample - (bass += (sample - bass) * follow)) ** 2);
  let sum = 0;
  let most = 0;
  power.forEach((value, frame) => {
    sum += value - (power[frame - windowFrames] ?? 0);
    most = Math.max(most, sum);
  });
  return Math.sqrt(most / windowFrames);
}
