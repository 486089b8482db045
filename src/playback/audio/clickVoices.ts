import { VELOCITY } from '../../music/model/create';
import { Sound } from './Sound';
import { Voice } from './Voice';
import type { VoiceMaker } from './VoiceQueue';

const CLICK_SECONDS = 0.04;

function beep({ sampleRate }: BaseAudioContext, hertz: number): Sound {
  const buffer = new AudioBuffer({ length: Math.round(CLICK_SECONDS * sampleRate), sampleRate });
  const samples = buffer.getChannelData(0);
  samples.forEach((_, frame) => {
    samples[frame] =
      0.25 * Math.sin((2 * Math.PI * hertz * frame) / sampleRate) * (1 - frame / samples.length) ** 3;
  });
  return new Sound(buffer);
}

/** The metronome. It passes the mixer by, and its downbeat is higher. */
export function clickVoices(context: BaseAudioContext): VoiceMaker {
  const downbeat = beep(context, 1760);
  const beat = beep(context, 1175);
  return {
    soundOf: () => beat,
    start: (strike) =>
      new Voice(context.destination, strike.velocity === VELOCITY.accent ? downbeat : beat, strike, 0),
  };
}
