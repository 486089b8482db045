export const PITCH_CLASSES = ['C', 'C#', 'D', 'Eb', 'E', 'F', 'F#', 'G', 'Ab', 'A', 'Bb', 'B'];

/**
 * Middle C, note 60, is C4.
 * @example noteName(39) // 'Eb2'
 */
export function noteName(note: number): string {
  return `${PITCH_CLASSES[note % 12]}${Math.floor(note / 12) - 1}`;
}
