// Trains the feel model: node scripts/feel/train.js FOLDER, where FOLDER holds the Groove MIDI Dataset and its info.csv.
// Only the training split is learnt from. The validation split is measured after each pass.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { ROOT } from '../setup.js';
import { windowsOf } from './dataset.js';
import { Network } from './Network.js';

const HIDDEN = [124, 48];
const PASSES = 10;
const BATCH_WINDOWS = 8;
const RATE = 0.003;
const DECAY = 0.1;
/** The share of windows whose style is hidden, so that the model also works with none. */
const NO_STYLE_SHARE = 0.15;
/** One unit of each output, in sixteenths and in velocity. */
const UNITS = { offsetSteps: 0.15, velocity: 30 };
/** The step at which an error in time counts as much as one in velocity. */
const USUAL_STEP_MS = 130;
/** Errors are taken about each window's mean. This much of the plain error keeps windows level with each other. */
const PLAIN_SHARE = 0.1;
const CREDIT =
  'Learnt from the Groove MIDI Dataset (Google Magenta; Gillick, Roberts, Engel, Eck and Bamman, "Learning to Groove with Inverse Sequence Transformations", ICML 2019), CC BY 4.0.';

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Give the folder of the Groove MIDI Dataset.');
const load = async (path) =>
  (await runnerImport(join(ROOT, 'src/music', path), { configFile: false })).module;
const { featuresOf, featureCount } = await load('feel/features.ts');
const { FEEL_STYLES, PARTS } = await load('feel/styles.ts');
const styleCount = FEEL_STYLES.length;

let state = 1;
const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const centred = (values, middle = mean(values)) => values.map((value) => value - middle);
const FIELDS = Object.keys(UNITS);
const errorsOf = (hits, passes) =>
  FIELDS.map((field, output) =>
    hits.map((hit, index) => passes[index].at(-1)[output] - hit[field] / UNITS[field]),
  );

const network = new Network([featureCount(), ...HIDDEN, FIELDS.length], random);

function learn({ hits, stepMs }) {
  const hidesStyle = random() < NO_STYLE_SHARE;
  const inputs = hits.map((hit) =>
    hidesStyle ? hit.inputs.filter((input) => input >= styleCount) : hit.inputs,
  );
  const passes = inputs.map((on) => network.forward(on, true));
  const [timing, velocity] = errorsOf(hits, passes).map((errors) =>
    centred(centred(errors).map(Math.sign)).map(
      (slope, index) => slope + PLAIN_SHARE * Math.sign(errors[index]),
    ),
  );
  for (const [index, on] of inputs.entries())
    network.backward(
      on,
      passes[index],
      Float32Array.of((timing[index] * stepMs) / USUAL_STEP_MS, velocity[index]),
    );
}

/** For each hit, what the model and what a flat beat get wrong, about the window's mean. */
function residualsOf(windows) {
  return windows.flatMap(({ hits, stepMs }) => {
    const [timing, velocity] = errorsOf(
      hits,
      hits.map((hit) => network.forward(hit.inputs, false)),
    ).map((errors) => centred(errors));
    const [flatTiming, flatVelocity] = FIELDS.map((field) => centred(hits.map((hit) => hit[field])));
    return hits.map(({ part }, index) => ({
      part,
      ms: Math.abs(timing[index]) * UNITS.offsetSteps * stepMs,
      velocity: Math.abs(velocity[index]) * UNITS.velocity,
      flatMs: Math.abs(flatTiming[index]) * stepMs,
      flatVelocity: Math.abs(flatVelocity[index]),
    }));
  });
}

const meanOf = (rows, field) => mean(rows.map((row) => row[field]));
const [training, validation] = ['train', 'validation'].map((split) => windowsOf(folder, split, featuresOf));
for (let pass = 0; pass < PASSES; pass++) {
  const order = training.map((window) => [random(), window]).sort(([a], [b]) => a - b);
  for (const [index, [, window]] of order.entries()) {
    learn(window);
    const progress = (pass + index / order.length) / PASSES;
    if ((index + 1) % BATCH_WINDOWS === 0)
      network.update((RATE * (1 + Math.cos(Math.PI * progress))) / 2, DECAY);
  }
  const rows = residualsOf(validation);
  const ratios = [
    meanOf(rows, 'ms') / meanOf(rows, 'flatMs'),
    meanOf(rows, 'velocity') / meanOf(rows, 'flatVelocity'),
  ];
  console.log(
    `pass ${pass + 1}: timing ${ratios[0].toFixed(3)} of quantised, velocity ${ratios[1].toFixed(3)} of flat`,
  );
}

const residuals = residualsOf(training);
const model = {
  credit: CREDIT,
  units: UNITS,
  scatter: PARTS.map((_, part) => {
    const rows = residuals.filter((row) => row.part === part);
    return {
      ms: Number(meanOf(rows, 'ms').toFixed(1)),
      velocity: Number(meanOf(rows, 'velocity').toFixed(1)),
    };
  }),
  layers: network.layers.map(({ weights, outputs }) => {
    const scale = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) / 127;
    const bytes = Int8Array.from(weights, (weight) => Math.round(weight / scale));
    return { outputs, scale, weights: Buffer.from(bytes.buffer).toString('base64') };
  }),
};
writeFileSync(join(ROOT, 'src/music/feel/weights.json'), `${JSON.stringify(model)}\n`);
