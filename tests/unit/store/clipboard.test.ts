import { expect, it } from 'vitest';
import {
  copySelection,
  cutSelection,
  moveSelection,
  pasteAtSelection,
  selectAll,
  selectionMoved,
} from '../../../src/actions/clipboard';
import { createProject } from '../../../src/music/model/create';
import { currentProject, showProject, undo } from '../../../src/store/project';
import { useView } from '../../../src/store/view';
import { cell, hits, said, select, show, useFreshView } from './onShow';

useFreshView();

it('cuts, and pastes from the selection’s corner downwards', () => {
  show('hat |xX------|\nsnare |-g-----x|\nkick |x-------|');
  select(['Snare', 1], ['Closed hat', 0]);
  cutSelection();
  select(['Snare', 4]);
  pasteAtSelection();
  expect([['Closed hat', 'Snare', 'Kick'].map((name) => hits(name)), said()]).toEqual([
    ['', '4 5v127 7', '0 5v40'],
    [],
  ]);
});

it('says when pasted hits fall past the end', () => {
  show('kick |xxx-----|');
  select(['Kick', 0], ['Kick', 2]);
  copySelection();
  select(['Kick', 6]);
  pasteAtSelection();
  expect(said()).toEqual([expect.stringContaining('1 hit fell past the end')]);
});

it('moves hits with their selection, as one step for a gesture', () => {
  show('snare |-------x|\nkick |xX------|');
  select(['Kick', 1], ['Kick', 0]);
  expect([moveSelection(0, 2, 'drag'), moveSelection(-1, 1, 'drag')]).toEqual([true, true]);
  expect([hits('Snare'), hits('Kick')]).toEqual(['3 4v127 7', '']);
  expect(useView.getState()).toMatchObject({ cursor: cell('Snare', 4), anchor: cell('Snare', 3) });
  undo();
  expect([hits('Snare'), hits('Kick')]).toEqual(['7', '0 1v127']);
});

it('stops a short lane’s last hit at the lane’s end, and brings it back', () => {
  show('hat |xx|\nkick ----x');
  select(['Kick', 4]);
  expect([moveSelection(0, 1), hits('Kick')]).toEqual([false, '4']);
  expect([moveSelection(0, -1), hits('Kick')]).toEqual([true, '3']);
});

it.each([
  ['the left edge', [['Kick', 0]], 0, -1],
  ['the right edge', [['Kick', 7]], 0, 1],
  ['the top', [['Closed hat', 0]], -1, 0],
  ['the bottom', [['Kick', 0]], 1, 0],
  ['the end of a short lane above', [['Kick', 7]], -1, 0],
  [
    'the end of a short lane inside the selection',
    [
      ['Closed hat', 2],
      ['Kick', 2],
    ],
    0,
    1,
  ],
])('moves nothing over %s', (_, corners, rowsBy, stepsBy) => {
  show('hat |x-------|\nsnare --x\nkick |x------x|');
  select(...corners);
  const before = currentProject();
  expect([selectionMoved(rowsBy, stepsBy), moveSelection(rowsBy, stepsBy)]).toEqual([undefined, false]);
  expect(currentProject()).toBe(before);
});

it('selects everything', () => {
  show('hat |xx|\nkick |x-------|');
  selectAll();
  expect(useView.getState()).toMatchObject({ anchor: cell('Closed hat', 0), cursor: cell('Kick', 7) });
});

it('selects nothing in a project with no drums', () => {
  showProject(createProject({ drums: [] }));
  selectAll();
  expect(useView.getState().anchor).toBeUndefined();
});
