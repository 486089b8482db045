import { describe, expect, it } from 'vitest';
import { LATENCY_MS, output, port, studio } from './studio';

const BEAT = 'hat |----|\nsnare |----|\nkick |X-X-|';
const hitsOf = ({ app }, name) => {
  const { drums, patterns } = app.currentProject();
  const drum = drums.find((one) => one.name === name);
  return patterns[0].lanes.find(({ drumId }) => drumId === drum?.id)?.hits;
};
const struck = ({ audio }) => audio.byHand.filter(({ name }) => name).map(({ name }) => name);
const controlsOf = ({ app }) => app.currentProject().patterns[0].controls;

async function recording(source = BEAT, settings = {}) {
  const set = await studio(source, settings);
  set.app.setView({ recording: true });
  await set.play();
  const at = (ms, ...messages) => {
    set.runTo(ms);
    for (const bytes of messages) set.midi.receive(bytes);
  };
  return { ...set, at };
}

describe('pads', () => {
  it('all sound, lane or no lane, and leave the project alone', async () => {
    const set = await studio(BEAT, { inputMap: 'vdrums' });
    const before = set.app.currentProject();
    for (const key of [22, 26, 40, 44, 45, 53, 55]) set.midi.receive([0x99, key, 90]);
    expect(new Set(struck(set)).size).toBe(7);
    expect(set.audio.prepared.map(({ name }) => name)).toEqual(
      expect.arrayContaining(struck(set).filter((name) => !before.drums.some((drum) => drum.name === name))),
    );
    expect(set.app.currentProject()).toBe(before);
  });

  it('are read by the map of the output on the same device, and by no other output’s', async () => {
    const outputs = [output('Sampler', { map: 'addictive2' })];
    const set = await studio(BEAT, { outputs });
    set.midi.receive([0x99, 51, 90]);
    set.app.setSettings({ input: port('Sampler') });
    set.midi.receive([0x99, 51, 90], performance.now(), 'Sampler');
    expect(struck(set)).toEqual(['Ride', 'Closed hat']);
  });

  it('are heard only on the chosen channel', async () => {
    const set = await studio(BEAT, { inputChannel: 10 });
    set.midi.receive([0x90, 36, 90]);
    set.midi.receive([0x99, 38, 90]);
    expect(struck(set)).toEqual(['Snare']);
  });

  it('are recorded as what the input’s map says they are', async () => {
    const set = await recording(BEAT, { inputMap: 'vdrums' });
    set.at(500, [0x99, 47, 90]);
    const added = set.app.currentProject().drums.find(({ articulation }) => articulation);
    expect([added.articulation, hitsOf(set, added.name)]).toMatchObject(['tom4.rimshot', [{ velocity: 90 }]]);
  });

  it('sound once when played just ahead of their step, and then on every pass', async () => {
    const set = await recording(BEAT, { recordQuantised: true });
    set.at(420, [0x99, 38, 80]);
    set.runTo(2600);
    expect(struck(set)).toEqual(['Snare']);
    expect(set.audio.heard.filter(({ note }) => note === 38)).toHaveLength(1);
    expect(set.got().filter(([, key]) => key === 38)).toEqual([[0x99, 38, 80, 2500]]);
  });

  it('are told to listeners with the tick that was heard, recording or not', async () => {
    const { app, play, runTo, midi } = await studio(BEAT);
    const ticks = [];
    app.onStroke(({ drum, atMs }) => ticks.push([drum.name, app.placeHeardAt(atMs)?.tick]));
    midi.receive([0x99, 38, 80]);
    await play();
    runTo(510);
    midi.receive([0x99, 38, 80]);
    expect(ticks).toEqual([
      ['Snare', undefined],
      ['Snare', expect.closeTo(979.2)],
    ]);
  });

  it('go to Learn alone, once', async () => {
    const set = await studio(BEAT);
    const keys = [];
    set.app.learnNote((key) => keys.push(key));
    for (const bytes of [
      [0xb9, 7, 1],
      [0x92, 36, 90],
      [0x99, 38, 90],
    ])
      set.midi.receive(bytes);
    expect([keys, struck(set)]).toEqual([[{ note: 36, channel: 3 }], ['Snare']]);
  });
});

