// A small network with sparse inputs and two ReLU layers, and what it takes to train it with AdamW.
const DROPOUT = 0.1;

function layer(inputs, outputs, scale, random) {
  // The last row is the bias.
  const size = (inputs + 1) * outputs;
  const weights = Float32Array.from({ length: size }, (_, index) =>
    index < inputs * outputs ? (2 * random() - 1) * scale : 0,
  );
  const [gradient, momentum, power] = [0, 1, 2].map(() => new Float32Array(size));
  return { inputs, outputs, weights, gradient, momentum, power };
}

function addRow(target, source, from, share) {
  for (let index = 0; index < target.length; index++) target[index] += share * source[from + index];
}

function addToRow(target, from, source, share) {
  for (let index = 0; index < source.length; index++) target[from + index] += share * source[index];
}

export class Network {
  steps = 0;

  constructor([inputs, first, second, outputs], random) {
    this.random = random;
    this.layers = [
      layer(inputs, first, 0.15, random),
      layer(first, second, 0.18, random),
      layer(second, outputs, 0.05, random),
    ];
  }

  /** What each layer gives. The last is the answer. */
  forward(on, dropping) {
    const [first, ...rest] = this.layers;
    let values = first.weights.slice(-first.outputs);
    for (const input of on) addRow(values, first.weights, input * first.outputs, 1);
    for (let unit = 0; dropping && unit < values.length; unit++)
      values[unit] *= this.random() < DROPOUT ? 0 : 1 / (1 - DROPOUT);
    const all = [values];
    for (const { weights, outputs } of rest) {
      const next = weights.slice(-outputs);
      for (let unit = 0; unit < values.length; unit++)
        if (values[unit] > 0) addRow(next, weights, unit * outputs, values[unit]);
      all.push((values = next));
    }
    return all;
  }

  backward(on, all, outputSlope) {
    let slope = outputSlope;
    for (let depth = this.layers.length - 1; depth > 0; depth--) {
      const { weights, gradient, inputs, outputs } = this.layers[depth];
      const values = all[depth - 1];
      const before = new Float32Array(inputs);
      addToRow(gradient, inputs * outputs, slope, 1);
      for (let unit = 0; unit < inputs; unit++) {
        if (values[unit] <= 0) continue;
        addToRow(gradient, unit * outputs, slope, values[unit]);
        let sum = 0;
        for (let index = 0; index < outputs; index++) sum += slope[index] * weights[unit * outputs + index];
        before[unit] = sum;
      }
      slope = before;
    }
    const { gradient, inputs, outputs } = this.layers[0];
    addToRow(gradient, inputs * outputs, slope, 1);
    for (const input of on) addToRow(gradient, input * outputs, slope, 1);
  }

  update(rate, decay) {
    this.steps++;
    const corrected = (rate * Math.sqrt(1 - 0.999 ** this.steps)) / (1 - 0.9 ** this.steps);
    for (const { weights, gradient, momentum, power } of this.layers) {
      for (let index = 0; index < weights.length; index++) {
        momentum[index] = 0.9 * momentum[index] + 0.1 * gradient[index];
        power[index] = 0.999 * power[index] + 0.001 * gradient[index] * gradient[index];
        weights[index] -=
          (corrected * momentum[index]) / (Math.sqrt(power[index]) + 1e-6) + rate * decay * weights[index];
      }
      gradient.fill(0);
    }
  }
}
