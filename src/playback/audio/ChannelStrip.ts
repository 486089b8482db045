import type { DrumMix, SoundLocks } from '../../music/model/types';
import { AS_STEREO, faderGain, panTrim, placedPan } from './gains';
import { glide } from './glide';
import { SweepFilter } from './SweepFilter';

/** One drum's path: filter, level, pan, and a send to the reverb. `locks` stand in for the drum's own settings. */
export class ChannelStrip {
  private readonly filter: SweepFilter;
  private readonly level: GainNode;
  private readonly panner: StereoPannerNode;
  private readonly send: GainNode;

  constructor(
    bus: AudioNode,
    reverbBus: AudioNode,
    private readonly locks: SoundLocks = {},
  ) {
    this.level = new GainNode(bus.context);
    this.panner = new StereoPannerNode(bus.context, AS_STEREO);
    this.send = new GainNode(bus.context);
    this.filter = new SweepFilter(this.level);
    this.level.connect(this.panner).connect(bus);
    this.panner.connect(this.send).connect(reverbBus);
  }

  get input(): AudioNode {
    return this.filter.input;
  }

  set(mix: DrumMix, place: number): void {
    const { context } = this.level;
    const pan = placedPan(this.locks.pan ?? mix.pan, place);
    this.filter.set(this.locks.filter ?? mix.filter);
    glide(context, this.level.gain, faderGain(mix.levelDb) * panTrim(pan));
    glide(context, this.panner.pan, pan);
    glide(context, this.send.gain, mix.reverbSend);
  }

  /** Also sends what leaves the fader to a meter. */
  tap(meter: AudioNode): void {
    this.level.connect(meter);
  }

  disconnect(): void {
    for (const node of [this.level, this.panner, this.send]) node.disconnect();
  }
}
