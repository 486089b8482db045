import { LIMITS } from '../../music/model/limits';
import type { DrumMix } from '../../music/model/types';
import { glide } from './glide';
import { SweepFilter } from './SweepFilter';
import { dbToGain, Gain, Meter, Panner, type Context } from './tone';

export function faderGain(levelDb: number): number {
  return levelDb <= LIMITS.levelDb.min ? 0 : dbToGain(levelDb);
}

/** One drum's path: filter, level, pan, and a send to the reverb. */
export class ChannelStrip {
  private readonly filter: SweepFilter;
  private readonly level: Gain;
  private readonly panner: Panner;
  private readonly send: Gain;
  private meter: Meter | undefined;

  constructor(
    private readonly context: Context,
    mainBus: Gain,
    reverbBus: Gain,
  ) {
    this.level = new Gain({ context });
    this.panner = new Panner({ context, channelCount: 2 });
    this.send = new Gain({ context });
    this.filter = new SweepFilter(context, this.level);
    this.level.chain(this.panner, mainBus);
    this.panner.chain(this.send, reverbBus);
  }

  get input(): AudioNode {
    return this.filter.input.input;
  }

  set(mix: DrumMix): void {
    this.filter.set(mix.filter);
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
    for (const node of [this.filter, this.level, this.panner, this.send, this.meter]) node?.dispose();
  }
}
