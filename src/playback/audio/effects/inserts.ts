// A strip's drive and EQ. Each passes the sound unchanged until it is set, so it can be put in while the drum rings.
import type { DrumMix } from '../../../music/model/types';
import { glide } from '../glide';

export interface Insert {
  input: AudioNode;
  output: AudioNode;
  set(mix: DrumMix): void;
}

const EQ_BANDS = [
  { field: 'lowDb', type: 'lowshelf', frequency: 140 },
  { field: 'midDb', type: 'peaking', frequency: 900 },
  { field: 'highDb', type: 'highshelf', frequency: 5000 },
] as const;

const CURVE = { inputRange: 8, points: 2049 };
/** A sound at this level keeps it at any drive: louder ones are squashed, and tails come up. */
const STEADY_LEVEL = 0.17;

function createDrive(context: BaseAudioContext): Insert {
  const gain = (): GainNode => new GainNode(context);
  const [input, dry, push, wet, output] = [gain(), gain(), gain(), gain(), gain()];
  const curve = Float32Array.from({ length: CURVE.points }, (_, point) =>
    Math.tanh(CURVE.inputRange * ((2 * point) / (CURVE.points - 1) - 1)),
  );
  input.connect(dry).connect(output);
  // Oversampling would delay the drum.
  input.connect(push).connect(new WaveShaperNode(context, { curve })).connect(wet).connect(output);
  return {
    input,
    output,
    set({ drive = 0 }) {
      const pushGain = 2 * 12 ** drive;
      const wetShare = Math.min(1, 5 * drive);
      glide(context, push.gain, pushGain / CURVE.inputRange);
      glide(context, dry.gain, 1 - wetShare);
      glide(context, wet.gain, (wetShare * STEADY_LEVEL) / Math.tanh(STEADY_LEVEL * pushGain));
    },
  };
}

function createEq(context: BaseAudioContext): Insert {
  const bands = EQ_BANDS.map(({ field, ...options }) => ({
    field,
    filter: new BiquadFilterNode(context, { ...options, Q: 0.7 }),
  }));
  const input = new GainNode(context);
  return {
    input,
    output: bands.reduce<AudioNode>((last, { filter }) => last.connect(filter), input),
    set: (mix) => bands.forEach(({ field, filter }) => glide(context, filter.gain, mix[field] ?? 0)),
  };
}

/** In the order that the sound passes them. */
export const INSERTS = [
  { isUsed: (mix: DrumMix) => Boolean(mix.drive), create: createDrive },
  { isUsed: (mix: DrumMix) => EQ_BANDS.some(({ field }) => mix[field]), create: createEq },
];
