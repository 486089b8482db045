/** A small temporal convolutional network. `scripts/beats` makes its weights. */

import { fromBase64 } from '../music/model/base64';
import { FEATURE_COUNT, type Features } from './features';
import trained from './weights.json';

const TAPS = 5;

/** Log-odds for each frame. */
export interface BeatOdds {
  beat: Float32Array;
  /** That a beat here would be the first of its bar. */
  downbeat: Float32Array;
}

/** Each channel's values through time, with silence before and after for the taps to read. */
type Channels = Float32Array[];
const MARGIN_FRAMES = (TAPS >> 1) * Math.max(...trained.dilations);

/** Four inputs at a time, which saves most of the reading and writing of `sum`. */
function addWeighted(sum: Float32Array, inputs: Float32Array[], weights: number[]): void {
  for (let first = 0; first < inputs.length; first += 4) {
    const [a = sum, b = a, c = a, d = a] = inputs.slice(first, first + 4);
    const [wa = 0, wb = 0, wc = 0, wd = 0] = weights.slice(first, first + 4);
    for (let at = 0; at < sum.length; at++)
      sum[at] =
        (sum[at] ?? 0) + wa * (a[at] ?? 0) + wb * (b[at] ?? 0) + wc * (c[at] ?? 0) + wd * (d[at] ?? 0);
  }
}

/** Adds a layer's outputs to `sums`. Its weights are signed bytes: a row for each input, and then the bias. */
function applyLayer(index: number, inputs: Channels, sums: Channels, ones: Float32Array): void {
  const { outputs = 0, scale = 0, weights = '' } = trained.layers[index] ?? {};
  const bytes = new Int8Array(fromBase64(weights).buffer);
  const withBias = [...inputs, ones];
  sums.forEach((sum, output) => {
    const column = withBias.map((_, input) => (bytes[input * outputs + output] ?? 0) * scale);
    addWeighted(sum, withBias, column);
  });
}

export function beatOddsOf({ frames, rows }: Features, onProgress?: (share: number) => void): BeatOdds {
  const channels = (count: number, length = frames): Channels =>
    Array.from({ length: count }, () => new Float32Array(length));
  const width = trained.layers[0]?.outputs ?? 0;
  const ones = new Float32Array(frames).fill(1);
  const padded = channels(width, frames + 2 * MARGIN_FRAMES);
  const shifted = (by: number): Channels =>
    padded.map((channel) => channel.subarray(MARGIN_FRAMES + by, MARGIN_FRAMES + by + frames));
  const [state, hidden, inputs] = [shifted(0), channels(width), channels(FEATURE_COUNT)];
  inputs.forEach((input, column) => {
    for (let frame = 0; frame < frames; frame++) input[frame] = rows[frame * FEATURE_COUNT + column] ?? 0;
  });
  applyLayer(0, inputs, state, ones);
  trained.dilations.forEach((dilation, block) => {
    const taps = Array.from({ length: TAPS }, (_, tap) => shifted((tap - (TAPS >> 1)) * dilation));
    for (const channel of hidden) channel.fill(0);
    applyLayer(1 + 2 * block, taps.flat(), hidden, ones);
    for (const channel of hidden)
      for (let at = 0; at < frames; at++) if ((channel[at] ?? 0) < 0) channel[at] = 0;
    applyLayer(2 + 2 * block, hidden, state, ones);
    onProgress?.((block + 1) / trained.dilations.length);
  });
  const odds = { beat: new Float32Array(frames), downbeat: new Float32Array(frames) };
  applyLayer(trained.layers.length - 1, state, [odds.beat, odds.downbeat], ones);
  return odds;
}
