import { DEFAULT_MASTER } from '../../music/model/create';
import type { Drum, DrumMix, Project } from '../../music/model/types';
import { ChannelStrip, type Buses } from './ChannelStrip';
import { Dynamics } from './Dynamics';
import type * as Effects from './effects';
import { faderGain } from './gains';
import { glide } from './glide';
import { createReverb } from './reverb';
import type { Inlet, Strike } from './Voice';

/** More than pass between two frames of the screen, so that a meter misses no peak. */
const METER_FRAMES = 1024;
const SILENCE = 1e-6;

export interface MixerStages {
  /** The reverb and the delay. */
  reverb: boolean;
  /** The compressor and limiter. Without them the mix is a plain sum, so stems add up to it. */
  dynamics: boolean;
}

/** All that belongs to one drum. */
interface Channel {
  mix: DrumMix;
  /** Where its kit has it. */
  place: number;
  strips: Set<ChannelStrip>;
  sequenced?: ChannelStrip;
  byHand?: ChannelStrip;
  meter?: AnalyserNode;
}

export function usesEffects({ drums }: Project): boolean {
  return drums.some(
    ({ mix }) => mix.drive || mix.lowDb || mix.midDb || mix.highDb || mix.delaySend || mix.duck,
  );
}

function peakDbOf(meter: AnalyserNode): number {
  const samples = new Float32Array(METER_FRAMES);
  meter.getFloatTimeDomainData(samples);
  const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return peak < SILENCE ? -Infinity : 20 * Math.log10(peak);
}

/** The audio graph, the same for live playback and for a render. */
export class Mixer {
  /** How long a sequenced stroke takes to cross the graph. */
  readonly latencySeconds: number;
  /** Without them, drive, EQ, delay and ducking are left out. They take effect at the next `set`. */
  effects: typeof Effects | undefined;
  private readonly channels = new Map<string, Channel>();
  private readonly mainBus: GainNode;
  private readonly buses: Buses;
  private readonly level: GainNode;
  private readonly dynamics: Dynamics | undefined;
  private reverb: ConvolverNode | undefined;
  private delay: Effects.Delay | undefined;
  private ducker: Effects.Ducker | undefined;
  private master = DEFAULT_MASTER;
  private masterMeter: AnalyserNode | undefined;
  private drums: Drum[] = [];

  constructor(
    private readonly context: BaseAudioContext,
    private readonly stages: MixerStages,
  ) {
    this.mainBus = new GainNode(context);
    this.buses = { reverb: new GainNode(context), delay: new GainNode(context), duck: new GainNode(context) };
    this.level = new GainNode(context);
    if (stages.dynamics) this.dynamics = new Dynamics(this.mainBus, this.level);
    else this.mainBus.connect(this.level).connect(context.destination);
    this.latencySeconds = this.dynamics?.latencySeconds ?? 0;
  }

  /** Differs whenever strokes that are already queued would now be followed differently. */
  get setup(): string {
    return `${this.delay ? this.master.delayTicks : 'dry'} ${Boolean(this.ducker)}`;
  }

  /** `quarterSeconds` times the delay until a stroke says otherwise. */
  set({ drums, master, bpm }: Project, quarterSeconds = 60 / bpm): void {
    for (const { id } of this.drums) if (!drums.some((drum) => drum.id === id)) this.remove(id);
    this.drums = drums;
    this.master = master;
    const { effects } = this;
    for (const { id, mix } of drums) {
      const channel = this.channels.get(id);
      if (!channel) continue;
      channel.mix = mix;
      for (const strip of channel.strips) strip.set(mix, channel.place, effects?.INSERTS);
    }
    if (this.stages.reverb && !this.reverb && drums.some(({ mix }) => mix.reverbSend > 0)) {
      this.reverb = createReverb(this.context);
      this.buses.reverb.connect(this.reverb).connect(this.mainBus);
    }
    if (effects && this.stages.reverb && drums.some(({ mix }) => mix.delaySend))
      this.delay ??= new effects.Delay(
        this.buses.delay,
        this.mainBus,
        effects.echoSeconds(master, quarterSeconds),
      );
    if (effects && drums.some(({ mix }) => mix.duck)) this.ducker ??= new effects.Ducker(this.buses.duck);
    glide(this.context, this.level.gain, faderGain(master.levelDb));
    this.dynamics?.set(master);
  }

  /** A drum gets a strip when it first sounds. A hit that locks its filter or pan has one to itself. */
  inletFor({ drum, locks, byHand }: Strike, place = 0): Inlet {
    const channel = this.channels.get(drum.id) ?? { mix: drum.mix, place, strips: new Set() };
    this.channels.set(drum.id, channel);
    if (place !== channel.place)
      for (const strip of channel.strips) strip.set(channel.mix, place, this.effects?.INSERTS);
    channel.place = place;
    const addStrip = (bus: AudioNode): ChannelStrip => {
      const strip = new ChannelStrip(bus, this.buses, locks);
      strip.set(channel.mix, place, this.effects?.INSERTS);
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

  /** A backing track passes the master level and the limiter, but not the drums' compressor. */
  get backingInlet(): Inlet {
    return { node: this.level, latencySeconds: this.latencySeconds / 2 };
  }

  /** Keeps the delay in time with a stroke, and ducks under it if it is a kick. Returns that duck. */
  follow({ drum, seconds, quarterSeconds }: Strike): AudioScheduledSourceNode | undefined {
    const { effects } = this;
    if (!effects) return undefined;
    const enterSeconds = Math.max(this.context.currentTime, seconds - this.latencySeconds);
    if (quarterSeconds) this.delay?.setTime(effects.echoSeconds(this.master, quarterSeconds), enterSeconds);
    return effects.ducksOthers(drum) ? this.ducker?.duckAt(enterSeconds) : undefined;
  }

  /** The drum's peak in the last moment, after its fader. */
  levelDb(drumId: string): number {
    const channel = this.channels.get(drumId);
    if (!channel) return -Infinity;
    if (!channel.meter) {
      channel.meter = new AnalyserNode(this.context, { fftSize: METER_FRAMES });
      for (const strip of channel.strips) strip.tap(channel.meter);
    }
    return peakDbOf(channel.meter);
  }

  /** The peak of the whole mix in the last moment, after the limiter. */
  masterLevelDb(): number {
    this.masterMeter ??= (this.dynamics?.output ?? this.level).connect(
      new AnalyserNode(this.context, { fftSize: METER_FRAMES }),
    ) as AnalyserNode;
    return peakDbOf(this.masterMeter);
  }

  private remove(drumId: string): void {
    for (const strip of this.channels.get(drumId)?.strips ?? []) strip.disconnect();
    this.channels.delete(drumId);
  }
}
