import { expect, it } from 'vitest';
import { divideStep, selectCell, setCell, showAlternate, toggleCell } from '../../../src/actions/cells';
import { parseNotation } from '../../../src/formats/ownText/parse';
import { notesBetween } from '../../../src/music/notes/notesBetween';
import { timelineOf } from '../../../src/music/time/timeline';
import { currentProject, showProject, undo } from '../../../src/store/project';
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

it('makes rolls of empty steps and of plain hits with the roll brush, and erases its own', () => {
  show('hat |X---|');
  setView({ brushStrokes: 3 });
  const rolls = () =>
    currentProject().patterns[0].lanes[0].hits.map((hit) => [hit.step, hit.velocity, hit.ratchet?.count]);
  for (const step of [0, 1]) toggleCell(cell('Closed hat', step));
  expect(rolls()).toEqual([
    [0, 127, 3],
    [1, 100, 3],
  ]);
  toggleCell(cell('Closed hat', 0));
  expect(rolls()).toEqual([[1, 100, 3]]);
});

it.each([
  ['a pattern', '', 'bar', [0, 1200, 1920]],
  ['one bar of a song', '\nsong A x2', 'bar', [0, 1200, 1920, 3840, 5760]],
  ['every repeat', '\nsong A x2', 'repeats', [0, 1200, 1920, 3840, 5040, 5760]],
])('draws a sixteenth in a row of eighths, in %s, as one step to undo', (_, song, reach, wanted) => {
  showProject(parseNotation(`pattern A\nkick |x---x---|${song}`).project);
  setView({ reach });
  const before = currentProject();
  toggleCell(divideStep(cell('Kick', 2), 1, 'click'), 'click');
  const project = currentProject();
  const scope = song ? { kind: 'song' } : { kind: 'pattern', patternId: project.patterns[0].id, passes: 1 };
  expect(notesBetween(project, timelineOf(project, scope), 0, 7680).map(({ tick }) => tick)).toEqual(wanted);
  undo();
  expect(currentProject()).toBe(before);
});
