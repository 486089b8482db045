import type { Drum, SoundLocks } from '../../music/model/types';
import { AS_STEREO, panTrim } from './gains';

const RELEASE_SECONDS = 0.006;
/** After this many time constants a fade is 70 dB down. */
const FADE_SPANS = 8;
const GLIDE_SECONDS = 0.09;
/** A glide carries on the last note's sound, unless more than this share of it has gone: then it strikes again. */
const LEGATO_SHARE = 0.3;

/** One stroke to sound, in the context's seconds as they leave the mixer. */
export interface Strike {
  /** The same for one stroke however an edit moves it. */
  id: string;
  drum: Drum;
  velocity: number;
  seconds: number;
  /** When a hit with a length of its own lets go. */
  releaseSeconds?: number;
  /** The hat pedal, from 0 (open) to 127. */
  pedal?: number;
  locks?: SoundLocks;
  /** For a pitched drum: its MIDI note, and whether it slides there from the note before. */
  pitch?: number;
  glide?: boolean;
  /** The length of a beat at that moment, which the delay follows. */
  quarterSeconds?: number;
  /** How many strokes of its drum came before it. It chooses the round robin. */
  turn?: number;
  /** A choke event: it makes no sound, and stops the drum's cymbal or the open hat. */
  silent?: boolean;
  /** It is being played now, and cannot be started early. */
  byHand?: boolean;
}

/** One recording within a stroke. */
export interface Part {
  buffer: AudioBuffer;
  gain: number;
  semitones: number;
  startSeconds: number;
  endSeconds: number;
  pan?: number;
  delaySeconds?: number;
  dampSeconds?: number;
}

/** Where a voice enters the graph. */
export interface Inlet {
  node: AudioNode;
  /** How long its sound takes to cross the graph. It starts this much early. */
  latencySeconds: number;
  /** Called once the voice is over. */
  close?(): void;
}

/** How far a voice has got. */
interface Progress {
  rate: number;
  /** Of its recording, from where it starts. */
  playedSeconds: number;
  /** Since it was struck, through any glides. */
  ageSeconds: number;
}

export interface Playing {
  readonly endSeconds: number;
  /** Fades out from this time. Infinity takes an earlier choke back. */
  chokeAt(seconds: number): void;
  cancel(): void;
  /** For each of its parts. */
  progressAt?(seconds: number): Progress[];
}

interface Shape {
  rate: number;
  /** The time constant of its fall. Infinity lets it ring. */
  fallSeconds: number;
  /** From the stroke, when nothing cuts it short. */
  ringSeconds: number;
  /** Its end was cut off, and must be faded. */
  trimmed: boolean;
}

function shapeOf(part: Part, { drum, locks }: Strike): Shape {
  const { buffer, semitones, startSeconds, endSeconds, delaySeconds = 0, dampSeconds = Infinity } = part;
  const rate = 2 ** ((semitones + (locks?.tuneSemitones ?? drum.mix.tuneSemitones)) / 12);
  const wholeSeconds = Math.max(0, Math.min(endSeconds, buffer.duration) - startSeconds) / rate;
  const decay = locks?.decay ?? drum.mix.decay;
  const decaySeconds = decay < 1 ? 0.008 + wholeSeconds * decay ** 3 : Infinity;
  const fallSeconds = 1 / (1 / decaySeconds + 1 / dampSeconds);
  const ringSeconds = delaySeconds + Math.min(wholeSeconds, FADE_SPANS * fallSeconds);
  return { rate, fallSeconds, ringSeconds, trimmed: endSeconds < buffer.duration - 0.001 };
}

/** How long a stroke rings when nothing cuts it short. */
export function ringSeconds(parts: Part[], strike: Strike): number {
  return Math.max(0, ...parts.map((part) => shapeOf(part, strike).ringSeconds));
}

/** One native buffer source and its envelope: Tone's players cost ten times as much, and refuse equal start times. */
class Voice {
  readonly endSeconds: number;
  private readonly source: AudioBufferSourceNode;
  private readonly envelope: GainNode;
  private readonly earlySeconds: number;
  private readonly naturalFadeSeconds: number;
  private fadeSeconds = Infinity;
  private readonly opening: Progress & { seconds: number };
  private readonly rate: number;
  private readonly glideSeconds: number;

