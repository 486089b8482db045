// What the drummer writes: strokes on the voices of a kit, bar by bar.
import type { Hit, Ticks } from '../model/types';

/** The General MIDI key of each voice. `percussion` is any drum of the user's own that is none of the others. */
export const VOICE_KEYS = {
  kick: 36,
  snare: 38,
  sideStick: 37,
  clap: 39,
  hat: 42,
  openHat: 46,
  pedalHat: 44,
  ride: 51,
  bell: 53,
  crash: 49,
  crash2: 57,
  highTom: 48,
  midTom: 45,
  floorTom: 43,
  shaker: 70,
  percussion: 56,
} as const;
export type Voice = keyof typeof VOICE_KEYS;

export interface Stroke {
  voice: Voice;
  /** From the start of its bar. */
  tick: Ticks;
  velocity: number;
  detail?: Partial<Omit<Hit, 'step' | 'velocity'>>;
  /** The time that its ratchet takes. Absent: one step of its bar. */
  lengthTicks?: Ticks;
  /** The drum that it was read from, where it comes from the user's own beat. */
  drumId?: string;
}

export const VELOCITIES = {
  ghost: 40,
  loudestGhost: 55,
  soft: 56,
  light: 71,
  medium: 85,
  full: 100,
  hard: 113,
};

const among =
  (...voices: Voice[]) =>
  ({ voice }: Pick<Stroke, 'voice'>): boolean =>
    voices.includes(voice);

export const isKick = among('kick');
export const isSnare = among('snare', 'sideStick', 'clap');
export const isTom = among('highTom', 'midTom', 'floorTom');
export const isCrash = among('crash', 'crash2');
export const keepsTime = among('hat', 'openHat', 'ride', 'bell');

export function isGhost(stroke: Stroke): boolean {
  return stroke.voice === 'snare' && stroke.velocity <= VELOCITIES.loudestGhost;
}

export function isBackbeat(stroke: Stroke): boolean {
  return isSnare(stroke) && !isGhost(stroke);
}

/** Claps, shakers and the like are another player's, or a machine's. */
export function takesAHand(stroke: Stroke): boolean {
  return !among('kick', 'pedalHat', 'clap', 'shaker', 'percussion')(stroke);
}

export function hasAt(strokes: Stroke[], tick: Ticks, test: (stroke: Stroke) => boolean): boolean {
  return strokes.some((stroke) => stroke.tick === tick && test(stroke));
}

/** Velocities are written for a part at half loudness. Ghost notes stay ghosts, and no other snare becomes one. */
export function atLoudness(stroke: Stroke, loud: number): Stroke {
  if (isGhost(stroke)) return stroke;
  const least = stroke.voice === 'snare' ? VELOCITIES.light : 1;
  const velocity = Math.round(stroke.velocity * (1 + 0.7 * (loud - 0.5)));
  return { ...stroke, velocity: Math.min(127, Math.max(Math.min(least, stroke.velocity), velocity)) };
}
