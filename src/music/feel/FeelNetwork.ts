import { fromBase64 } from '../model/base64';

/** As `scripts/feel/train.js` writes it. */
export interface FeelWeights {
  /** One unit of each output. */
  units: { offsetSteps: number; velocity: number };
  /** For each part, the mean size of what the model does not predict. */
  scatter: { ms: number; velocity: number }[];
  /** Signed bytes in base64: a row for each input, and then the bias. */
  layers: { outputs: number; scale: number; weights: string }[];
}

function addRow(sums: Float32Array, weights: Float32Array, row: number, share: number): void {
  const start = row * sums.length;
  for (let unit = 0; unit < sums.length; unit++)
    sums[unit] = (sums[unit] ?? 0) + share * (weights[start + unit] ?? 0);
}

/** Two ReLU layers over inputs that are on or off. */
export class FeelNetwork {
  private readonly layers: { outputs: number; weights: Float32Array }[];

  constructor(readonly trained: FeelWeights) {
    this.layers = trained.layers.map(({ outputs, scale, weights }) => ({
      outputs,
      weights: Float32Array.from(new Int8Array(fromBase64(weights).buffer), (byte) => byte * scale),
    }));
  }

  predict(inputsOn: number[]): { offsetSteps: number; velocity: number } {
    let values: Float32Array | undefined;
    for (const { outputs, weights } of this.layers) {
      const sums = weights.slice(-outputs);
      if (values) values.forEach((value, unit) => value > 0 && addRow(sums, weights, unit, value));
      else for (const input of inputsOn) addRow(sums, weights, input, 1);
      values = sums;
    }
    const [offset = 0, velocity = 0] = values ?? [];
    const { units } = this.trained;
    return { offsetSteps: offset * units.offsetSteps, velocity: velocity * units.velocity };
  }
}
