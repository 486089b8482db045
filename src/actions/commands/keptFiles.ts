import { canKeepFiles, useKeptFiles, type KeptKind } from '../../store/fileJobs';
import { defineCommands, type CommandSpec } from './command';

const keptFiles = (): Promise<typeof import('../export/keptFiles')> => import('../export/keptFiles');

function needsFileAccess(): string | undefined {
  return canKeepFiles()
    ? undefined
    : 'This browser cannot write to a file that you choose. Chrome and Edge can.';
}

function stops(kind: KeptKind, name: string): CommandSpec {
  return {
    name,
    needsBrowser: true,
    unavailable: () => (useKeptFiles.getState()[kind] ? undefined : 'No such file is being kept up to date.'),
    run: async () => (await keptFiles()).stopKeeping(kind),
  };
}

export const keptFileCommands = defineCommands('keptFiles', 'Files on disk', {
  keepMidi: {
    name: 'Keep a MIDI file up to date…',
    synonyms: 'daw link sync watch folder',
    needsBrowser: true,
    unavailable: needsFileAccess,
    run: async () => (await keptFiles()).keepMidiFile(),
  },
  saveAs: {
    name: 'Save to another file…',
    synonyms: 'save as disk project',
    keys: ['Ctrl+Shift+S'],
    needsBrowser: true,
    unavailable: needsFileAccess,
    run: async () => (await keptFiles()).saveProjectAs(),
  },
  stopMidi: stops('midi', 'Stop updating the MIDI file'),
  stopProject: stops('project', 'Stop updating the project file'),
});
