import type { MasterMix } from '../../music/model/types';
import { AS_STEREO, dbToGain, faderGain } from './gains';
import { glide } from './glide';

/** Every browser's compressor looks this far ahead, and so delays the sound, even at a ratio of 1. */
const LOOK_AHEAD_SECONDS = 0.006;
/** A compressor takes new settings only once a block, so they must move slowly not to be heard as steps. */
const SLOW_GLIDE_SECONDS = 0.6;
const LIMIT = { thresholdDb: -3, ratio: 20 };
const CEILING = { knee: 0.89, top: 0.985, inputRange: 4, points: 4097 };
/** Firefox skips a compressor whose input is silent, and it would wake 12 dB down. This is 180 dB under full scale. */
const KEEP_AWAKE_LEVEL = 1e-9;

/** Web Audio adds make-up gain by this rule, which cannot be turned off. */
function makeUpDb(thresholdDb: number, ratio: number): number {
  return -0.6 * thresholdDb * (1 - 1 / ratio);
}

/** Straight up to the knee, then bending so that it never reaches full scale. */
function ceiling(scaledSample: number): number {
  const { knee, top, inputRange } = CEILING;
  const size = Math.abs(scaledSample) * inputRange;
  const bent = size <= knee ? size : knee + (top - knee) * Math.tanh((size - knee) / (top - knee));
  return Math.sign(scaledSample) * bent;
}

/** Compressor, then the master level, then the limiter and a ceiling for the peaks that outrun it. */
export class Dynamics {
  readonly latencySeconds: number;
  /** Passes only the master level and the ceiling, which delay nothing. */
  readonly shortcut: GainNode;
  readonly output: WaveShaperNode;
  private readonly compressor: DynamicsCompressorNode;
  private readonly compressorTrim: GainNode;
  private readonly limiter: DynamicsCompressorNode;
  private readonly limiterTrim: GainNode;

  constructor(input: AudioNode, level: AudioNode) {
    const { context } = input;
    this.latencySeconds = (2 * Math.floor(LOOK_AHEAD_SECONDS * context.sampleRate)) / context.sampleRate;
    // Firefox also starts a compressor afresh whenever its input turns from mono to stereo.
    this.compressor = new DynamicsCompressorNode(context, {
      ...AS_STEREO,
      knee: 0,
      attack: 0.012,
      release: 0.12,
    });
    this.compressorTrim = new GainNode(context);
    this.limiter = new DynamicsCompressorNode(context, {
      ...AS_STEREO,
      knee: 0,
      attack: 0.001,
      release: 0.06,
      threshold: LIMIT.thresholdDb,
    });
    this.limiterTrim = new GainNode(context);
    this.shortcut = new GainNode(context);
    const curve = Float32Array.from({ length: CEILING.points }, (_, point) =>
      ceiling((2 * point) / (CEILING.points - 1) - 1),
    );
    this.output = new WaveShaperNode(context, { curve });
    input.connect(this.compressor).connect(this.compressorTrim).connect(level);
    level.connect(this.limiter).connect(this.limiterTrim).connect(this.output);
    this.shortcut.connect(this.output).connect(context.destination);

    const keepAwake = new ConstantSourceNode(context, { offset: KEEP_AWAKE_LEVEL });
    keepAwake.connect(this.compressor);
    keepAwake.connect(this.limiter);
    keepAwake.start();
  }

  set({ compression, limiter, levelDb }: MasterMix): void {
    const { context } = this.compressor;
    const thresholdDb = -6 - 22 * compression;
    const ratio = 1 + 4 * compression;
    const limitRatio = limiter ? LIMIT.ratio : 1;
    const targets = [
      [this.compressor.threshold, thresholdDb],
      [this.compressor.ratio, ratio],
      [this.compressorTrim.gain, dbToGain(-makeUpDb(thresholdDb, ratio) / 3)],
      [this.limiter.ratio, limitRatio],
      [this.limiterTrim.gain, dbToGain(-makeUpDb(LIMIT.thresholdDb, limitRatio)) / CEILING.inputRange],
    ] as const;
    for (const [parameter, value] of targets) glide(context, parameter, value, SLOW_GLIDE_SECONDS);
    glide(context, this.shortcut.gain, faderGain(levelDb) / CEILING.inputRange);
  }
}
