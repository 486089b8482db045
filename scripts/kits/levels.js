import { fromDb } from './signal.js';

/** Keys, their loudness and their highest peak in dBFS. Every kit is set to these, so kits match each other. */
const LEVELS = [
  [[35, 36], -19, -7],
  [[38, 40], -20.5, -7],
  [[39], -24, -9],
  [[37], -29, -10],
  [[41, 43, 45, 47, 48, 50, 86, 87], -22, -9],
  [[42], -29.5, -12],
  [[44], -34, -16],
  [[46], -28, -13],
  [[49, 52, 57], -25, -12],
  [[51, 59], -29, -13],
  [[53, 55], -27, -13],
  [[60, 61, 62, 63, 64, 65, 66], -24, -11],
  [[54, 69, 70, 71, 72, 80, 81, 82, 83, 84], -32, -15],
];
const OTHER_PERCUSSION = [[], -27, -12];

export function levelFor(key) {
  const [, loudnessDb, peakDb] = LEVELS.find(([keys]) => keys.includes(key)) ?? OTHER_PERCUSSION;
  return { loudness: fromDb(loudnessDb), peak: fromDb(peakDb) };
}
