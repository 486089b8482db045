import { articulationOf } from '../../../music/maps/drumArticulation';
import type { Drum } from '../../../music/model/types';

const SHAPE_SECONDS = { attack: 0.004, hold: 0.04, release: 0.22 };
const DUCK_SECONDS = SHAPE_SECONDS.attack + SHAPE_SECONDS.hold + SHAPE_SECONDS.release;

/** A kick ducks other drums, unless it is itself a bass that is pitched or ducked. */
export function ducksOthers(drum: Drum): boolean {
  return articulationOf(drum).family === 'kick' && !drum.pitched && !drum.mix.duck;
}

/** Plays an envelope for each kick. It follows the notes and not the kick's sound, so a stem is ducked as the mix is. */
export class Ducker {
  private readonly envelope: AudioBuffer;
  /** Holds the sum of envelopes that overlap to 1. */
  private readonly ceiling: WaveShaperNode;

  constructor(bus: AudioNode) {
    const { context } = bus;
    const { sampleRate } = context;
    const { attack, hold, release } = SHAPE_SECONDS;
    this.envelope = new AudioBuffer({ length: Math.floor(DUCK_SECONDS * sampleRate), sampleRate });
    const samples = this.envelope.getChannelData(0);
    samples.forEach((_, frame) => {
      const seconds = frame / sampleRate;
      const released = Math.max(0, seconds - attack - hold) / release;
      samples[frame] = Math.min(1, seconds / attack) * Math.cos((released * Math.PI) / 2) ** 2;
    });
    this.ceiling = new WaveShaperNode(context, { curve: [-1, 0, 1] });
    this.ceiling.connect(bus);
  }

  duckAt(seconds: number): AudioScheduledSourceNode {
    const source = new AudioBufferSourceNode(this.ceiling.context, { buffer: this.envelope });
    source.connect(this.ceiling);
    source.onended = () => source.disconnect();
    source.start(seconds);
    return source;
  }
}
