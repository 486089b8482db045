import { setSettings, useSettings, type Settings } from '../../store/settings';
import { setView, showScreen, useView, type PanelId, type Screen } from '../../store/view';
import { defineCommands, type CommandSpec } from './command';
import { opensDialog } from './project';

function showsScreen(screen: Screen): Pick<CommandSpec, 'isOn' | 'run'> {
  return { isOn: () => useView.getState().screen === screen, run: () => showScreen(screen) };
}

function showsPanel(panel: PanelId): Pick<CommandSpec, 'run'> {
  return { run: () => setView({ panel }) };
}

export const viewCommands = defineCommands('view', 'View', {
  beat: { name: 'Beat view', synonyms: 'grid steps sequencer', ...showsScreen('beat') },
  song: { name: 'Song view', synonyms: 'arrange timeline', ...showsScreen('song') },
  live: { name: 'Live view', synonyms: 'perform pads jam', ...showsScreen('live') },
  practice: { name: 'Practice view', synonyms: 'learn exercise count-in', ...showsScreen('practice') },
  grooves: { name: 'Grooves', synonyms: 'library presets styles browse', ...showsPanel('grooves') },
  text: { name: 'Text', synonyms: 'notation tab type', ...showsPanel('text') },
  mixer: { name: 'Mixer', synonyms: 'volume pan reverb effects', ...showsPanel('mixer') },
  midi: { name: 'MIDI settings', synonyms: 'clock sync input output map learn', ...showsPanel('midi') },
  kits: { name: 'Kits', synonyms: 'sounds samples get download free sfz hydrogen', ...opensDialog('kits') },
});

function setsTheme(theme: Settings['theme']): Omit<CommandSpec, 'name'> {
  return {
    synonyms: 'appearance colours mode',
    needsBrowser: true,
    isOn: () => useSettings.getState().theme === theme,
    run: () => setSettings({ theme }),
  };
}

export const themeCommands = defineCommands('theme', 'View', {
  dark: { name: 'Dark theme', ...setsTheme('dark') },
  light: { name: 'Light theme', ...setsTheme('light') },
  system: { name: 'System theme', ...setsTheme('system') },
});
