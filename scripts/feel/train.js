// Trains the feel model: node scripts/feel/train.js FOLDER [OUTPUT], where FOLDER holds the Groove MIDI Dataset and its info.csv.
// Only the training split is learnt from. The validation split is measured at the end.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { ROOT } from '../setup.js';
import { windowsOf } from './dataset.js';
import { Network } from './Network.js';

const HIDDEN = [124, 48];
const PASSES = 16;
const BATCH_WINDOWS = 16;
const RATE = 0.003;
const DECAY = 0.1;
/** The share of windows whose style is hidden, so that the model also works with none. */
const NO_STYLE_SHARE = 0.15;
/** The share of a bar's other hits that is hidden while learning, so that the model does not learn bars by heart. */
const HIDDEN_SHARE = 0.15;
/** An error smaller than this, in units, pulls on the weights less. */
const SMALL_ERROR = 0.4;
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
const { featuresOf, featureCount, OWN_INPUTS } = await load('feel/features.ts');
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
  const isShown = (input) =>
    input >= OWN_INPUTS ? random() >= HIDDEN_SHARE : input >= styleCount || !hidesStyle;
  const inputs = hits.map((hit) => hit.inputs.filter(isShown));
  const passes = inputs.map((on) => network.forward(on, true));
  const [timing, velocity] = errorsOf(hits, passes).map((errors) =>
    centred(centred(errors).map((error) => Math.tanh(error / SMALL_ERROR))).map(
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
  console.log(`pass ${pass + 1} of ${PASSES}`);
}

// In use no input is hidden, so each counts for less.
const [{ weights, inputs, outputs }] = network.layers;
for (let index = OWN_INPUTS * outputs; index < inputs * outputs; index++) weights[index] *= 1 - HIDDEN_SHARE;
const measured = residualsOf(validation);
const [timing, velocity] = [
  meanOf(measured, 'ms') / meanOf(measured, 'flatMs'),
  meanOf(measured, 'velocity') / meanOf(measured, 'flatVelocity'),
];
console.log(`timing ${timing.toFixed(3)} of quantised, velocity ${velocity.toFixed(3)} of flat`);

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
writeFileSync(process.argv[3] ?? join(ROOT, 'src/music/feel/weights.json'), `${JSON.stringify(model)}\n`);
