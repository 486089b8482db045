// Trimming, tails and loudness.
import {
  bandsOf,
  convolve,
  framesIn,
  noiseOf,
  peakOf,
  resample,
  rmsOf,
  SAMPLE_RATE,
  signalOf,
} from './signal.js';

const ONSET_SHARE = 0.04;
const TAIL_SHARE = 0.001;
const PRE_ONSET_FRAMES = 8;
const LOUDNESS_SECONDS = 0.1;
/** Where a cymbal's recording gives way to its made tail, as shares of its length. Its very end is often faded. */
const SPLICE = { from: 0.5, to: 0.8 };
/** A cymbal's highs die first. For each band, how long it rings as a share of the whole. */
const RING = { crossoversHz: [2500, 7000], shares: [1, 0.8, 0.5] };

export function transpose(samples, semitones) {
  return semitones === 0 ? samples : resample(samples, () => 2 ** (semitones / 12));
}

/** Cuts the silence in front, which would make every hit late. */
export function trimStart(samples) {
  const peak = peakOf(samples);
  const onset = samples.findIndex((sample) => Math.abs(sample) > peak * ONSET_SHARE);
  const start = Math.max(0, onset - PRE_ONSET_FRAMES);
  return signalOf(
    samples.length - start,
    (frame) => samples[start + frame] * Math.min(1, (frame + 1) / (onset - start + 1)),
  );
}

function audibleFrames(samples) {
  const floor = peakOf(samples) * TAIL_SHARE;
  return samples.findLastIndex((sample) => Math.abs(sample) > floor) + 1;
}

export function withoutSilentEnd(samples) {
  return samples.subarray(0, audibleFrames(samples));
}

/** Makes it die away with this time constant. */
export function damp(samples, seconds) {
  return signalOf(samples.length, (frame) => samples[frame] * Math.exp(-frame / SAMPLE_RATE / seconds));
}

/** Ends the channels together once they have died away, with a fade. */
export function trimEnd(channels, longestSeconds) {
  const frames = Math.min(framesIn(longestSeconds), Math.max(...channels.map(audibleFrames)));
  return channels.map((samples) =>
    signalOf(frames, (frame) => samples[frame] * Math.min(1, (4 * (frames - frame)) / frames)),
  );
}

/** Lets a cymbal that was cut short ring on: noise with the spectrum of its last stretch falls 60 dB in `ringSeconds`. */
export function ringOn(samples, ringSeconds, seed) {
  const frames = audibleFrames(samples);
  if (frames > framesIn(0.5 * ringSeconds)) return samples;
  const [from, to] = [SPLICE.from, SPLICE.to].map((share) => Math.round(share * frames));
  const stretch = samples.subarray(from, to);
  const windowed = stretch.map((sample, frame) => sample * Math.sin((Math.PI * frame) / stretch.length) ** 2);
  const tailFrames = framesIn(0.6 * ringSeconds);
  const [steady] = convolve(noiseOf(tailFrames + stretch.length, seed), [windowed]);
  const tail = steady.subarray(stretch.length, stretch.length + tailFrames);
  const gain = rmsOf(stretch) / rmsOf(tail);
  const result = new Float32Array(from + tailFrames);
  const turnAt = (frame) => (Math.PI / 2) * Math.min(1, Math.max(0, frame - from) / stretch.length);
  for (let frame = 0; frame < to; frame++) result[frame] = samples[frame] * Math.cos(turnAt(frame));
  bandsOf(tail, RING.crossoversHz).forEach((band, index) => {
    const fall = 1000 ** (-1 / framesIn(ringSeconds * RING.shares[index]));
    let level = gain * fall ** (-stretch.length / 3);
    for (let frame = 0; frame < tailFrames; frame++)
      result[from + frame] += band[frame] * (level *= fall) * Math.sin(turnAt(from + frame));
  });
  return result;
}

/** The RMS of the loudest tenth of a second, with the deep bass turned down as the ear does. */
export function loudnessOf(channels) {
  const windowFrames = framesIn(LOUDNESS_SECONDS);
  const follow = 1 - Math.exp((-2 * Math.PI * 60) / SAMPLE_RATE);
  const power = new Float64Array(channels[0].length);
  for (const samples of channels) {
    for (let frame = 0, bass = 0; frame < samples.length; frame++) {
      bass += (samples[frame] - bass) * follow;
      power[frame] += (samples[frame] - bass) ** 2 / channels.length;
    }
  }
  let most = 0;
  for (let frame = 0, sum = 0; frame < power.length; frame++) {
    sum += power[frame] - (frame < windowFrames ? 0 : power[frame - windowFrames]);
    most = Math.max(most, sum);
  }
  return Math.sqrt(most / windowFrames);
}