describe('controllers', () => {
  it('are recorded with key pressure, as one step to undo with the strokes', async () => {
    const set = await recording('crash |----|\nkick |x---|');
    const before = set.app.currentProject();
    set.at(250, [0xb9, 4, 90], [0xb9, 0, 1], [0xb9, 123, 0]);
    set.at(500, [0x99, 49, 100], [0xb9, 4, 20]);
    set.at(750, [0xa9, 49, 127]);
    set.app.stopPlaying();
    set.run(200);
    expect(controlsOf(set)).toEqual([
      {
        controller: 4,
        points: [
          { tick: 480, value: 90 },
          { tick: 960, value: 20 },
        ],
      },
      { controller: 'pressure', drumId: 'd1', points: [{ tick: 1440, value: 127 }] },
    ]);
    set.app.undo();
    expect(set.app.currentProject()).toBe(before);
  });

  it('move the built-in hat and choke its cymbals', async () => {
    const { midi, audio } = await studio(BEAT);
    for (const bytes of [
      [0xb9, 4, 30],
      [0x99, 42, 90],
      [0xa9, 49, 127],
      [0xa9, 49, 0],
    ])
      midi.receive(bytes);
    expect(audio.byHand).toEqual([
      { pedal: 30 },
      { name: 'Closed hat', velocity: 90, pedal: 30 },
      { choked: 'Crash' },
    ]);
  });

  it('replace an earlier pass only where they move', async () => {
    const set = await recording();
    for (const ms of [250, 1000]) set.at(ms, [0xb9, 20, 1]);
    for (const ms of [2125, 2375]) set.at(ms, [0xb9, 20, 2]);
    set.run(200);
    expect(controlsOf(set)[0].points.map(({ tick, value }) => [tick, value])).toEqual([
      [240, 2],
      [720, 2],
      [1920, 1],
    ]);
  });

  it('keep the pedal that a hat was struck with, though it was set before the take', async () => {
    const set = await recording(BEAT, { recordQuantised: true });
    set.app.setView({ recording: false });
    set.at(100, [0xb9, 4, 45]);
    set.app.setView({ recording: true });
    set.at(520, [0x99, 42, 100]);
    set.run(200);
    expect(controlsOf(set)).toEqual([{ controller: 4, points: [{ tick: 960, value: 45 }] }]);
  });
});

describe('thru', () => {
  const PLAYED = [
    [0xb9, 4, 70],
    [0x99, 38, 90],
    [0xa9, 49, 127],
  ];
  const bytesAt = (set, name) => set.got(name).map((message) => message.slice(0, 3));

  it('passes notes, controllers and pressure as they came to a device with the same map', async () => {
    const set = await studio(BEAT, { thru: true });
    for (const bytes of PLAYED) set.midi.receive(bytes);
    expect(bytesAt(set)).toEqual(PLAYED);
  });

  it('translates for a device with another map, which here has no pedal', async () => {
    const set = await studio(BEAT, {
      thru: true,
      inputMap: 'vdrums',
      outputs: [output('Drum machine', { map: 'gm' })],
    });
    for (const bytes of [
      [0xb9, 4, 70],
      [0x99, 55, 90],
    ])
      set.midi.receive(bytes);
    expect(bytesAt(set)).toEqual([[0x99, 49, 90]]);
  });

  it.each([[[0x99, 38, 90]], [[0xb9, 20, 5]]])('does not keep %j going round a loop', async (bytes) => {
    const set = await studio(BEAT, { thru: true });
    const queue = [bytes];
    set.midi.onSend = (message) => message.bytes[0] >> 4 !== 8 && queue.push(message.bytes);
    for (let round = 0; round < 20 && queue.length > 0; round++) {
      set.freeze(40);
      set.midi.receive(queue.shift());
    }
    expect(queue).toEqual([]);
  });
});

describe('echoes', () => {
  /** Everything sent comes back to an input 3 ms after it is due. */
  async function looped(inputName) {
    const set = await recording(BEAT, { input: port(inputName), output: port('Sampler') });
    let returned = 0;
    for (let ms = 0; ms < 4000; ms += 20) {
      set.runTo(ms);
      const due = set.arrived('Sampler').filter(({ timestamp }) => timestamp + 3 < performance.now());
      for (const { bytes, timestamp } of due.slice(returned))
        set.midi.receive(bytes, timestamp + 3, inputName);
      returned = due.length;
    }
    return set;
  }

  it('are not mistaken for strokes that match an accent, on another device', async () => {
    const set = await recording();
    for (const ms of [5, 1005, 2005, 3005]) {
      set.at(ms, [0x99, 36, 127]);
      set.at(ms + 100, [0x89, 36, 0]);
    }
    expect(struck(set)).toHaveLength(4);
    expect(hitsOf(set, 'Kick').map(({ nudgeTicks }) => nudgeTicks)).toEqual([10, 10]);
  });

  it('nor on the same device, once it has shown that it does not loop', async () => {
    const set = await recording(BEAT, { input: port('Sampler'), output: port('Sampler') });
    set.runTo(1005);
    set.midi.receive([0x99, 36, 127], performance.now(), 'Sampler');
    expect(struck(set)).toEqual(['Kick']);
  });

  it('from the same device are never played or recorded', async () => {
    expect(struck(await looped('Sampler'))).toEqual([]);
  });

  it('through another device are known after the first note', async () => {
    expect(struck(await looped('E-kit'))).toEqual(['Kick']);
  });
});

