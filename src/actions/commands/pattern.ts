import { clear } from '../../music/edit/region';
import { formatMeter } from '../../music/time/meter';
import { currentProject, edit } from '../../store/project';
import { regionFor } from '../../store/selection';
import { setView } from '../../store/view';
import { patternInGrid, addEmptyPattern, duplicatePattern, patternOnShow } from '../patterns';
import { choosePattern, stepPattern } from '../play/liveControls';
import { defineCommands, type CommandChoice } from './command';

const METERS = '2/4 3/4 4/4 5/4 6/4 7/4 5/8 6/8 7/8 9/8 10/8 11/8 12/8 13/8 15/16'.split(' ');
/** A long import has too many patterns for a menu, which offers those around the one on show. */
const NEIGHBOURS = 50;

function otherPatterns(): CommandChoice[] {
  const { patterns } = currentProject();
  const shown = patternOnShow();
  const index = patterns.indexOf(shown);
  return patterns
    .slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS)
    .filter((pattern) => pattern !== shown)
    .map(({ id, name }) => [id, name]);
}

function needsAnotherPattern(): string | undefined {
  return currentProject().patterns.length > 1 ? undefined : 'This is the only pattern.';
}

const rework = (): Promise<typeof import('../reworkPattern')> => import('../reworkPattern');

export const patternCommands = defineCommands('pattern', 'Pattern', {
  new: { name: 'New pattern', synonyms: 'add empty', run: addEmptyPattern },
  duplicate: { name: 'Duplicate pattern', synonyms: 'copy clone', run: duplicatePattern },
  rename: { name: 'Rename pattern', run: () => setView({ renamingPattern: true }) },
  addToSong: {
    name: 'Add to song',
    synonyms: 'arrange append',
    run: async () => (await rework()).appendSection(),
  },
  next: { name: 'Next pattern', keys: ['N'], run: () => stepPattern(1) },
  previous: { name: 'Previous pattern', keys: ['Shift+N'], run: () => stepPattern(-1) },
  choose: {
    name: 'Go to pattern',
    unavailable: needsAnotherPattern,
    choices: otherPatterns,
    run: (id) => choosePattern(currentProject().patterns.findIndex((pattern) => pattern.id === id)),
  },
  clear: {
    name: 'Clear pattern',
    synonyms: 'erase empty start over',
    run: () => edit(clear(regionFor('pattern'))),
  },
  double: {
    name: 'Double the length',
    synonyms: 'longer repeat bars',
    run: async () => (await rework()).double(),
  },
  adapt: {
    name: 'Adapt to time signature',
    synonyms: 'meter odd',
    choices: () =>
      METERS.filter((meter) => meter !== formatMeter(patternInGrid().meter)).map((meter) => [meter, meter]),
    run: async (meter) => (await rework()).adaptTo(meter),
  },
  layer: {
    name: 'Merge in a pattern',
    synonyms: 'layer combine',
    unavailable: needsAnotherPattern,
    choices: otherPatterns,
    run: async (id) => (await rework()).mergeIn(id),
  },
  delete: {
    name: 'Delete pattern',
    synonyms: 'remove',
    destroys: true,
    unavailable: needsAnotherPattern,
    run: async () => (await rework()).deletePattern(),
  },
});
