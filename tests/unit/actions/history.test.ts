import { expect, it } from 'vitest';
import { setCell } from '../../../src/actions/cells';
import { redoAndShow, undoAndShow } from '../../../src/actions/history';
import { showProject } from '../../../src/store/project';
import { showBarAt, showPattern, useView } from '../../../src/store/view';
import { project } from '../helpers';
import { cell, said, useFreshView } from '../store/onShow';

useFreshView();

const PATTERNS = 'pattern A\nkick |x-------|\npattern B\nkick |x---x---|';

it('shows and names a pattern that an undo or a redo changes out of sight', () => {
  showProject(project(PATTERNS));
  setCell(cell('Kick', 2), true);
  for (const [step, verb] of [
    [undoAndShow, 'Undid'],
    [redoAndShow, 'Redid'],
  ]) {
    showPattern('p2');
    step();
    expect([useView.getState().patternId, said()]).toEqual(['p1', [`${verb} a change to “A”.`]]);
  }
});

it('says nothing of a change that is on show', () => {
  showProject(project(PATTERNS));
  setCell(cell('Kick', 2), true);
  undoAndShow();
  expect(said()).toEqual([]);
});

it('goes to the bar of a song that an undo changes', () => {
  showProject(project(`${PATTERNS}\nsong A x8, B x8`));
  showBarAt(8 * 3840);
  setCell(cell('Kick', 2), true);
  showBarAt(0);
  undoAndShow();
  expect([useView.getState().shownTick, said()]).toEqual([8 * 3840, ['Undid a change at bar 9.']]);
});
