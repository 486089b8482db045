import { afterEach, vi } from 'vitest';
import { arrivalOrder, installFakeMidi } from '../../browser/support/fakeMidi';
import { project } from '../helpers';
import { recordingQueue } from './rig';

export const LATENCY_MS = 30;
const PULSE_MS = 20;

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** Stands in for Web Audio. Its clock is the page's, and what it plays is heard `LATENCY_MS` later. */
function fakeAudio() {
  const audio = {
    heard: [],
    clicked: [],
    byHand: [],
    prepared: [],
    loaded: Promise.resolve(),
    playable: Promise.resolve(),
    context: {
      state: 'running',
      get currentTime() {
        return performance.now() / 1000;
      },
      getOutputTimestamp: () => ({
        contextTime: (performance.now() - LATENCY_MS) / 1000,
        performanceTime: performance.now(),
      }),
    },
    get earliestSeconds() {
      return performance.now() / 1000;
    },
    wake: async () => {},
    setProject() {},
    prepare: (drums) => (audio.prepared = drums),
    audition: (drum, velocity, pedal) => audio.byHand.push({ name: drum.name, velocity, pedal }),
    choke: (drum) => audio.byHand.push({ choked: drum.name }),
    movePedal: (pedal) => audio.byHand.push({ pedal }),
  };
  return Object.assign(audio, { voices: recordingQueue(audio.heard), clicks: recordingQueue(audio.clicked) });
}

export const port = (name, id = 'an old id') => ({ id, name });
export const output = (name, detail = {}) => ({
  port: port(name),
  map: 'none',
  offsetMs: 0,
  sendClock: false,
  ...detail,
});

/** The stores, the actions and the player, joined as in the page, on fake ports and a clock that the test turns. */
export async function studio(source, settings = {}, { userAgent = 'Chrome/1' } = {}) {
  const audio = fakeAudio();
  let pulse;
  vi.resetModules();
  vi.doMock('../../../src/playback/audio/AudioOutput', () => ({
    AudioOutput: function (events) {
      pulse = events.onPulse;
      return audio;
    },
  }));
  const page = new EventTarget();
  vi.stubGlobal('window', {});
  vi.stubGlobal('navigator', { userAgent });
  vi.stubGlobal('document', { hidden: false });
  vi.stubGlobal('addEventListener', page.addEventListener.bind(page));
  installFakeMidi();
  const { midi } = window;
  const app = Object.assign(
    {},
    ...(await Promise.all([
      import('../../../src/actions/devices/outputs'),
      import('../../../src/actions/devices/ports'),
      import('../../../src/actions/devices/triggers'),
      import('../../../src/actions/play/player'),
      import('../../../src/actions/play/startPlayer'),
      import('../../../src/store/ports'),
      import('../../../src/actions/devices/midiLearn'),
      import('../../../src/actions/play/handStrokes'),
      import('../../../src/actions/play/songPlayback'),
      import('../../../src/actions/play/liveControls'),
      import('../../../src/actions/practice/choices'),
      import('../../../src/actions/practice/playAlong'),
      import('../../../src/actions/practice/tapTest'),
      import('../../../src/store/loadedMaps'),
      import('../../../src/store/notices'),
      import('../../../src/store/practice'),
      import('../../../src/store/project'),
      import('../../../src/store/settings'),
      import('../../../src/store/view'),
    ])),
  );
  await app.loadBuiltInMaps();
  app.showProject(typeof source === 'string' ? project(source) : source);
  app.useSettings.setState({
    output: port('Drum machine'),
    input: port('E-kit'),
    recordCountInBars: 0,
    ...settings,
  });
  app.startView();
  app.startPlayer();
  app.startPerforming();
  await app.connectMidi();
  vi.useFakeTimers({ toFake: ['performance', 'setTimeout', 'setInterval', 'clearInterval'] });

  const freeze = (ms) => void vi.advanceTimersByTime(ms);
  const run = (ms) => {
    for (let left = ms; left > 0; left -= PULSE_MS) {
      freeze(Math.min(left, PULSE_MS));
      pulse();
    }
  };
  run(1000);
  let zeroMs = 0;
  const arrived = (name = 'Drum machine') =>
    arrivalOrder(midi.sent.filter((message) => message.port === name)).map((message) => ({
      ...message,
      ms: Math.round(message.timestamp - zeroMs) + 0,
    }));
  return {
    app,
    midi,
    audio,
    page,
    run,
    freeze,
    arrived,
    /** Starts playing. From then on, times count from when the first beat is heard. */
    async play(start = app.togglePlaying) {
      start();
      await new Promise((resolve) => setImmediate(resolve));
      const { run: playing, bridge } = app.currentPlayer().transport;
      zeroMs = bridge.toPageMs(playing.tempo.secondsAt(playing.startTick));
    },
    runTo: (ms) => run(zeroMs + ms - performance.now()),
    /** As `[status, first, second, ms]`, without the note-offs. */
    got: (name) =>
      arrived(name)
        .filter(({ bytes }) => bytes[0] >> 4 !== 8)
        .map(({ bytes, ms }) => [...bytes, ms]),
    troubles: () =>
      app.useNotices
        .getState()
        .notices.filter(({ kind }) => kind === 'error')
        .map(({ message }) => message),
  };
}
