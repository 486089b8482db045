import { blankProject } from '../../music/model/starter';
import { useProject } from '../../store/project';
import { openAsNew } from '../../store/storage/projects';
import { setView, type DialogId } from '../../store/view';
import { redoAndShow, undoAndShow } from '../history';
import { defineCommands, type CommandSpec } from './command';

/** The part of a command that opens a dialog. */
export function opensDialog(dialog: DialogId): Pick<CommandSpec, 'needsBrowser' | 'run'> {
  return { needsBrowser: true, run: () => setView({ dialog }) };
}

export const projectCommands = defineCommands('project', 'Project', {
  undo: {
    name: 'Undo',
    keys: ['Ctrl+Z'],
    unavailable: () => (useProject.getState().past.length > 0 ? undefined : 'There is nothing to undo.'),
    run: undoAndShow,
  },
  redo: {
    name: 'Redo',
    keys: ['Ctrl+Shift+Z', 'Ctrl+Y'],
    unavailable: () => (useProject.getState().future.length > 0 ? undefined : 'There is nothing to redo.'),
    run: redoAndShow,
  },
  new: {
    name: 'New project',
    synonyms: 'blank empty',
    needsBrowser: true,
    run: () => openAsNew(blankProject()),
  },
  list: { name: 'Projects', synonyms: 'recent backup restore', ...opensDialog('projects') },
  save: {
    name: 'Save as a project file',
    keys: ['Ctrl+S'],
    needsBrowser: true,
    run: async () => (await import('../export/keptFiles')).saveProject(),
  },
  downloadMidi: {
    name: 'Download MIDI',
    synonyms: 'mid daw',
    needsBrowser: true,
    run: async () => (await import('../export/midiFiles')).downloadMidi(),
  },
  export: { name: 'Export', synonyms: 'wav mp3 audio stems bounce render zip ppq', ...opensDialog('export') },
  share: { name: 'Share', synonyms: 'link url send', ...opensDialog('share') },
  search: { name: 'Search commands', keys: ['Ctrl+K'], ...opensDialog('search') },
  help: { name: 'Help and shortcuts', synonyms: 'keys manual', keys: ['?'], ...opensDialog('help') },
});
