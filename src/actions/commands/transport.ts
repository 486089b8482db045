import { usePorts } from '../../store/ports';
import { setSettings, useSettings } from '../../store/settings';
import { setView, useView } from '../../store/view';
import { playSongFrom, stopAtPlace, togglePlaying } from '../play/songPlayback';
import { tapTempo } from '../play/tapTempo';
import { panic, playFrom } from '../play/player';
import { toggleFill } from '../play/liveControls';
import { defineCommands } from './command';

export const transportCommands = defineCommands('transport', 'Transport', {
  play: { name: 'Play or stop', synonyms: 'pause', keys: ['Space'], needsBrowser: true, run: togglePlaying },
  start: {
    name: 'Play from the top',
    synonyms: 'restart rewind',
    needsBrowser: true,
    run() {
      const { mode, loopedBars } = useView.getState();
      if (mode === 'song') playSongFrom(loopedBars?.fromTick ?? 0);
      else playFrom();
    },
  },
  stop: { name: 'Stop', needsBrowser: true, run: stopAtPlace },
  record: {
    name: 'Record',
    synonyms: 'overdub take arm',
    isOn: () => useView.getState().recording,
    run: () => setView(({ recording }) => ({ recording: !recording })),
  },
  metronome: {
    name: 'Metronome',
    synonyms: 'click',
    needsBrowser: true,
    isOn: () => useSettings.getState().metronome,
    run: () => setSettings({ metronome: !useSettings.getState().metronome }),
  },
  tap: { name: 'Tap tempo', synonyms: 'bpm', needsBrowser: true, run: () => tapTempo(performance.now()) },
  fill: { name: 'Play a fill', isOn: () => useView.getState().fill, run: toggleFill },
  connect: {
    name: 'Connect MIDI',
    synonyms: 'device hardware e-kit controller',
    needsBrowser: true,
    unavailable: () => (usePorts.getState().access === 'ready' ? 'MIDI is already connected.' : undefined),
    // Through its button: MIDI input runs commands from this list, so importing it here would make a circle.
    run: () => document.querySelector<HTMLElement>('.connect-midi')?.click(),
  },
  sound: {
    name: 'Built-in sound',
    synonyms: 'audio mute silence',
    needsBrowser: true,
    isOn: () => useSettings.getState().sound,
    run: () => setSettings({ sound: !useSettings.getState().sound }),
  },
  panic: { name: 'All notes off', synonyms: 'panic stuck', needsBrowser: true, run: panic },
});
