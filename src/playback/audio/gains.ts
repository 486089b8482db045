import { LIMITS } from '../../music/model/limits';

export function dbToGain(db: number): number {
  return 10 ** (db / 20);
}

/** A fader at its foot is silent. */
export function faderGain(levelDb: number): number {
  return levelDb <= LIMITS.levelDb.min ? 0 : dbToGain(levelDb);
}

/** A stereo panner adds one side onto the other. This gain keeps the power constant as it does. */
export function panTrim(pan: number): number {
  return 1 / Math.sqrt(1 + Math.sin((Math.abs(pan) * Math.PI) / 2));
}

/** A drum sits where its kit has it until it is panned. A pan that reaches as far as that place, either way, replaces it. */
export function placedPan(pan: number, place: number): number {
  return pan + Math.sign(place) * Math.max(0, Math.abs(place) - Math.abs(pan));
}

/** A mono sound goes to both sides at its full level, as it does with no panner. */
export const AS_STEREO = { channelCount: 2, channelCountMode: 'explicit' } as const;
