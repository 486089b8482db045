import type { Drum, DrumMix, Project } from '../../music/model/types';
import { ChannelStrip } from './ChannelStrip';
import { Dynamics } from './Dynamics';
import { faderGain } from './gains';
import { glide } from './glide';
import { createReverb } from './reverb';
import type { Inlet, Strike } from './Voice';

/** More than pass between two frames of the screen, so that a meter misses no peak. */
const METER_FRAMES = 1024;

export interface MixerStages {
  reverb: boolean;
  /** The compressor and limiter. Without them the mix is a plain sum, so stems add up to it. */
  dynamics: boolean;
}

/** All that belongs to one drum. */
interface Channel {
  mix: DrumMix;
  strips: Set<ChannelStrip>;
  sequenced?: ChannelStrip;
  byHand?: ChannelStrip;
  meter?: AnalyserNode;
}

/** The audio graph, the same for live playback and for a render. */
export class Mixer {
  /** How long a sequenced stroke takes to cross the graph. */
  readonly latencySeconds: number;
  private readonly channels = new Map<string, Channel>();
  private readonly mainBus: GainNode;
  private readonly reverbBus: GainNode;
  private readonly level: GainNode;
  private readonly dynamics: Dynamics | undefined;
  private reverb: ConvolverNode | undefined;
  private drums: Drum[] = [];

  constructor(
    private readonly context: BaseAudioContext,
    private readonly stages: MixerStages,
  ) {
    this.mainBus = new GainNode(context);
    this.reverbBus = new GainNode(context);
    this.level = new GainNode(context);
    if (stages.dynamics) this.dynamics = new Dynamics(this.mainBus, this.level);
    else this.mainBus.connect(this.level).connect(context.destination);
    this.latencySeconds = this.dynamics?.latencySeconds ?? 0;
  }

  set({ drums, master }: Project): void {
    for (const { id } of this.drums) if (!drums.some((drum) => drum.id === id)) this.remove(id);
    this.drums = drums;
    for (const { id, mix } of drums) {
      const channel = this.channels.get(id);
      if (!channel) continue;
      channel.mix = mix;
      for (const strip of channel.strips) strip.set(mix);
    }
    if (this.stages.reverb && !this.reverb && drums.some(({ mix }) => mix.reverbSend > 0)) {
      this.reverb = createReverb(this.context);
      this.reverbBus.connect(this.reverb).connect(this.mainBus);
    }
    glide(this.context, this.level.gain, faderGain(master.levelDb));
    this.dynamics?.set(master);
  }

  /** A drum gets a strip when it first sounds. A hit that locks its filter or pan has one to itself. */
  inletFor({ drum, locks, byHand }: Strike): Inlet {
    const channel = this.channels.get(drum.id) ?? { mix: drum.mix, strips: new Set() };
    this.channels.set(drum.id, channel);
    const addStrip = (bus: AudioNode): ChannelStrip => {
      const strip = new ChannelStrip(bus, this.reverbBus, locks);
      strip.set(channel.mix);
      if (channel.meter) strip.tap(channel.meter);
      channel.strips.add(strip);
      return strip;
    };
    // A stroke played by hand cannot be started early, so it goes round the compressors.
    if (byHand && this.dynamics)
      return { node: (channel.byHand ??= addStrip(this.dynamics.shortcut)).input, latencySeconds: 0 };
    const { latencySeconds } = this;
    if (locks?.filter === undefined && locks?.pan === undefined)
      return { node: (channel.sequenced ??= addStrip(this.mainBus)).input, latencySeconds };
    const strip = addStrip(this.mainBus);
    const close = (): void => {
      strip.disconnect();
      channel.strips.delete(strip);
    };
    return { node: strip.input, latencySeconds, close };
  }

  /** The drum's peak in the last moment, after its fader. */
  levelDb(drumId: string): number {
    const channel = this.channels.get(drumId);
    if (!channel) return -Infinity;
    if (!channel.meter) {
      channel.meter = new AnalyserNode(this.context, { fftSize: METER_FRAMES });
      for (const strip of channel.strips) strip.tap(channel.meter);
    }
    const samples = new Float32Array(METER_FRAMES);
    channel.meter.getFloatTimeDomainData(samples);
    return 20 * Math.log10(Math.max(...samples.map(Math.abs)));
  }

  private remove(drumId: string): void {
    for (const strip of this.channels.get(drumId)?.strips ?? []) strip.disconnect();
    this.channels.delete(drumId);
  }
}
