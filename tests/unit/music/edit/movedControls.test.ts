import { expect, it } from 'vitest';
import { movedControls, repeatsOf } from '../../../../src/music/edit/movedControls';

it('puts each sounding point at its places, in order, and drops idle ones', () => {
  const points = [0, 45, 100].map((tick, value) => ({ tick, value }));
  const { controls } = movedControls({ lengthTicks: 100, controls: [{ controller: 4, points }] }, (tick) => [
    tick / 2,
    50 + tick,
  ]);
  expect(controls[0].points.map(({ tick, value }) => `${tick}:${value}`)).toEqual([
    '0:0',
    '23:1',
    '50:0',
    '95:1',
  ]);
  expect(movedControls({ lengthTicks: 100 }, () => [])).toStrictEqual({});
});

it('repeats a tick up to the end, and not on it', () => {
  expect([repeatsOf(10, 45, 100), repeatsOf(200, 45, 100)]).toEqual([[10, 55], []]);
});
