const TONE_LAYERS = 6;
/** How much of its upper half the softest stroke keeps. */
const SOFTEST_BRIGHTNESS = 0.15;
const CENTRE_FRAMES = 8192;

/** Roughly the middle of the sound's spectrum, as the coefficient of a one-pole low-pass. */
function centreOf(samples: Float32Array): number {
  let power = 1e-12;
  let slopePower = 0;
  let previous = 0;
  for (const sample of samples.subarray(0, CENTRE_FRAMES)) {
    power += sample ** 2;
    slopePower += (sample - previous) ** 2;
    previous = sample;
  }
  return Math.max(0.02, 1 - Math.exp(-0.6 * Math.sqrt(slopePower / power)));
}

function darken(buffer: AudioBuffer, brightness: number): AudioBuffer {
  const { length, sampleRate, numberOfChannels } = buffer;
  const darker = new AudioBuffer({ length, sampleRate, numberOfChannels });
  for (let channel = 0; channel < numberOfChannels; channel++) {
    const source = buffer.getChannelData(channel);
    const target = darker.getChannelData(channel);
    const follow = centreOf(source);
    let low = 0;
    for (let frame = 0; frame < length; frame++) {
      const sample = source[frame] ?? 0;
      low += (sample - low) * follow;
      target[frame] = low + (sample - low) * brightness;
    }
  }
  return darker;
}

/** A recording, with darker copies for soft strokes. Copies spare each hit a filter of its own. */
export class Sound {
  private readonly layers: AudioBuffer[] = [];

  constructor(readonly buffer: AudioBuffer) {}

  atVelocity(velocity: number): AudioBuffer {
    const layer = Math.floor((velocity / 128) * TONE_LAYERS);
    if (layer === TONE_LAYERS - 1) return this.buffer;
    const brightness = SOFTEST_BRIGHTNESS + (1 - SOFTEST_BRIGHTNESS) * (layer / (TONE_LAYERS - 1)) ** 1.3;
    return (this.layers[layer] ??= darken(this.buffer, brightness));
  }
}
