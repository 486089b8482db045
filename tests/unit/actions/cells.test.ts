import { expect, it } from 'vitest';
import { selectCell, setCell, showAlternate, toggleCell } from '../../../src/actions/cells';
import { undo } from '../../../src/store/project';
import { setView, useView } from '../../../src/store/view';
import { cell, hits, show, useFreshView } from '../store/onShow';

useFreshView();

it('toggles a step at the brush’s velocity, and puts the cursor there', () => {
  show('kick |x---|');
  setView({ brushVelocity: 40 });
  expect([toggleCell(cell('Kick', 0)), toggleCell(cell('Kick', 2))]).toEqual([false, true]);
  expect([hits('Kick'), useView.getState().cursor]).toEqual(['2v40', cell('Kick', 2)]);
});

it('paints the alternate on show, a drag being one step to undo', () => {
  show('kick |x---|\nkick on 2 |-x--|');
  showAlternate(cell('Kick', 0).drumId, 0);
  for (const step of [2, 3]) setCell(cell('Kick', step), true, 'drag');
  expect([hits('Kick'), hits('Kick', 0)]).toEqual(['0', '1 2 3']);
  undo();
  expect(hits('Kick', 0)).toBe('1');
});

it('stretches a selection from where it began', () => {
  show('kick |x---|');
  for (const step of [1, 2, 3]) selectCell(cell('Kick', step), step > 1);
  expect(useView.getState()).toMatchObject({ anchor: cell('Kick', 1), cursor: cell('Kick', 3) });
  selectCell(cell('Kick', 0), false);
  expect(useView.getState().anchor).toBeUndefined();
});
