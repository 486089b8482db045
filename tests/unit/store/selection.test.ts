import { expect, it } from 'vitest';
import { currentRegion, currentRowRef, regionFor } from '../../../src/store/selection';
import { setView } from '../../../src/store/view';
import { cell, select, show, useFreshView } from './onShow';

useFreshView();

const ROWS = 'hat |xx|\nsnare x--\nkick |x-------|\nkick on 2 |-x------|';
const outline = ({ rows, fromTick, toTick }) => [rows.length, fromTick, toTick];

it('spans both corners’ steps, whatever their sizes and order', () => {
  show(ROWS);
  select(['Kick', 1], ['Closed hat', 1]);
  expect(outline(currentRegion())).toEqual([3, 240, 1920]);
});

it('brings a cursor past a lane’s end back in', () => {
  show(ROWS);
  select(['Snare', 6]);
  expect(outline(currentRegion())).toEqual([1, 480, 720]);
});

it('gives a tool the selection, the lane or the pattern', () => {
  show(ROWS);
  select(['Kick', 1]);
  expect(['selection', 'lane', 'pattern'].map((scope) => outline(regionFor(scope)))).toEqual([
    [1, 240, 480],
    [1, 0, Infinity],
    [4, 0, Infinity],
  ]);
});

it.each([
  [0, 0],
  [1, undefined],
])('means alternate %i only while it exists', (shown, meant) => {
  show(ROWS);
  const { drumId } = cell('Kick', 0);
  setView({ alternates: { [drumId]: shown } });
  expect(currentRowRef(drumId).alternate).toBe(meant);
});
