import { roll } from '../../music/notes/dice';

export const REVERB_SECONDS = 1.4;
const PRE_DELAY_SECONDS = 0.012;

/** A room made of hashed noise that darkens as it dies away. Tone's own reverb is random, so no two renders would match. */
export function createReverb(context: BaseAudioContext): ConvolverNode {
  const { sampleRate } = context;
  const buffer = context.createBuffer(2, Math.round(REVERB_SECONDS * sampleRate), sampleRate);
  for (const side of [0, 1]) {
    const response = buffer.getChannelData(side);
    let smoothed = 0;
    for (let frame = Math.round(PRE_DELAY_SECONDS * sampleRate); frame < response.length; frame++) {
      const age = frame / response.length;
      smoothed += (roll(side, frame) * 2 - 1 - smoothed) * (0.7 - 0.55 * age);
      response[frame] = smoothed * 1000 ** -age * (1 - age);
    }
  }
  return new ConvolverNode(context, { buffer });
}
