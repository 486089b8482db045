import { LIMITS } from '../model/limits';
import type { Pitched, ScaleId } from '../model/types';

/** Each with its semitones above the root. */
export const SCALES: Record<ScaleId, { name: string; steps: number[] }> = {
  minor: { name: 'Minor', steps: [0, 2, 3, 5, 7, 8, 10] },
  major: { name: 'Major', steps: [0, 2, 4, 5, 7, 9, 11] },
  harmonic: { name: 'Harmonic minor', steps: [0, 2, 3, 5, 7, 8, 11] },
  phrygian: { name: 'Phrygian', steps: [0, 1, 3, 5, 7, 8, 10] },
  dorian: { name: 'Dorian', steps: [0, 2, 3, 5, 7, 9, 10] },
  pentatonic: { name: 'Minor pentatonic', steps: [0, 3, 5, 7, 10] },
  chromatic: { name: 'All notes', steps: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11] },
};

export const ALL_NOTES = Array.from({ length: LIMITS.note.max + 1 }, (_, note) => note);

export function isInScale(note: number, { root, scale }: Pitched): boolean {
  return SCALES[scale].steps.includes((note + 132 - root) % 12);
}

/** The next note of the scale above or below. At the end of the keyboard it is the same note. */
export function nextInScale(note: number, pitched: Pitched, direction: 1 | -1): number {
  const beyond = ALL_NOTES.filter((other) => (other - note) * direction > 0 && isInScale(other, pitched));
  return beyond.at(direction > 0 ? 0 : -1) ?? note;
}
