import type { ScoreExtension } from '../../formats/writers/scoreWriters';
import { setSettings, useSettings } from '../../store/settings';
import { setView, showScreen, useView } from '../../store/view';
import { defineCommands, type CommandSpec } from './command';

/** A smaller window has no room for both, so there the score takes the grid's place. */
const ROOM_FOR_BOTH = '(min-width: 761px) and (min-height: 700px)';

function toggleScore(): void {
  const { score, screen } = useView.getState();
  if (screen === 'practice') return showScreen('beat');
  if (screen === 'live') return showScreen('practice');
  setView({ score: score ? undefined : matchMedia(ROOM_FOR_BOTH).matches ? 'withGrid' : 'alone' });
}

/** The score must be on show to be printed, and prints itself once it is. */
function printScore(): void {
  if (!useView.getState().score) toggleScore();
  setView({ printWanted: true });
}

function savesAs(extension: ScoreExtension): Pick<CommandSpec, 'needsBrowser' | 'run'> {
  return {
    needsBrowser: true,
    run: async () => (await import('../score/downloadScore')).downloadShownScore(extension),
  };
}

export const scoreCommands = defineCommands('score', 'Score', {
  show: {
    name: 'Score',
    synonyms: 'sheet music notation chart staff',
    needsBrowser: true,
    isOn: () => useView.getState().score !== undefined,
    run: toggleScore,
  },
  withGrid: {
    name: 'Grid under the score',
    unavailable: () => (useView.getState().score ? undefined : 'Show the score first.'),
    isOn: () => useView.getState().score === 'withGrid',
    run: () => setView(({ score }) => ({ score: score === 'withGrid' ? 'alone' : 'withGrid' })),
  },
  oneVoice: {
    name: 'One voice',
    synonyms: 'stems up feet',
    needsBrowser: true,
    isOn: () => useSettings.getState().scoreInOneVoice,
    run: () => setSettings({ scoreInOneVoice: !useSettings.getState().scoreInOneVoice }),
  },
  print: {
    name: 'Print the score',
    synonyms: 'pdf paper',
    keys: ['Ctrl+P'],
    needsBrowser: true,
    run: printScore,
  },
  musicXml: {
    name: 'Save as MusicXML',
    synonyms: 'export musescore sibelius dorico',
    ...savesAs('.musicxml'),
  },
  svg: { name: 'Save as SVG', synonyms: 'export picture image', ...savesAs('.svg') },
  tab: { name: 'Save as drum tab', synonyms: 'export text', ...savesAs('.tab') },
});