  constructor(inlet: Inlet, part: Part, strike: Strike, from: Progress | undefined, onEnded: () => void) {
    const { context } = inlet.node;
    const { rate, fallSeconds, ringSeconds, trimmed } = shapeOf(part, strike);
    // Between two frames the browser would interpolate, and each hit would differ in tone.
    const onFrame = (seconds: number): number =>
      Math.max(0, Math.round(seconds * context.sampleRate) / context.sampleRate);
    this.earlySeconds = inlet.latencySeconds;
    const start = onFrame(strike.seconds + (part.delaySeconds ?? 0) - this.earlySeconds);
    this.source = context.createBufferSource();
    this.source.buffer = part.buffer;
    const legato = from && from.playedSeconds < LEGATO_SHARE * ringSeconds * rate ? from : undefined;
    this.opening = {
      playedSeconds: 0,
      ageSeconds: 0,
      ...legato,
      rate: from?.rate ?? rate,
      seconds: strike.seconds,
    };
    this.rate = rate;
    this.glideSeconds = Math.min(GLIDE_SECONDS, ((strike.releaseSeconds ?? Infinity) - strike.seconds) / 2);
    const { playbackRate } = this.source;
    playbackRate.value = this.opening.rate;
    if (from)
      playbackRate.setValueAtTime(from.rate, start).linearRampToValueAtTime(rate, start + this.glideSeconds);

    this.envelope = context.createGain();
    const { gain } = this.envelope;
    const level = part.gain * panTrim(part.pan ?? 0) * Math.exp(-this.opening.ageSeconds / fallSeconds);
    gain.value = legato ? 0 : level;
    // It comes in just as fast as the last note is choked, and in phase with it, so the two sum to one sound.
    if (legato) gain.setTargetAtTime(level, start, RELEASE_SECONDS);
    if (fallSeconds < Infinity)
      gain.setTargetAtTime(0, start + (legato ? 4 * RELEASE_SECONDS : 0), fallSeconds);
    this.source.connect(this.envelope);
    const last = part.pan
      ? this.envelope.connect(new StereoPannerNode(context, { ...AS_STEREO, pan: part.pan }))
      : this.envelope;
    last.connect(inlet.node);
    this.source.onended = () => {
      last.disconnect();
      onEnded();
    };
    this.source.start(start, onFrame(part.startSeconds + this.opening.playedSeconds));

    const leftSeconds = ringSeconds - this.opening.playedSeconds / rate;
    const trimFade = strike.seconds + Math.max(0.001, leftSeconds - 2 * RELEASE_SECONDS);
    this.naturalFadeSeconds = Math.min(strike.releaseSeconds ?? Infinity, trimmed ? trimFade : Infinity);
    this.endSeconds = strike.seconds + leftSeconds;
    this.source.stop(this.endSeconds + FADE_SPANS * RELEASE_SECONDS);
    this.chokeAt(Infinity);
  }

  progressAt(seconds: number): Progress {
    const { opening } = this;
    const sinceSeconds = seconds - opening.seconds;
    const glidedSeconds = Math.min(sinceSeconds, this.glideSeconds);
    const rate = opening.rate + ((this.rate - opening.rate) * glidedSeconds) / this.glideSeconds;
    const playedSeconds = (glidedSeconds * (opening.rate + rate)) / 2 + (sinceSeconds - glidedSeconds) * rate;
    return {
      rate,
      playedSeconds: opening.playedSeconds + playedSeconds,
      ageSeconds: opening.ageSeconds + sinceSeconds,
    };
  }

  chokeAt(seconds: number): void {
    const soonest = Math.min(seconds, this.naturalFadeSeconds);
    const fade = soonest < this.endSeconds ? soonest : Infinity;
    const { gain, context } = this.envelope;
    if (fade === this.fadeSeconds || this.fadeSeconds - this.earlySeconds <= context.currentTime) return;
    if (this.fadeSeconds < Infinity) gain.cancelScheduledValues(this.fadeSeconds - this.earlySeconds);
    if (fade < Infinity)
      gain.setTargetAtTime(0, Math.max(context.currentTime, fade - this.earlySeconds), RELEASE_SECONDS);
    this.source.stop(Math.min(fade, this.endSeconds) + FADE_SPANS * RELEASE_SECONDS);
    this.fadeSeconds = fade;
  }

  cancel(): void {
    this.source.stop();
    this.envelope.disconnect();
  }
}

/** Starts a voice for each part of a stroke, and holds them as one. */
export function startVoices(inlet: Inlet, parts: Part[], strike: Strike, glidesFrom?: Playing): Playing {
  const progress = glidesFrom?.progressAt?.(strike.seconds);
  let ringing = parts.length;
  const onEnded = (): void => {
    if (--ringing === 0) inlet.close?.();
  };
  const voices = parts.map((part, index) => new Voice(inlet, part, strike, progress?.[index], onEnded));
  return {
    endSeconds: Math.max(strike.seconds, ...voices.map(({ endSeconds }) => endSeconds)),
    chokeAt: (seconds) => voices.forEach((voice) => voice.chokeAt(seconds)),
    cancel: () => voices.forEach((voice) => voice.cancel()),
    progressAt: (seconds) => voices.map((voice) => voice.progressAt(seconds)),
  };
}
