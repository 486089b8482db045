import { DEFAULT_FLAM_TICKS, VELOCITY, velocityOfLevel } from '../../music/model/create';
import type { Hit } from '../../music/model/types';

export type Stroke = Pick<Hit, 'velocity' | 'flamTicks' | 'ratchet'>;

const plain = { velocity: VELOCITY.normal };
const accent = { velocity: VELOCITY.accent };
const flam = { flamTicks: DEFAULT_FLAM_TICKS };
const double = { ratchet: { count: 2, rampPercent: 0 } };

/** The marks of a drum tab, which Stickwork's own notation shares. The digits are ninths of full velocity. */
export const STROKE_MARKS = new Map<string, Stroke>([
  ['x', plain],
  ['X', accent],
  ['g', { velocity: VELOCITY.ghost }],
  ['f', { ...plain, ...flam }],
  ['F', { ...accent, ...flam }],
  ['d', { ...plain, ...double }],
  ['D', { ...accent, ...double }],
  ['o', plain],
  ['O', accent],
  ['b', plain],
  ['B', accent],
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9].map((level): [string, Stroke] => [
    `${level}`,
    { velocity: velocityOfLevel(level) },
  ]),
]);

/** `o` on the hat is the open hat, and `b` on the ride is its bell. */
export function noteForMark(mark: string, rowNote: number): number {
  if (rowNote === 42 && /o/i.test(mark)) return 46;
  return (rowNote === 51 || rowNote === 59) && /b/i.test(mark) ? 53 : rowNote;
}
