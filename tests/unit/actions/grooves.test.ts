import { expect, it } from 'vitest';
import { addAsPattern, layerIn } from '../../../src/actions/grooves';
import { addEmptyPattern, patternOnShow } from '../../../src/actions/patterns';
import { checkProject } from '../../../src/formats/project/projectFile';
import { grooveFrom } from '../../../src/grooves/groove';
import { currentProject, edit, undo } from '../../../src/store/project';
import { hits, show, useFreshView } from '../store/onShow';

useFreshView();

const groove = grooveFrom('g', 'title "Polka"\ntempo 170\nmeter 2/4\nsnare |-X-X|', true);
const outline = () => [
  currentProject().bpm,
  currentProject().patterns.map(({ name }) => name),
  patternOnShow().name,
];

it('makes an empty project the groove, tempo and all', () => {
  show('kick |----|');
  addAsPattern(groove, undefined);
  expect([outline(), hits('Snare')]).toEqual([[170, ['Polka'], 'Polka'], '1v127 3v127']);
});

it('gives an empty project the groove’s kit, unless one was chosen', () => {
  const kits = ['', 'kit jazz\n'].map((line) => {
    show(`${line}kick |----|`);
    addAsPattern(grooveFrom('d', 'kit 808\nkick |x|', true), undefined);
    return currentProject().kit;
  });
  expect(kits).toEqual(['808', 'jazz']);
});

it('forgets that the empty pattern it replaces was the Fill button’s', () => {
  show('kick |----|');
  edit((project) => ({ ...project, fillPatternId: project.patterns[0].id }));
  addAsPattern(groove, undefined);
  expect(checkProject(currentProject()).fillPatternId).toBeUndefined();
});

it('adds a groove beside other work, at that work’s tempo, as one step', () => {
  show('tempo 90\npattern A\nkick |x---|');
  const before = currentProject();
  addAsPattern(groove, undefined);
  expect(outline()).toEqual([90, ['A', 'Polka'], 'Polka']);
  undo();
  expect(currentProject()).toBe(before);
});

it('layers a groove into the pattern on show', () => {
  show('tempo 90\npattern A\nsnare |x---|');
  layerIn(groove, undefined);
  expect([outline(), hits('Snare')]).toEqual([[90, ['A'], 'A'], '0 1v127 3v127']);
});

it('adds an empty pattern in the meter of the one on show, and shows it', () => {
  show('kick |x---|');
  addEmptyPattern();
  expect(patternOnShow()).toMatchObject({ name: 'Pattern 2', meter: { beats: 2, unit: 4 }, lanes: [] });
});
