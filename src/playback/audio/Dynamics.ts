import type { MasterMix } from '../../music/model/types';
import { glide } from './glide';
import { Compressor, dbToGain, Gain, WaveShaper, type Context } from './tone';

/** Every browser's compressor looks this far ahead, and so delays the sound, even at a ratio of 1. */
const LOOK_AHEAD_SECONDS = 0.006;
/** A compressor takes new settings only once a block, so they must move slowly not to be heard as steps. */
const SLOW_GLIDE_SECONDS = 0.6;
const LIMIT = { thresholdDb: -3, ratio: 20 };
const CEILING = { knee: 0.89, top: 0.985, inputRange: 4 };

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
  private readonly compressor: Compressor;
  private readonly compressorTrim: Gain;
  private readonly limiter: Compressor;
  private readonly limiterTrim: Gain;

  constructor(context: Context, input: Gain, level: Gain, output: AudioNode) {
    this.latencySeconds = (2 * Math.floor(LOOK_AHEAD_SECONDS * context.sampleRate)) / context.sampleRate;
    this.compressor = new Compressor({ context, knee: 0, attack: 0.012, release: 0.12 });
    this.compressorTrim = new Gain({ context });
    this.limiter = new Compressor({
      context,
      knee: 0,
      attack: 0.001,
      release: 0.06,
      threshold: LIMIT.thresholdDb,
    });
    this.limiterTrim = new Gain({ context });
    // Given to the constructor, the curve would be set only once the context runs, which is too late in a render.
    const shaper = new WaveShaper({ context }).setMap(ceiling, 4097);
    input.chain(this.compressor, this.compressorTrim, level, this.limiter, this.limiterTrim, shaper, output);
  }

  set({ compression, limiter }: MasterMix): void {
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
    for (const [parameter, value] of targets) glide(parameter, value, SLOW_GLIDE_SECONDS);
  }
}
