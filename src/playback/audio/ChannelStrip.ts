import { DEFAULT_MIX } from '../../music/model/create';
import type { DrumMix, SoundLocks } from '../../music/model/types';
import type { Insert, INSERTS } from './effects';
import { AS_STEREO, faderGain, panTrim, placedPan } from './gains';
import { glide } from './glide';
import { SweepFilter } from './SweepFilter';

/** At full duck, the share of its level that a drum loses under the kick: 20 dB. */
const DEEPEST_DUCK = 0.9;

/** What every strip is joined to. */
export interface Buses {
  reverb: AudioNode;
  delay: AudioNode;
  /** Carries no sound, but an envelope that rises to 1 with each kick. */
  duck: AudioNode;
}

/**
 * One drum's path: filter, drive, EQ, level, pan, and the sends. What a drum does not use is not built, since a render's
 * time goes on visiting nodes. `locks` stand in for the drum's own settings.
 */
export class ChannelStrip {
  private readonly filter: SweepFilter;
  private readonly filtered: GainNode;
  private readonly inserts: (Insert | undefined)[] = [];
  private readonly level: GainNode;
  private readonly panner: StereoPannerNode;
  private readonly links: Partial<Record<keyof Buses, GainNode>> = {};
  private sounded = false;

  constructor(
    output: AudioNode,
    private readonly buses: Buses,
    private readonly locks: SoundLocks = {},
  ) {
    const { context } = output;
    this.filtered = new GainNode(context);
    this.level = new GainNode(context);
    this.panner = new StereoPannerNode(context, AS_STEREO);
    this.filter = new SweepFilter(this.filtered);
    this.filtered.connect(this.level).connect(this.panner).connect(output);
  }

  get input(): AudioNode {
    return this.filter.input;
  }

  /** `place` is where the drum's kit has it. */
  set(mix: DrumMix, place: number, insertKinds: typeof INSERTS = []): void {
    const { context } = this.level;
    const pan = placedPan(this.locks.pan ?? mix.pan, place);
    const gain = faderGain(mix.levelDb) * panTrim(pan);
    this.filter.set(this.locks.filter ?? mix.filter);
    this.setInserts(mix, insertKinds);
    glide(context, this.level.gain, gain);
    glide(context, this.panner.pan, pan);
    this.link('reverb', mix.reverbSend);
    this.link('delay', mix.delaySend ?? 0);
    this.link('duck', -gain * DEEPEST_DUCK * (mix.duck ?? 0));
    this.sounded = true;
  }

  /** Also sends what leaves the fader to a meter. */
  tap(meter: AudioNode): void {
    this.level.connect(meter);
  }

  disconnect(): void {
    if (this.links.duck) this.buses.duck.disconnect(this.links.duck);
    for (const node of [this.level, this.panner, ...Object.values(this.links)]) node.disconnect();
  }

  private setInserts(mix: DrumMix, kinds: typeof INSERTS): void {
    kinds.forEach(({ isUsed, create }, index) => {
      if (this.inserts[index] || !isUsed(mix)) return;
      const insert = create(this.level.context);
      // On a strip that is already in use, it glides from no effect.
      if (this.sounded) insert.set(DEFAULT_MIX);
      const before = this.inserts.slice(0, index).findLast(Boolean)?.output ?? this.filtered;
      const after = this.inserts.slice(index).find(Boolean)?.input ?? this.level;
      insert.output.connect(after);
      before.connect(insert.input);
      before.disconnect(after);
      this.inserts[index] = insert;
    });
    for (const insert of this.inserts) insert?.set(mix);
  }

  private link(bus: keyof Buses, gain: number): void {
    const { context } = this.level;
    let link = this.links[bus];
    if (!link) {
      if (gain === 0) return;
      link = this.links[bus] = new GainNode(context);
      if (this.sounded) glide(context, link.gain, 0);
      if (bus === 'duck') this.buses.duck.connect(link).connect(this.level.gain);
      else this.panner.connect(link).connect(this.buses[bus]);
    }
    glide(context, link.gain, gain);
  }
}
