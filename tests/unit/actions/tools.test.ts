import { expect, it } from 'vitest';
import { patternCommands } from '../../../src/actions/commands/pattern';
import { toolCommands } from '../../../src/actions/commands/tools';
import { projectOf } from '../../../src/grooves/groove';
import { BUILT_IN_GROOVES } from '../../../src/grooves/builtIn';
import { repeatIntoBars } from '../../../src/music/edit/repeatIntoBars';
import { busier, simpler } from '../../../src/music/drummer/vary';
import { setCell } from '../../../src/actions/cells';
import { cutSelection, pasteAtSelection } from '../../../src/actions/clipboard';
import { currentProject, edit, showProject } from '../../../src/store/project';
import { notesOf, project } from '../helpers';
import { cell, hits, said, select, show, useFreshView } from '../store/onShow';

useFreshView();

const strokes = () => notesOf(currentProject()).map(({ tick, note }) => `${note}@${tick}`);

it('quantises a played flam to a hit with its grace note', () => {
  showProject(project('snare |--x-----|'));
  edit((source) => {
    const [pattern] = source.patterns;
    const played = [
      { step: 2, velocity: 50, nudgeTicks: -25 },
      { step: 2, velocity: 110, nudgeTicks: 15 },
    ];
    return { ...source, patterns: [{ ...pattern, lanes: [{ ...pattern.lanes[0], hits: played }] }] };
  });
  toolCommands.quantise.run('');
  expect([strokes(), said()]).toEqual([['38@920', '38@960'], []]);
});

it('says when quantising merges hits', () => {
  showProject(project('snare |x[+700]x--|'));
  toolCommands.quantise.run('');
  expect([strokes(), said()]).toEqual([
    ['38@960'],
    [expect.stringContaining('1 hit landed on a louder one')],
  ]);
});

it('quantises and clears every drum when none is selected', () => {
  showProject(project('snare |-x[+20]--|\nkick |x[+30]---|'));
  toolCommands.quantise.run('');
  expect(strokes()).toEqual(['36@0', '38@960']);
  patternCommands.clear.run('');
  expect(strokes()).toEqual([]);
});

it('does not bring a cleared beat back when the pattern grows again', () => {
  showProject(project('snare |-x-x|\nkick |x-x-|'));
  const { id } = currentProject().patterns[0];
  edit(repeatIntoBars(id, 2));
  edit(repeatIntoBars(id, 1));
  patternCommands.clear.run('');
  setCell(cell('Kick', 0), true);
  edit(repeatIntoBars(id, 2));
  expect(strokes()).toEqual(['36@0', '36@3840']);
});

it('pastes two rows at the bottom row without dropping one, and says where they went', () => {
  show('hat |x-------|\nsnare |-x------|\nkick |--------|');
  select(['Snare', 1], ['Closed hat', 0]);
  cutSelection();
  select(['Kick', 4]);
  pasteAtSelection();
  expect([hits('Snare'), hits('Kick'), said()]).toEqual([
    '4',
    '5',
    [expect.stringContaining('start at Snare')],
  ]);
});

it('makes Second line busier, before and after Simpler', () => {
  const source = projectOf(BUILT_IN_GROOVES.find(({ name }) => name === 'Second line'));
  const { id } = source.patterns[0];
  for (let seed = 1; seed <= 8; seed++)
    for (const from of [source, simpler(id, seed)(source)])
      expect(notesOf(busier(id, seed)(from)).length).toBeGreaterThan(notesOf(from).length);
});
