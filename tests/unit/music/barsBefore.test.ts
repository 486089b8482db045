import { expect, it } from 'vitest';
import { barsBefore } from '../../../src/music/time/timeline';

it('counts the part of a bar that ends each pass as a bar', () => {
  const barAndAHalf = { meter: { beats: 4, unit: 4 }, lengthTicks: 5760 };
  expect([3839, 3840, 5760, 9600].map((tick) => barsBefore(barAndAHalf, tick))).toEqual([0, 1, 2, 3]);
});
