import { LIMITS } from '../../music/model/limits';
import type { DrumMix } from '../../music/model/types';
import { glide } from './glide';
import { BiquadFilter, dbToGain, Gain, Meter, Panner, type Context } from './tone';

const LOW_PASS_HZ = { open: 20_000, closed: 150 };
const HIGH_PASS_HZ = { open: 10, closed: 6000 };
/** Web Audio takes this Q in decibels; -3 gives a flat passband. */
const FLAT_Q = -3;

export function faderGain(levelDb: number): number {
  return levelDb <= LIMITS.levelDb.min ? 0 : dbToGain(levelDb);
}

function cutoffHz({ open, closed }: typeof LOW_PASS_HZ, amount: number): number {
  return open * (closed / open) ** Math.max(0, amount);
}

/** One drum's path: filter, level, pan, and a send to the reverb. */
export class ChannelStrip {
  private readonly lowPass: BiquadFilter;
  private readonly highPass: BiquadFilter;
  private readonly level: Gain;
  private readonly panner: Panner;
  private readonly send: Gain;
  private meter: Meter | undefined;

  constructor(
    private readonly context: Context,
    mainBus: Gain,
    reverbBus: Gain,
  ) {
    this.lowPass = new BiquadFilter({ context, type: 'lowpass', Q: FLAT_Q });
    this.highPass = new BiquadFilter({ context, type: 'highpass', Q: FLAT_Q });
    this.level = new Gain({ context });
    this.panner = new Panner({ context, channelCount: 2 });
    this.send = new Gain({ context });
    this.lowPass.chain(this.highPass, this.level, this.panner, mainBus);
    this.panner.chain(this.send, reverbBus);
  }

  get input(): AudioNode {
    return this.lowPass.input;
  }

  set(mix: DrumMix): void {
    const highestHz = this.context.sampleRate * 0.47;
    glide(this.lowPass.frequency, Math.min(highestHz, cutoffHz(LOW_PASS_HZ, -mix.filter)));
    glide(this.highPass.frequency, Math.min(highestHz, cutoffHz(HIGH_PASS_HZ, mix.filter)));
    // A stereo panner adds one side onto the other; this keeps the power constant as it does.
    const panBoost = Math.sqrt(1 + Math.sin((Math.abs(mix.pan) * Math.PI) / 2));
    glide(this.level.gain, faderGain(mix.levelDb) / panBoost);
    glide(this.panner.pan, mix.pan);
    glide(this.send.gain, mix.reverbSend);
  }

  levelDb(): number {
    if (!this.meter) this.level.connect((this.meter = new Meter({ context: this.context, smoothing: 0.88 })));
    return Number(this.meter.getValue());
  }

  dispose(): void {
    for (const node of [this.lowPass, this.highPass, this.level, this.panner, this.send, this.meter])
      node?.dispose();
  }
}
