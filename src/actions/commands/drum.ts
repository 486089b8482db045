import { laneOf } from '../../music/edit/change';
import { moveDrum, patchDrum, removeDrum, withDrum } from '../../music/edit/drums';
import { addAlternate } from '../../music/edit/lanes';
import { clear } from '../../music/edit/region';
import { ARTICULATIONS } from '../../music/maps/articulations';
import { createDrumFor } from '../../music/maps/drumArticulation';
import { VELOCITY } from '../../music/model/create';
import type { Drum } from '../../music/model/types';
import { sayDone } from '../../store/notices';
import { currentProject, edit } from '../../store/project';
import { currentRowRef, regionFor } from '../../store/selection';
import { setView, useView } from '../../store/view';
import { showAlternate } from '../cells';
import { patternOnShow } from '../patterns';
import { auditionIfStopped } from '../play/player';
import { defineCommands, type CommandSpec } from './command';

const NO_DRUM = 'Add a drum first.';

function cursorIndex(): number {
  return currentProject().drums.findIndex(({ id }) => id === useView.getState().cursor.drumId);
}

/** The drum of the row that the cursor is in. */
export function cursorDrum(): Drum | undefined {
  return currentProject().drums[cursorIndex()];
}

/** The part of a command that acts on the cursor's drum. */
export function onDrum(
  run: (drum: Drum, choice: string) => unknown,
): Pick<CommandSpec, 'unavailable' | 'run'> {
  return {
    unavailable: () => (cursorDrum() ? undefined : NO_DRUM),
    run(choice) {
      const drum = cursorDrum();
      return drum && run(drum, choice);
    },
  };
}

function moves(by: 1 | -1, atEnd: string): Pick<CommandSpec, 'unavailable' | 'run'> {
  return {
    unavailable: () =>
      !cursorDrum() ? NO_DRUM : currentProject().drums[cursorIndex() + by] ? undefined : atEnd,
    run: () => edit(moveDrum(cursorIndex(), cursorIndex() + by)),
  };
}

export function addDrum(articulationId: string): void {
  const [project, drum] = withDrum(currentProject(), createDrumFor('', articulationId));
  edit(() => project);
  setView({ cursor: { drumId: drum.id, step: 0 }, anchor: undefined });
  auditionIfStopped(drum, VELOCITY.normal);
}

export const drumCommands = defineCommands('drum', 'Drum', {
  add: {
    name: 'Add drum',
    synonyms: 'new row instrument',
    choices: () => ARTICULATIONS.map(({ id, name }) => [id, name]),
    run: addDrum,
  },
  mute: {
    name: 'Mute drum',
    isOn: () => cursorDrum()?.muted === true,
    ...onDrum(({ id, muted }) => edit(patchDrum(id, { muted: !muted }))),
  },
  solo: {
    name: 'Solo drum',
    isOn: () => cursorDrum()?.solo === true,
    ...onDrum(({ id, solo }) => edit(patchDrum(id, { solo: !solo }))),
  },
  up: { name: 'Move drum up', synonyms: 'reorder row', ...moves(-1, 'It is at the top.') },
  down: { name: 'Move drum down', synonyms: 'reorder row', ...moves(1, 'It is at the bottom.') },
  addAlternate: {
    name: 'Add an alternate row',
    synonyms: 'lane passes every second time',
    ...onDrum(({ id }) => {
      const index = laneOf(patternOnShow(), id).alternates.length;
      edit(addAlternate(currentRowRef(id)));
      showAlternate(id, index);
    }),
    unavailable: () =>
      useView.getState().barsId
        ? 'Alternates belong to a pattern. Add them in the Beat view.'
        : cursorDrum()
          ? undefined
          : NO_DRUM,
  },
  clear: { name: 'Clear row', synonyms: 'erase lane drum', ...onDrum(() => edit(clear(regionFor('lane')))) },
  remove: {
    name: 'Remove drum',
    synonyms: 'delete row lane',
    destroys: true,
    ...onDrum(({ id, name }) => {
      edit(removeDrum(id));
      sayDone(`Removed ${name} from every pattern. Undo brings it back.`);
    }),
  },
});
