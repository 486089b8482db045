/** What the network is told of each frame. Nothing in it depends on the key or on the recording's level. */

import { ANALYSIS_RATE, FFT_SIZE, FRAME_RATE, forEachSpectrum, resample } from './spectra';

export const RISE_BANDS = 16;
export const LEVEL_BANDS = 8;
const PITCH_REGISTERS = 4;
/** A change of harmony is measured between the stretches of these lengths before and after a frame. */
const CHANGE_FRAMES = [10, 22, 45, 90];

/** Where each group starts in a frame's row. */
export const COLUMN = { rise: 0, level: 16, pitchRise: 24, chordChange: 28, bassChange: 32, root: 36 };
export const FEATURE_COUNT = 38;
/** Twelve pitch classes above the bass, then twelve of the bass. */
export const CHROMA_COUNT = 24;

const FINE_BANDS = 64;
const [LOWEST_KEY, KEYS, BASS_KEYS] = [31, 60, 22];
const PITCH_RATE = ANALYSIS_RATE / 4;

export interface Features {
  frames: number;
  /** A row of `FEATURE_COUNT` for each frame. */
  rows: Float32Array;
  /** A row of `CHROMA_COUNT` for each frame. */
  chroma: Float32Array;
  /** RMS, where 0 is full scale. */
  loudnessDb: Float32Array;
}

function loudnessOf(samples: Float32Array, frames: number): Float32Array {
  const hop = ANALYSIS_RATE / FRAME_RATE;
  return Float32Array.from({ length: frames }, (_, frame) => {
    const end = Math.min(samples.length, (frame + 1) * hop);
    let sum = 0;
    for (let at = frame * hop; at < end; at++) sum += (samples[at] ?? 0) ** 2;
    return 10 * Math.log10(sum / hop + 1e-10);
  });
}

/** The first bin of each band, and the end of the last: a bin each at the bottom, then evenly in pitch. */
function bandEdges(): number[] {
  const edges = [1];
  for (let band = 1; band <= FINE_BANDS; band++)
    edges.push(Math.max(band + 1, Math.round(3 * (480 / 3) ** (band / FINE_BANDS)) - 3));
  return edges;
}

function addRisesAndLevels(samples: Float32Array, gain: number, { frames, rows }: Features): void {
  const edges = bandEdges();
  const before = new Float32Array(FINE_BANDS);
  forEachSpectrum(samples, ANALYSIS_RATE, frames, (power, frame) => {
    const row = frame * FEATURE_COUNT;
    for (let band = 0; band < FINE_BANDS; band++) {
      let sum = 0;
      for (let bin = edges[band] ?? 0, end = edges[band + 1] ?? 0; bin < end; bin++) sum += power[bin] ?? 0;
      const level = Math.log(1 + 40 * gain * Math.sqrt(sum));
      const [riseAt, levelAt] = [row + COLUMN.rise + (band >> 2), row + COLUMN.level + (band >> 3)];
      rows[riseAt] = (rows[riseAt] ?? 0) + Math.max(0, level - (before[band] ?? 0)) / 2;
      rows[levelAt] = (rows[levelAt] ?? 0) + level / 16;
      before[band] = level;
    }
  });
}

