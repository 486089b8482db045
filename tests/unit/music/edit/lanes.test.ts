import { expect, it } from 'vitest';
import {
  addAlternate,
  patchAlternate,
  removeAlternate,
  setLaneLength,
  setLaneSwing,
  setStepSize,
} from '../../../../src/music/edit/lanes';
import { commonStepSize } from '../../../../src/music/edit/regrid';
import { beat, heard, hitsOf, laneIn, refOf } from './rows';

const source = beat('kick |x--x---x|');
const ref = refOf(source, 'Kick');

it.each([
  [{ num: 1, den: 8 }, '0 6 14'],
  [{ num: 1, den: 3 }, '0 2+80 5+80'],
  [{ num: 1, den: 1 }, '0 1-240 1+720'],
])('moves hits to steps of %j without moving them in time', (stepSize, hits) => {
  const edited = setStepSize(ref, stepSize)(source);
  expect([hitsOf(edited, 'Kick'), heard(edited, 'Kick')]).toEqual([hits, [0, 720, 1680]]);
});

it('turns swing into nudges where the new steps do not swing', () => {
  const swung = beat('swing 60\nkick |-x------|');
  expect(hitsOf(setStepSize(refOf(swung, 'Kick'), { num: 1, den: 3 })(swung), 'Kick')).toBe('1-32');
});

it('rescales the lengths of a lane and its alternates, and keeps hidden hits hidden', () => {
  const short = beat('hat |xx|\nkick 1/16 length 3 x--x\nkick 1/16 on 2 -x---');
  const edited = setStepSize(refOf(short, 'Kick'), { num: 1, den: 2 })(short);
  const lane = laneIn(edited, 'Kick');
  expect([lane.lengthSteps, lane.alternates[0].lengthSteps]).toEqual([2, 3]);
  expect([hitsOf(edited, 'Kick'), hitsOf(edited, 'Kick', 0)]).toEqual(['0 2-240', '1-240']);
});

it('refuses a step or a lane past the limits', () => {
  expect(() => setStepSize(ref, { num: 1, den: 65 })(source)).toThrow('from 1/64');
  const halved = (steps) => setStepSize(ref, { num: 1, den: 8 })(setLaneLength(ref, steps)(source));
  expect(laneIn(halved(2048), 'Kick').lengthSteps).toBe(4096);
  expect(() => halved(2049)).toThrow('4098 steps');
});

it('finds the longest step that divides two', () => {
  expect(commonStepSize({ num: 3, den: 4 }, { num: 1, den: 3 })).toEqual({ num: 1, den: 12 });
});

it('loops a lane at its own length, which is left out when it is the pattern’s', () => {
  const short = setLaneLength(ref, 5)(source);
  expect(heard(short, 'Kick')).toEqual([0, 720, 1200]);
  expect(setLaneLength(ref, 8)(short)).toStrictEqual(source);
});

it('swings a lane in pairs from each bar line, so the odd eighth of 7/8 stays straight', () => {
  const odd = beat('meter 7/8\nkick |-x-x-x-x-x-x-x|-x------------|');
  const swung = setLaneSwing(refOf(odd, 'Kick'), { percent: 75, unit: 8 })(odd);
  expect(heard(swung, 'Kick')).toEqual([360, 840, 1320, 1800, 2280, 2760, 3120, 3720]);
});

it('adds, changes and removes the alternate that is meant', () => {
  const two = addAlternate(ref)(addAlternate(ref)(source));
  const second = refOf(source, 'Kick', 1);
  const fresh = { firstPass: 4, every: 4, priority: 1, hits: laneIn(source, 'Kick').hits };
  const changed = patchAlternate(second, { lastPass: 4 })(two);
  expect(laneIn(changed, 'Kick').alternates).toEqual([fresh, { ...fresh, lastPass: 4 }]);
  expect(laneIn(removeAlternate(second)(changed), 'Kick').alternates).toEqual([fresh]);
  expect(() => patchAlternate(second, { lastPass: 3 })(two)).toThrow('cannot come before');
  for (const idle of [removeAlternate(ref), patchAlternate(second, { every: 4 })])
    expect(idle(two)).toBe(two);
});

it('adds 32 alternates and no more', () => {
  const full = Array.from({ length: 32 }).reduce(addAlternate(ref), source);
  expect(() => addAlternate(ref)(full)).toThrow('32 alternates');
});
