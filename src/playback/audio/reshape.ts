// Each of these makes a changed copy of one channel of a recording.
import { clamp } from '../../music/model/limits';
import { dbToGain } from './gains';

type Samples = Float32Array<ArrayBuffer>;

const CENTRE_FRAMES = 8192;
const LEVEL_FRAMES = 4096;
const MOST_PEAK_CHANGE = 1.1;

/** The strokes that an acoustic drum goes round. Each is at least a whole stray in pitch from the one before. */
export const VARIANTS = [
  { stray: 0, brightness: 1, gainDb: 0 },
  { stray: 1, brightness: 1.08, gainDb: -0.2 },
  { stray: -0.5, brightness: 0.93, gainDb: -0.4 },
  { stray: 0.6, brightness: 1.04, gainDb: 0 },
  { stray: -1, brightness: 0.9, gainDb: -0.3 },
] as const;

/** Roughly the middle of the sound's spectrum, as the coefficient of a one-pole low-pass. */
function centreOf(samples: Float32Array): number {
  let power = 1e-12;
  let slopePower = 0;
  let previous = 0;
  for (const sample of samples.subarray(0, CENTRE_FRAMES)) {
    power += sample ** 2;
    slopePower += (sample - previous) ** 2;
    previous = sample;
  }
  return Math.max(0.02, 1 - Math.exp(-0.6 * Math.sqrt(slopePower / power)));
}

/** Scales the upper half of the spectrum. */
export function brighten(samples: Float32Array, brightness: number): Samples {
  const result = new Float32Array(samples.length);
  const follow = centreOf(samples);
  let low = 0;
  for (let frame = 0; frame < samples.length; frame++) {
    const sample = samples[frame] ?? 0;
    low += (sample - low) * follow;
    result[frame] = low + (sample - low) * brightness;
  }
  return result;
}

/** By a cubic curve between samples: the straight lines that a browser draws would dull a cymbal. */
function detune(samples: Float32Array, cents: number): Samples {
  const rate = 2 ** (cents / 1200);
  const result = new Float32Array(samples.length);
  const frames = Math.min(samples.length, (samples.length - 3) / rate);
  for (let frame = 1; frame < frames; frame++) {
    const at = Math.floor(frame * rate);
    const share = frame * rate - at;
    const before = samples[Math.max(0, at - 1)] ?? 0;
    const from = samples[at] ?? 0;
    const to = samples[at + 1] ?? 0;
    const after = samples[at + 2] ?? 0;
    const bend = 2 * before - 5 * from + 4 * to - after + share * (3 * (from - to) + after - before);
    result[frame] = from + 0.5 * share * (to - before + share * bend);
  }
  return result;
}

function openingLevelOf(samples: Float32Array): number {
  return Math.sqrt(samples.subarray(0, LEVEL_FRAMES).reduce((sum, sample) => sum + sample ** 2, 1e-12));
}

function openingPeakOf(samples: Float32Array): number {
  return samples.subarray(0, LEVEL_FRAMES).reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 1e-6);
}

/** The same drum struck a little differently, and as loud. */
export function vary(samples: Float32Array, variant: number, strayCents: number): Samples {
  const { stray, brightness, gainDb } = VARIANTS[variant] ?? VARIANTS[0];
  const varied = brighten(detune(samples, stray * strayCents), brightness);
  const levelGain = (dbToGain(gainDb) * openingLevelOf(samples)) / openingLevelOf(varied);
  // A bright sound's peak moves when it is detuned.
  const peakGain = openingPeakOf(samples) / openingPeakOf(varied);
  const gain = clamp(levelGain, { min: peakGain / MOST_PEAK_CHANGE, max: peakGain * MOST_PEAK_CHANGE });
  for (let frame = 0; frame < varied.length; frame++) varied[frame] = (varied[frame] ?? 0) * gain;
  return varied;
}

export function reverse(samples: Float32Array): Samples {
  return samples.toReversed();
}