function addPitches(samples: Float32Array, gain: number, { frames, rows, chroma }: Features): void {
  const binOf = (key: number): number => (440 * 2 ** ((LOWEST_KEY + key - 69) / 12) * FFT_SIZE) / PITCH_RATE;
  const firsts = Array.from({ length: KEYS }, (_, key) =>
    Math.min(Math.round(binOf(key)), Math.ceil(binOf(key - 0.5))),
  );
  const lasts = firsts.map((_, key) => Math.max(Math.round(binOf(key)), Math.floor(binOf(key + 0.5))));
  const lag = 3;
  const recent = new Float32Array(lag * KEYS);
  const levels = new Float32Array(KEYS);
  forEachSpectrum(resample(samples, ANALYSIS_RATE, PITCH_RATE), PITCH_RATE, frames, (power, frame) => {
    for (let key = 0; key < KEYS; key++) {
      let most = 0;
      for (let bin = firsts[key] ?? 0; bin <= (lasts[key] ?? 0); bin++)
        most = Math.max(most, power[bin] ?? 0);
      levels[key] = Math.log(1 + 10 * gain * Math.sqrt(most));
    }
    const past = (frame % lag) * KEYS;
    for (let key = 0; key < KEYS; key++) {
      const level = levels[key] ?? 0;
      const [below, above] = [Math.max(0, key - 1), Math.min(KEYS - 1, key + 1)];
      // Against its neighbours too, so that vibrato is not a new note.
      const was = Math.max(recent[past + below] ?? 0, recent[past + key] ?? 0, recent[past + above] ?? 0);
      const riseAt = frame * FEATURE_COUNT + COLUMN.pitchRise + Math.floor((key * PITCH_REGISTERS) / KEYS);
      rows[riseAt] = (rows[riseAt] ?? 0) + Math.max(0, level - was) / 2;
      // Only what stands above its neighbours is a pitch: drums and noise are flat.
      const peak = Math.max(0, level - ((levels[below] ?? 0) + (levels[above] ?? 0)) / 2);
      const at = frame * CHROMA_COUNT + (key % 12) + (key < BASS_KEYS ? 12 : 0);
      chroma[at] = (chroma[at] ?? 0) + peak * (key < BASS_KEYS ? level : 1);
    }
    recent.set(levels, past);
  });
}

function addHarmony({ frames, rows, chroma }: Features): void {
  const totals = new Float64Array((frames + 1) * CHROMA_COUNT);
  for (let at = 0; at < chroma.length; at++)
    totals[at + CHROMA_COUNT] = (totals[at] ?? 0) + (chroma[at] ?? 0);
  const rowAt = (frame: number): number => Math.max(0, Math.min(frames, frame)) * CHROMA_COUNT;
  /** The cosine between two sums of chroma, each given by where its totals start and end. */
  const likeness = (aFrom: number, aTo: number, bFrom: number, bTo: number): number => {
    let both = 0;
    let aSize = 0;
    let bSize = 0;
    for (let pitch = 0; pitch < 12; pitch++) {
      const a = (totals[aTo + pitch] ?? 0) - (totals[aFrom + pitch] ?? 0) + 0.05;
      const b = (totals[bTo + pitch] ?? 0) - (totals[bFrom + pitch] ?? 0) + 0.05;
      both += a * b;
      aSize += a * a;
      bSize += b * b;
    }
    return both / Math.sqrt(aSize * bSize);
  };
  for (let frame = 0; frame < frames; frame++) {
    const row = frame * FEATURE_COUNT;
    const now = rowAt(frame);
    for (let scale = 0; scale < CHANGE_FRAMES.length; scale++) {
      const from = rowAt(frame - (CHANGE_FRAMES[scale] ?? 0));
      const to = rowAt(frame + (CHANGE_FRAMES[scale] ?? 0));
      rows[row + COLUMN.chordChange + scale] = 3 * (1 - likeness(from, now, now, to));
      rows[row + COLUMN.bassChange + scale] = 2 * (1 - likeness(from + 12, now + 12, now + 12, to + 12));
    }
    // Whether the bass note belongs to the coming chord, and to the bass line around it.
    const bassEnd = rowAt(frame + 12) + 12;
    rows[row + COLUMN.root] = likeness(now + 12, bassEnd, now, rowAt(frame + 60));
    rows[row + COLUMN.root + 1] = likeness(
      now + 12,
      bassEnd,
      rowAt(frame - 300) + 12,
      rowAt(frame + 300) + 12,
    );
  }
}

/** `samples` are mono, at `ANALYSIS_RATE`. */
export function featuresOf(samples: Float32Array, onProgress?: (share: number) => void): Features {
  const frames = Math.ceil((samples.length * FRAME_RATE) / ANALYSIS_RATE);
  const features = {
    frames,
    rows: new Float32Array(frames * FEATURE_COUNT),
    chroma: new Float32Array(frames * CHROMA_COUNT),
    loudnessDb: loudnessOf(samples, frames),
  };
  const usualDb = features.loudnessDb.slice().sort()[Math.floor(frames * 0.8)] ?? 0;
  const gain = 10 ** (-Math.max(-60, usualDb) / 20);
  addRisesAndLevels(samples, gain, features);
  onProgress?.(0.45);
  addPitches(samples, gain, features);
  onProgress?.(0.9);
  addHarmony(features);
  return features;
}
