import { expect, it } from 'vitest';
import { COMMANDS } from '../../../src/actions/commands';
import { commandForKey, runCommand } from '../../../src/actions/commands/command';
import { projectCommands } from '../../../src/actions/commands/project';
import { findCommands } from '../../../src/actions/commands/search';
import { toolCommands } from '../../../src/actions/commands/tools';
import { setView } from '../../../src/store/view';
import { cell, hits, show, useFreshView } from '../store/onShow';

useFreshView();

const press = (key: string, held = {}) => ({
  key,
  ctrlKey: false,
  metaKey: false,
  altKey: false,
  shiftKey: false,
  ...held,
});
const repeated = (words: string[]) => words.filter((word, index) => words.indexOf(word) < index);

it('gives no two commands one id, one name or one shortcut', () => {
  expect(repeated(COMMANDS.map(({ id }) => id))).toEqual([]);
  expect(repeated(COMMANDS.map(({ area, name }) => `${area}: ${name}`))).toEqual([]);
  expect(
    repeated(COMMANDS.flatMap(({ keys = [], keysIn }) => keys.map((key) => `${keysIn} ${key}`))),
  ).toEqual([]);
});

it.each([
  [press('z', { metaKey: true }), undefined, 'project.undo'],
  [press('Z', { ctrlKey: true, shiftKey: true }), undefined, 'project.redo'],
  [press('?', { shiftKey: true }), undefined, 'project.help'],
  [press('ArrowLeft', { altKey: true }), 'grid', 'hits.left'],
  [press('a'), 'grid', 'hits.accent'],
  [press('a'), undefined, undefined],
] as const)('finds the command for %j in %s', (key, keysIn, id) => {
  expect(commandForKey(COMMANDS, key, keysIn)?.id).toBe(id);
});

it('refuses with the reason when a command is unavailable', () => {
  show('kick |x---|');
  expect(() => runCommand(projectCommands.redo)).toThrow('There is nothing to redo.');
});

it('applies a tool to the whole pattern, unless a drum or a range is selected', () => {
  show('snare |x---|\nkick |x---|');
  runCommand(toolCommands.rotateRight);
  expect([hits('Snare'), hits('Kick')]).toEqual(['1', '1']);
  setView({ inspector: 'drum', cursor: cell('Kick', 0) });
  runCommand(toolCommands.rotateRight);
  expect([hits('Snare'), hits('Kick')]).toEqual(['1', '2']);
});

it.each([
  ['quantize', 'Quantise'],
  ['ratchet', 'Roll'],
  ['practise', 'Practice view'],
  ['click', 'Metronome'],
  ['dark', 'Dark theme'],
  ['adapt 7/8', 'Adapt to time signature: 7/8'],
  ['Quantise partly: ', 'Quantise partly: 25%'],
  ['xylophone', undefined],
])('finds “%s” as %s', (words, name) => {
  show('kick |x---|');
  expect(findCommands(COMMANDS, words)[0]?.name).toBe(name);
});

it('finds every command by its name', () => {
  const lost = COMMANDS.filter(
    (one) => !findCommands(COMMANDS, one.name).some(({ command }) => command === one),
  );
  expect(lost).toEqual([]);
});