describe('following a clock', () => {
  const pulses = ({ midi, run }, count, bpm = 120) => {
    for (let pulse = 0; pulse < count; pulse++) {
      midi.receive([0xf8]);
      run(2500 / bpm);
    }
  };

  it('is in step from the first beat that can be, at a tempo that it did not expect', async () => {
    const set = await studio('hat (x)*16', { followClock: true });
    const startMs = performance.now();
    set.midi.receive([0xfa]);
    pulses(set, 25, 150);
    const heardMs = set.audio.heard.map(({ seconds }) => Math.round(seconds * 1000 + LATENCY_MS - startMs));
    expect(heardMs.slice(0, 5)).toEqual([0, 100, 200, 300, 400]);
    expect(
      set
        .got()
        .slice(0, 5)
        .map((message) => message.at(-1) - startMs),
    ).toEqual([0, 100, 200, 300, 400]);
  });

  it('joins in step when the sound starts only after Start', async () => {
    const set = await studio('hat (x)*16', { followClock: true });
    const { context } = set.audio;
    context.state = 'suspended';
    set.run(100);
    const startMs = performance.now();
    set.midi.receive([0xfa]);
    pulses(set, 3);
    context.state = 'running';
    context.getOutputTimestamp = () => ({
      contextTime: context.currentTime - 0.055,
      performanceTime: performance.now(),
    });
    pulses(set, 24);
    const heardMs = set.audio.heard.map(({ seconds }) => Math.round(seconds * 1000 + 55 - startMs));
    expect(heardMs.slice(0, 3)).toEqual([250, 375, 500]);
  });

  it('has no say once Follow is unticked', async () => {
    const set = await studio(BEAT, { followClock: true });
    set.midi.receive([0xfa]);
    pulses(set, 10);
    set.app.setSettings({ followClock: false });
    await set.play();
    pulses(set, 100);
    expect([set.app.useView.getState().playing, set.troubles()]).toEqual([true, []]);
  });

  it.each([
    ['the clock returns', (set) => pulses(set, 2)],
    ['Follow is unticked', ({ app }) => app.setSettings({ followClock: false })],
    ['Play is pressed', ({ play }) => play()],
  ])('says that it has disappeared, until %s', async (_, act) => {
    const set = await studio(BEAT, { followClock: true });
    set.midi.receive([0xfa]);
    pulses(set, 10);
    set.run(700);
    expect([set.app.useView.getState().playing, set.troubles()]).toEqual([
      false,
      [expect.stringContaining('disappeared')],
    ]);
    await act(set);
    set.run(20);
    expect(set.troubles()).toEqual([]);
  });
});

describe('triggers', () => {
  async function taught(...lessons) {
    const set = await studio('pattern A\nsnare |-x[fill]|\nkick |x-|\npattern B\nkick |xx|', {
      inputChannel: 10,
    });
    for (const [action, bytes] of lessons) {
      set.app.learnTrigger(action, () => {});
      set.midi.receive(bytes);
      if (bytes[0] >> 4 === 0xb) set.midi.receive([bytes[0], bytes[1], 0]);
    }
    const after = (ms, bytes) => {
      set.run(ms);
      set.midi.receive(bytes);
      return set.app.useView.getState();
    };
    return { ...set, after };
  }

  it('start and stop from a note, which is then not played', async () => {
    const set = await taught([{ action: 'play' }, [0x99, 38, 90]]);
    const states = [
      [0x99, 38, 5],
      [0x89, 38, 0],
      [0x99, 38, 99],
    ].map((bytes) => set.after(100, bytes).playing);
    expect([states, struck(set)]).toEqual([[true, true, false], []]);
  });

  it('choose a pattern by program change, on a channel that the filter shuts out', async () => {
    const set = await taught([{ action: 'pattern', place: 1 }, [0xc0, 0]]);
    expect([set.after(0, [0xc0, 1]).patternId, set.after(0, [0xc0, 0]).patternId]).toEqual(['p1', 'p2']);
  });

  it('mute once for a pedal’s whole sweep, and on each press of a button that never lets go', async () => {
    const set = await taught([{ action: 'mute', place: 0 }, [0xb0, 64, 127]]);
    const muted = () =>
      set.app
        .currentProject()
        .drums.filter((drum) => drum.muted)
        .map(({ name }) => name);
    for (const value of [30, 70, 100, 127]) set.after(10, [0xb0, 64, value]);
    expect(muted()).toEqual(['Kick']);
    set.after(1000, [0xb0, 64, 127]);
    expect(muted()).toEqual([]);
  });

  it('hold Fill while down, and latch it on a tap', async () => {
    const set = await taught([{ action: 'fill' }, [0x90, 60, 90]]);
    const steps = [
      [0, 90],
      [900, 0],
      [0, 90],
      [100, 0],
      [900, 90],
      [100, 0],
    ];
    expect(steps.map(([ms, velocity]) => set.after(ms, [0x90, 60, velocity]).fill)).toEqual([
      true,
      false,
      true,
      true,
      false,
      false,
    ]);
  });
});
