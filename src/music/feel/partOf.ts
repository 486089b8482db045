import { articulationOf } from '../maps/drumArticulation';
import type { Drum } from '../model/types';
import { PARTS, type FeelDrum } from './styles';

/** By General MIDI key. The drummers had no percussion, so each piece is played like the part of a kit that does its job. */
const KEYS: [FeelDrum, number[]][] = [
  ['kick', [35, 36, 86, 87]],
  ['snare', [37, 38, 39, 40, 28, 31, 75]],
  ['closedHat', [22, 42, 44, 54, 69, 70, 73, 74, 80, 82, 83, 85]],
  ['openHat', [26, 46, 81]],
  ['lowTom', [41, 43, 64, 66]],
  ['midTom', [45, 47, 61, 63, 65]],
  ['highTom', [48, 50, 60, 62]],
  ['crash', [49, 52, 55, 57, 58, 84]],
];

/** Bells, blocks and whatever else keeps time are played like a ride. */
export function partOf(drum: Drum): number {
  const { gmKey } = articulationOf(drum);
  return PARTS.indexOf(KEYS.find(([, keys]) => keys.includes(gmKey))?.[0] ?? 'ride');
}
