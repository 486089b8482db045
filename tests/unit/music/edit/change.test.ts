import { expect, it } from 'vitest';
import { inTurn, isEmptyLane, laneOf, patched } from '../../../../src/music/edit/change';
import { rowOf, updateLane } from '../../../../src/music/edit/rows';
import { beat, refOf, written } from './rows';

const source = beat('pattern A\nkick |x-------|\nkick on 2 |-x------|\npattern B\nsnare |x-------|');

it('sets and removes fields, and keeps the object when none differs', () => {
  const value = { a: 1, b: 2, c: 3 };
  expect(patched(value, { a: 1, b: 0, c: undefined })).toStrictEqual({ a: 1, b: 0 });
  expect(patched(value, { a: 1, d: undefined })).toBe(value);
});

it('applies edits from first to last, and leaves its input alone', () => {
  const edits = [(now) => patched(now, { bpm: 50 }), (now) => patched(now, { bpm: now.bpm + 1 })];
  expect([inTurn(edits)(source).bpm, source.bpm]).toEqual([51, 120]);
});

it('finds a lane’s row or its alternate’s', () => {
  const hits = (alternate) => written(rowOf(source, refOf(source, 'Kick', alternate)).hits);
  expect([undefined, 0].map(hits)).toEqual(['0', '1']);
});

it('gives an unused drum one empty lane, and adds it at its first change', () => {
  const ref = refOf(source, 'Snare');
  const lane = laneOf(source.patterns[0], ref.drumId);
  expect(laneOf(source.patterns[0], ref.drumId)).toBe(lane);
  expect([lane, { ...lane, alternates: [{}] }, { ...lane, hits: [{}] }].map(isEmptyLane)).toEqual([
    true,
    false,
    false,
  ]);
  expect(updateLane(ref, (row) => row.lane)(source)).toBe(source);
  const edited = updateLane(ref, (row) => ({ ...row.lane, lengthSteps: 3 }))(source);
  expect(edited.patterns[0].lanes).toEqual([source.patterns[0].lanes[0], { ...lane, lengthSteps: 3 }]);
  expect(edited.patterns[1]).toBe(source.patterns[1]);
});
