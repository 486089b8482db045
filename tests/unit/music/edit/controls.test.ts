import { expect, it } from 'vitest';
import {
  addControlLane,
  controlLockPatch,
  drawControl,
  removeControlLane,
  routeControlLane,
  soundLockPatch,
} from '../../../../src/music/edit/controls';
import { inTurn } from '../../../../src/music/edit/change';
import { createHit } from '../../../../src/music/model/create';
import { beat } from './rows';

const plain = beat('kick |x-|');
const [{ id }, { id: drumId }] = [plain.patterns[0], plain.drums[0]];
const [pedal, own] = [{ controller: 4 }, { controller: 4, drumId }];
const source = inTurn([addControlLane(id, pedal), addControlLane(id, own)])(plain);
const controlsOf = (project) => project.patterns[0].controls;
const draw = (fromTick, toTick, value) => drawControl(id, pedal, { fromTick, toTick }, value);

it('adds a lane for each controller and drum, once, and removes the one that is meant', () => {
  expect(controlsOf(source)).toEqual([pedal, own].map((key) => ({ ...key, points: [] })));
  expect(addControlLane(id, own)(source)).toBe(source);
  expect(controlsOf(removeControlLane(id, pedal)(source))).toEqual([{ ...own, points: [] }]);
  expect(inTurn([removeControlLane(id, pedal), removeControlLane(id, own)])(source)).toStrictEqual(plain);
});

it('routes a lane to a drum, but not onto another lane, and never pressure to the whole kit', () => {
  expect(controlsOf(routeControlLane(id, pedal, drumId)(addControlLane(id, pedal)(plain)))).toEqual([
    { ...own, points: [] },
  ]);
  expect(() => routeControlLane(id, pedal, drumId)(source)).toThrow('already a lane');
  const pressure = { controller: 'pressure', drumId };
  expect(() => routeControlLane(id, pressure, undefined)(addControlLane(id, pressure)(plain))).toThrow(
    'one drum',
  );
});

it('draws one point in place of those in a stretch, or empties it', () => {
  const drawn = inTurn([0, 100, 150, 200].map((tick) => draw(tick, tick + 1, 1)))(source);
  const after = (edit) => controlsOf(edit(drawn))[0].points.map(({ tick, value }) => `${tick}:${value}`);
  expect(after(draw(100, 200, 0))).toEqual(['0:1', '100:0', '200:1']);
  expect(after(draw(100, 200, undefined))).toEqual(['0:1', '200:1']);
  expect(after(draw(0, 1, 2))).toEqual(['0:2', '100:1', '150:1', '200:1']);
  expect(draw(0, 1, 1)(drawn)).toBe(drawn);
});

it('locks and frees one controller of a hit, in order', () => {
  const lock = (controller, value) => ({ controller, value });
  const hit = createHit(0, { controlLocks: [lock(4, 9)] });
  expect(controlLockPatch(hit, 1, 9)).toEqual({ controlLocks: [lock(1, 9), lock(4, 9)] });
  expect(controlLockPatch(hit, 4, 0)).toEqual({ controlLocks: [lock(4, 0)] });
  expect(controlLockPatch(hit, 4, 9)).toStrictEqual({});
  expect(controlLockPatch(hit, 4, undefined)).toStrictEqual({ controlLocks: undefined });
});

it('locks and frees one setting of a hit’s sound', () => {
  const hit = createHit(0, { soundLocks: { pan: 1 } });
  expect(soundLockPatch(hit, 'decay', 0)).toEqual({ soundLocks: { pan: 1, decay: 0 } });
  expect(soundLockPatch(hit, 'pan', undefined)).toStrictEqual({ soundLocks: undefined });
});
