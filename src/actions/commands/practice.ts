import { setPractice, usePractice } from '../../store/practice';
import { showScreen, useView } from '../../store/view';
import { defineCommands } from './command';

const SPEEDS = [50, 60, 70, 80, 90, 100, 110, 120];

export const practiceCommands = defineCommands('practice', 'Practice', {
  speed: {
    name: 'Practice speed',
    synonyms: 'slow down faster',
    choices: () => SPEEDS.map((percent) => [`${percent}`, `${percent}%`]),
    run: (percent) => setPractice({ speedPercent: Number(percent) }),
  },
  playAlong: {
    name: 'Play along',
    synonyms: 'judge timing accuracy e-kit',
    needsBrowser: true,
    isOn: () => usePractice.getState().playingAlong,
    run: async () =>
      (await import('../practice/playAlong')).setPlayingAlong(!usePractice.getState().playingAlong),
  },
  trainer: {
    name: 'Speed trainer',
    synonyms: 'faster gradually',
    needsBrowser: true,
    isOn: () => useView.getState().training,
    run: async () => (await import('../practice/choices')).setTraining(!useView.getState().training),
  },
  leaveOut: {
    name: 'Leave my part out',
    synonyms: 'mute minus one',
    isOn: () => usePractice.getState().leavingOut,
    run: () => setPractice(({ leavingOut }) => ({ leavingOut: !leavingOut })),
  },
  tapTest: {
    name: 'Measure input latency',
    synonyms: 'tap test calibrate lag delay',
    needsBrowser: true,
    async run() {
      showScreen('practice');
      await (await import('../practice/tapTest')).startTapTest();
    },
  },
});
