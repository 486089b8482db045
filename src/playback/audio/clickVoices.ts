import { VELOCITY } from '../../music/model/create';
import { startVoices, type Part } from './Voice';
import type { VoiceMaker } from './VoiceQueue';

const CLICK_SECONDS = 0.04;

function beep({ sampleRate }: BaseAudioContext, hertz: number, gain: number): Part {
  const buffer = new AudioBuffer({ length: Math.round(CLICK_SECONDS * sampleRate), sampleRate });
  const samples = buffer.getChannelData(0);
  samples.forEach((_, frame) => {
    samples[frame] =
      0.25 * Math.sin((2 * Math.PI * hertz * frame) / sampleRate) * (1 - frame / samples.length) ** 3;
  });
  return { buffer, gain, semitones: 0, startSeconds: 0, endSeconds: Infinity };
}

/** The metronome. It passes the mixer by, its downbeat is higher, and its subdivisions are lower and softer. */
export function clickVoices(context: BaseAudioContext): VoiceMaker {
  const downbeat = beep(context, 1760, 1);
  const beat = beep(context, 1175, 0.65);
  const subdivision = beep(context, 880, 0.3);
  const partFor = (velocity: number): Part =>
    velocity === VELOCITY.accent ? downbeat : velocity === VELOCITY.normal ? beat : subdivision;
  return {
    soundOf: () => beat,
    start: (strike) =>
      startVoices({ node: context.destination, latencySeconds: 0 }, [partFor(strike.velocity)], strike),
  };
}
