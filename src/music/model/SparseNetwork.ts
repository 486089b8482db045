import { fromBase64 } from './base64';

/** Signed bytes in base64: a row for each input, and then the bias. */
export interface TrainedLayer {
  outputs: number;
  scale: number;
  weights: string;
}

function addRow(sums: Float32Array, weights: Float32Array, row: number, share: number): void {
  const start = row * sums.length;
  for (let unit = 0; unit < sums.length; unit++)
    sums[unit] = (sums[unit] ?? 0) + share * (weights[start + unit] ?? 0);
}

/** ReLU layers over inputs that are on or off. Feel and the drummer each have one. */
export class SparseNetwork {
  private readonly layers: { outputs: number; weights: Float32Array }[];

  constructor(layers: TrainedLayer[]) {
    this.layers = layers.map(({ outputs, scale, weights }) => ({
      outputs,
      weights: Float32Array.from(new Int8Array(fromBase64(weights).buffer), (byte) => byte * scale),
    }));
  }

  outputsFor(inputsOn: number[]): Float32Array {
    let values: Float32Array | undefined;
    for (const { outputs, weights } of this.layers) {
      const sums = weights.slice(-outputs);
      if (values) values.forEach((value, unit) => value > 0 && addRow(sums, weights, unit, value));
      else for (const input of inputsOn) addRow(sums, weights, input, 1);
      values = sums;
    }
    return values ?? new Float32Array();
  }
}
