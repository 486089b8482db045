import type { Drum, Project } from '../../music/model/types';
import { ChannelStrip, faderGain } from './ChannelStrip';
import { Dynamics } from './Dynamics';
import { glide } from './glide';
import { createReverb } from './reverb';
import { Gain, type Context } from './tone';

export interface MixerStages {
  reverb: boolean;
  /** The compressor and limiter. Without them the mix is a plain sum, so stems add up to it. */
  dynamics: boolean;
}

/** The audio graph, the same for live playback and for a render. */
export class Mixer {
  /** How long sound takes to cross the graph. Voices start this much early. */
  readonly latencySeconds: number;
  private readonly strips = new Map<string, ChannelStrip>();
  private readonly mainBus: Gain;
  private readonly reverbBus: Gain;
  private readonly level: Gain;
  private readonly dynamics: Dynamics | undefined;
  private reverb: ConvolverNode | undefined;

  constructor(
    private readonly context: Context,
    private readonly native: BaseAudioContext,
    private readonly stages: MixerStages,
  ) {
    this.mainBus = new Gain({ context });
    this.reverbBus = new Gain({ context });
    this.level = new Gain({ context });
    if (stages.dynamics) this.dynamics = new Dynamics(context, this.mainBus, this.level, native.destination);
    else this.mainBus.chain(this.level, native.destination);
    this.latencySeconds = this.dynamics?.latencySeconds ?? 0;
  }

  set({ drums, master }: Project): void {
    for (const [id, strip] of this.strips) {
      const drum = drums.find((candidate) => candidate.id === id);
      if (drum) strip.set(drum.mix);
      else {
        strip.dispose();
        this.strips.delete(id);
      }
    }
    if (this.stages.reverb && !this.reverb && drums.some(({ mix }) => mix.reverbSend > 0)) {
      this.reverb = createReverb(this.native);
      this.reverbBus.chain(this.reverb, this.mainBus);
    }
    glide(this.level.gain, faderGain(master.levelDb));
    this.dynamics?.set(master);
  }

  /** A drum gets its strip when it first sounds. */
  inputFor(drum: Drum): AudioNode {
    let strip = this.strips.get(drum.id);
    if (!strip) {
      strip = new ChannelStrip(this.context, this.mainBus, this.reverbBus);
      strip.set(drum.mix);
      this.strips.set(drum.id, strip);
    }
    return strip.input;
  }

  levelDb(drumId: string): number {
    return this.strips.get(drumId)?.levelDb() ?? -Infinity;
  }
}
