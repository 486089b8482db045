import { brighten, reverse, vary } from './reshape';

const TONE_LAYERS = 6;
/** How much of its upper half the softest stroke keeps. */
const SOFTEST_BRIGHTNESS = 0.15;

export interface Shading {
  /** Soft strokes are darker. */
  velocity: number;
  /** One of `VARIANTS`, and how far its pitch may stray. The first variant is the recording itself. */
  variant: number;
  strayCents: number;
  reversed: boolean;
}

/** A decoded file, with the copies of it that strokes have asked for. Copies spare each hit filters of its own. */
export class Recording {
  private readonly copies = new Map<string, AudioBuffer>();

  /** `tone` runs from -1 (dark) to 1 (bright). */
  constructor(
    readonly buffer: AudioBuffer,
    private readonly tone = 0,
  ) {}

  shaded({ velocity, variant, strayCents, reversed }: Shading): AudioBuffer {
    const layer = Math.floor((velocity / 128) * TONE_LAYERS);
    const strength = SOFTEST_BRIGHTNESS + (1 - SOFTEST_BRIGHTNESS) * (layer / (TONE_LAYERS - 1)) ** 1.3;
    const brightness = strength * (this.tone < 0 ? 1 + 0.9 * this.tone : 1 + 1.2 * this.tone);
    const dark =
      layer < TONE_LAYERS - 1 || this.tone !== 0
        ? this.copy(`${layer}`, this.buffer, (samples) => brighten(samples, brightness))
        : this.buffer;
    if (reversed) return this.copy(`${layer} reversed`, dark, reverse);
    if (variant === 0) return dark;
    return this.copy(`${layer} ${variant} ${strayCents}`, dark, (samples) =>
      vary(samples, variant, strayCents),
    );
  }

  private copy(
    key: string,
    source: AudioBuffer,
    reshape: (samples: Float32Array) => Float32Array<ArrayBuffer>,
  ): AudioBuffer {
    let copy = this.copies.get(key);
    if (!copy) {
      const { length, sampleRate, numberOfChannels } = source;
      copy = new AudioBuffer({ length, sampleRate, numberOfChannels });
      for (let channel = 0; channel < numberOfChannels; channel++)
        copy.copyToChannel(reshape(source.getChannelData(channel)), channel);
      this.copies.set(key, copy);
    }
    return copy;
  }
}
