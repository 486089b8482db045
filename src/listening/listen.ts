import {
  CHROMA_COUNT,
  COLUMN,
  FEATURE_COUNT,
  LEVEL_BANDS,
  RISE_BANDS,
  featuresOf,
  type Features,
} from './features';
import { beatOddsOf, type BeatOdds } from './network';
import { ANALYSIS_RATE, FRAME_RATE, resample } from './spectra';

export interface Onset {
  seconds: number;
  /** From 0 to 1, where 1 is among the strongest of the recording. */
  strength: number;
  /** The same for the rise below about 200 Hz, and above about 3 kHz. */
  low: number;
  high: number;
}

/** All that is kept of a recording's sound. Finding its bars, or mending them, needs nothing else. */
export interface Heard {
  seconds: number;
  onsets: Onset[];
  /** RMS for each frame, where 0 is full scale. */
  loudnessDb: Float32Array;
  odds: BeatOdds;
  /** A row of `COLOUR_COUNT` for each `COLOUR_FRAMES`: the chroma, and then the level in each band. */
  colours: Float32Array;
}

export const COLOUR_FRAMES = 10;
export const COLOUR_COUNT = CHROMA_COUNT + LEVEL_BANDS;
/** The rise peaks when the window first meets a sound, which is this long before its centre does. */
const RISE_LEAD_SECONDS = 0.004;

/** How far the top of a parabola through three values lies from the middle one. */
export function peakOffset(values: Float32Array, at: number): number {
  const [before = 0, top = 0, after = 0] = [values[at - 1], values[at], values[at + 1]];
  const bend = before - 2 * top + after;
  return bend < 0 ? Math.max(-0.5, Math.min(0.5, (before - after) / bend / 2)) : 0;
}

function riseIn({ frames, rows }: Features, fromBand: number, toBand: number): Float32Array {
  const rise = new Float32Array(frames);
  for (let frame = 0; frame < frames; frame++) {
    let sum = 0;
    for (let band = fromBand; band < toBand; band++)
      sum += rows[frame * FEATURE_COUNT + COLUMN.rise + band] ?? 0;
    rise[frame] = sum / (toBand - fromBand);
  }
  return rise;
}

export function onsetsOf(features: Features): Onset[] {
  const rise = riseIn(features, 0, RISE_BANDS);
  const peaks: number[] = [];
  rise.forEach((value, frame) => {
    if (value < 0.1 || value <= (rise[frame - 1] ?? 0) || value < (rise[frame + 1] ?? 0)) return;
    const around = rise.subarray(Math.max(0, frame - 8), frame + 6);
    const isClear = value > (rise[frame - 2] ?? 0) && value >= (rise[frame + 2] ?? 0);
    if (isClear && value > 0.04 + (1.25 * around.reduce((sum, other) => sum + other)) / around.length)
      peaks.push(frame);
  });
  const shares = (values: Float32Array): Float32Array => {
    const sizes = Float32Array.from(peaks, (frame) => (values[frame] ?? 0) + (values[frame + 1] ?? 0));
    const strong = Math.max(0.3, sizes.slice().sort()[Math.floor(peaks.length * 0.95)] ?? 0);
    return sizes.map((size) => Math.min(1, size / strong));
  };
  const [all, low, high] = [rise, riseIn(features, 0, 2), riseIn(features, 12, RISE_BANDS)].map(shares);
  return peaks.map((frame, index) => ({
    seconds: Math.max(0, (frame + peakOffset(rise, frame)) / FRAME_RATE + RISE_LEAD_SECONDS),
    strength: all?.[index] ?? 0,
    low: low?.[index] ?? 0,
    high: high?.[index] ?? 0,
  }));
}

function coloursOf({ frames, rows, chroma }: Features): Float32Array {
  const colours = new Float32Array(Math.ceil(frames / COLOUR_FRAMES) * COLOUR_COUNT);
  for (let frame = 0; frame < frames; frame++)
    for (
      let column = 0, at = Math.floor(frame / COLOUR_FRAMES) * COLOUR_COUNT;
      column < COLOUR_COUNT;
      column++, at++
    ) {
      const value =
        column < CHROMA_COUNT
          ? chroma[frame * CHROMA_COUNT + column]
          : rows[frame * FEATURE_COUNT + COLUMN.level + column - CHROMA_COUNT];
      colours[at] = (colours[at] ?? 0) + (value ?? 0) / COLOUR_FRAMES;
    }
  return colours;
}

/**
 * The slow step, done once for a recording. `samples` are mono.
 *
 * @example findBars(listen(samples, 44_100), { bpm: 96 })
 */
export function listen(
  samples: Float32Array,
  sampleRate: number,
  onProgress?: (share: number) => void,
): Heard {
  const features = featuresOf(resample(samples, sampleRate, ANALYSIS_RATE), (share) =>
    onProgress?.(share / 2),
  );
  return {
    seconds: samples.length / sampleRate,
    onsets: onsetsOf(features),
    loudnessDb: features.loudnessDb,
    odds: beatOddsOf(features, (share) => onProgress?.(0.5 + share / 2)),
    colours: coloursOf(features),
  };
}
