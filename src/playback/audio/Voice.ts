import type { Drum } from '../../music/model/types';
import type { Sound } from './Sound';

const RELEASE_SECONDS = 0.006;
/** After this many time constants a fade is 70 dB down. */
const FADE_SPANS = 8;
const VELOCITY_CURVE = 1.5;

/** One stroke to sound, in the context's seconds as they leave the mixer. */
export interface Strike {
  /** The same for one stroke however an edit moves it. */
  id: string;
  drum: Drum;
  velocity: number;
  seconds: number;
  /** When a hit with a length of its own lets go. */
  releaseSeconds?: number;
}

export interface Playing {
  readonly endSeconds: number;
  /** Fades out from this time. Infinity takes an earlier choke back. */
  chokeAt(seconds: number): void;
  cancel(): void;
}

function playbackRate(drum: Drum): number {
  return 2 ** (drum.mix.tuneSemitones / 12);
}

/** How long a stroke rings when nothing cuts it short. */
export function ringSeconds(drum: Drum, sound: Sound): number {
  const end = Math.min(drum.sample?.endSeconds ?? Infinity, sound.buffer.duration);
  return Math.max(0, end - (drum.sample?.startSeconds ?? 0)) / playbackRate(drum);
}

/** One native buffer source and its envelope: Tone's players cost ten times as much, and refuse equal start times. */
export class Voice implements Playing {
  readonly endSeconds: number;
  private readonly source: AudioBufferSourceNode;
  private readonly envelope: GainNode;
  private readonly naturalFadeSeconds: number;
  private fadeSeconds = Infinity;

  constructor(
    output: AudioNode,
    sound: Sound,
    strike: Strike,
    private readonly earlySeconds: number,
  ) {
    const { context } = output;
    const { drum, velocity } = strike;
    // Between two frames the browser would interpolate, and each hit would differ in tone.
    const start = Math.max(
      0,
      Math.round((strike.seconds - earlySeconds) * context.sampleRate) / context.sampleRate,
    );
    const ring = ringSeconds(drum, sound);
    this.source = context.createBufferSource();
    this.source.buffer = sound.atVelocity(velocity);
    this.source.playbackRate.value = playbackRate(drum);
    this.envelope = context.createGain();
    this.envelope.gain.value = (velocity / 127) ** VELOCITY_CURVE;
    if (drum.mix.decay < 1) this.envelope.gain.setTargetAtTime(0, start, 0.008 + ring * drum.mix.decay ** 3);
    this.source.connect(this.envelope).connect(output);
    this.source.onended = () => this.envelope.disconnect();
    this.source.start(
      start,
      Math.round((drum.sample?.startSeconds ?? 0) * context.sampleRate) / context.sampleRate,
    );

    const trimmed = drum.sample !== undefined && drum.sample.endSeconds < sound.buffer.duration - 0.001;
    const trimFade = strike.seconds + Math.max(0.001, ring - 2 * RELEASE_SECONDS);
    this.naturalFadeSeconds = Math.min(strike.releaseSeconds ?? Infinity, trimmed ? trimFade : Infinity);
    this.endSeconds = strike.seconds + ring;
    this.chokeAt(Infinity);
  }

  chokeAt(seconds: number): void {
    const soonest = Math.min(seconds, this.naturalFadeSeconds);
    const fade = soonest < this.endSeconds ? soonest : Infinity;
    const { gain, context } = this.envelope;
    if (fade === this.fadeSeconds || this.fadeSeconds - this.earlySeconds <= context.currentTime) return;
    if (this.fadeSeconds < Infinity) gain.cancelScheduledValues(this.fadeSeconds - this.earlySeconds);
    if (fade < Infinity) gain.setTargetAtTime(0, Math.max(0, fade - this.earlySeconds), RELEASE_SECONDS);
    this.source.stop(Math.min(fade, this.endSeconds) + FADE_SPANS * RELEASE_SECONDS);
    this.fadeSeconds = fade;
  }

  cancel(): void {
    this.source.stop();
    this.envelope.disconnect();
  }
}
