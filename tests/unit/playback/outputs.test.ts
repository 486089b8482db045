import { describe, expect, it } from 'vitest';
import { patchDrum } from '../../../src/music/edit/drums';
import { findPorts } from '../../../src/playback/midi/findPorts';
import { orderFaults } from './rig';
import { output, port, studio } from './studio';

const BEAT = 'snare |-x-x|\nkick |x-x-|';
const [SNARE, KICK] = ['d1', 'd2'];
const onlyNotes = (got) => got.filter(([status]) => status >> 4 === 9);
const gapsOf = (times) => times.slice(1).map((ms, index) => ms - times[index]);

describe('several outputs', () => {
  async function twoDevices(second = {}) {
    const outputs = [
      output('Drum machine', { sendClock: true }),
      output('Sampler', { map: 'pads', ...second }),
    ];
    const set = await studio(BEAT, { outputs });
    set.app.edit(patchDrum(SNARE, { devices: [2] }));
    set.app.edit(patchDrum(KICK, { devices: [1, 2] }));
    await set.play();
    return set;
  }

  it('each play their own drums, with their own map, channel, offset and clock', async () => {
    const { runTo, got } = await twoDevices({ channel: 3, offsetMs: -20 });
    runTo(1100);
    expect(onlyNotes(got('Drum machine'))).toEqual([
      [0x99, 36, 100, 0],
      [0x99, 36, 100, 1000],
    ]);
    expect(got('Drum machine')[0]).toEqual([0xfa, -2]);
    expect(got('Sampler')).toEqual([
      [0x92, 36, 100, -20],
      [0x92, 37, 100, 480],
      [0x92, 36, 100, 980],
    ]);
  });

  it('play on when one fails, which is reported until it works again', async () => {
    const { runTo, got, midi, troubles } = await twoDevices();
    midi.failing = 'Drum machine';
    await runTo(1100);
    expect(got('Sampler').map((message) => message.at(-1))).toEqual([0, 500, 1000]);
    expect(troubles()).toEqual([expect.stringContaining('Sending to “Drum machine” failed')]);
    midi.failing = false;
    await runTo(1200);
    expect(troubles()).toEqual([]);
  });

  it('play on when one is unplugged, and it rejoins in step', async () => {
    const { runTo, got, midi, troubles } = await twoDevices();
    runTo(200);
    midi.unplug('Drum machine');
    runTo(700);
    expect(troubles()).toEqual([expect.stringContaining('“Drum machine” was unplugged')]);
    midi.plugIn('Drum machine');
    runTo(1100);
    expect(troubles()).toEqual([]);
    expect(got('Sampler').map((message) => message.at(-1))).toEqual([0, 500, 1000]);
    expect(
      got('Drum machine')
        .filter(([status]) => status !== 0xf8)
        .slice(2),
    ).toEqual([
      [0xf2, 6, 0, 746],
      [0xfb, 748],
      [0x99, 36, 100, 1000],
    ]);
  });

  it('send one clock when they share a port', async () => {
    const shared = output('Drum machine', { sendClock: true });
    const { play, runTo, got } = await studio(BEAT, { outputs: [shared, { ...shared, channel: 2 }] });
    await play();
    runTo(1000);
    expect(got().filter(([status, ms]) => status === 0xf8 && ms < 500)).toHaveLength(24);
  });

  it('begin from the one output, map, offset and clock that an earlier version stored', async () => {
    const { app, play, runTo, got } = await studio(BEAT, {
      noteMap: 'channels',
      offsetMs: 10,
      sendClock: true,
    });
    app.addOutput();
    await play();
    runTo(100);
    expect([got()[0], onlyNotes(got())]).toEqual([[0xfa, 8], [[0x90, 60, 100, 10]]]);
  });
});

it('keeps the clock even from before Play, through a count-in, to after Stop', async () => {
  const settings = { sendClock: true, clockWhileStopped: true, countInBars: 1 };
  const { app, play, runTo, run, arrived } = await studio(BEAT, settings);
  await play();
  runTo(500);
  app.stopPlaying();
  run(500);
  const clock = arrived().filter(({ bytes }) => bytes[0] >= 0xf0);
  const pulses = clock.filter(({ bytes }) => bytes[0] === 0xf8);
  const gaps = gapsOf(pulses.map(({ timestamp }) => timestamp));
  expect(gaps.length).toBeGreaterThan(150);
  expect(gaps).toEqual(gaps.map(() => expect.closeTo(500 / 24, 2)));
  const start = clock.findIndex(({ bytes }) => bytes[0] === 0xfa);
  expect(clock[start + 1].ms).toBe(0);
  expect(clock.map(({ bytes }) => bytes[0]).filter((status) => status !== 0xf8)).toEqual([0xfa, 0xfc]);
  expect(clock.at(-1).bytes).toEqual([0xf8]);
});

describe('ports', () => {
  it('are found by name when the ids have moved, and never by id alone', async () => {
    const { app, midi } = await studio(BEAT, { output: port('Drum machine', 'out-1') });
    midi.renumber(['Sampler', 'Drum machine']);
    app.sendTestNote(0);
    expect(midi.sent.map((message) => message.port)).toEqual(['Drum machine', 'Drum machine']);
    midi.renumber(['Sampler']);
    expect(() => app.sendTestNote(0)).toThrow('choose an output');
  });

  it('that share a name are told apart by id, and not both given to one choice', () => {
    const twins = [port('USB MIDI', 'a'), port('USB MIDI', 'b')];
    expect(findPorts(twins, [port('USB MIDI', 'x'), port('USB MIDI', 'a')])).toEqual([twins[1], twins[0]]);
    expect(findPorts([twins[0]], twins)).toEqual([twins[0], undefined]);
  });

  it('that share a name are two devices: changing over stops one and starts the other', async () => {
    const { app, midi, play, runTo, got } = await studio(BEAT, { sendClock: true });
    midi.renumber(['Drum machine', 'Drum machine']);
    await play();
    runTo(200);
    app.patchOutput(0, { port: port('Drum machine', 'out-2') });
    runTo(600);
    expect(
      got()
        .map(([status]) => status)
        .filter((status) => status > 0xf8)
        .sort(),
    ).toEqual([0xfa, 0xfb, 0xfc]);
  });

  it('that came with no statechange are listed on looking again, while the clock runs on', async () => {
    const { app, midi, play, runTo, got } = await studio(BEAT, { sendClock: true });
    const names = () => app.usePorts.getState().outputs.map(({ name }) => name);
    midi.silent = true;
    await play();
    runTo(300);
    midi.plugIn('Synth');
    expect(names()).not.toContain('Synth');
    await app.connectMidi();
    runTo(1100);
    expect(names()).toContain('Synth');
    expect(
      got()
        .filter(([status]) => status !== 0xf8)
        .map((message) => message.at(-1)),
    ).toEqual([-2, 0, 500, 1000]);
  });

  it('are no longer reported unplugged once another is chosen', async () => {
    const { app, midi, troubles } = await studio(BEAT);
    midi.unplug('Drum machine');
    expect(troubles()).toHaveLength(1);
    app.patchOutput(0, { port: port('Sampler') });
    expect(troubles()).toEqual([]);
  });
});

it.each([
  ['xg', 0, 127],
  ['gm2', 0, 120],
  ['gs', 127, 0],
  ['xg', 126, 126],
])(
  'after a %s reset with bank %i set, a kit is sent from bank %i, in a sure order',
  async (deviceReset, bankMsb, bank) => {
    const { app, arrived } = await studio(BEAT, { deviceReset, bankMsb, kitProgram: 9 });
    await app.resetDevice(0);
    app.chooseKit(0);
    expect(
      arrived()
        .slice(1)
        .map(({ bytes }) => bytes),
    ).toEqual([
      [0xb9, 0, bank],
      [0xb9, 32, 0],
      [0xc9, 8],
    ]);
  },
);

describe('sending ahead', () => {
  const HATS = 'hat (x)*16';
  const FIREFOX = { userAgent: 'Gecko/1 Firefox/153' };
  const leadsMs = (messages) =>
    messages.filter(({ bytes }) => bytes[0] === 0x99).map(({ timestamp, sentAt }) => timestamp - sentAt);

  it('loses nothing to 800 ms freezes in a hidden tab, and is short again once it is shown', async () => {
    const { play, run, freeze, got, page, midi } = await studio(HATS, { sendClock: true });
    await play();
    document.hidden = true;
    page.dispatchEvent(new Event('visibilitychange'));
    for (let round = 0; round < 4; round++) {
      freeze(800);
      run(100);
    }
    const times = onlyNotes(got()).map((message) => message.at(-1));
    expect(times).toEqual(Array.from({ length: 37 }, (_, index) => index * 125));
    expect(got().filter(([status]) => status > 0xf8)).toHaveLength(1);
    document.hidden = false;
    midi.sent.length = 0;
    run(2000);
    expect(Math.max(...leadsMs(midi.sent))).toBeLessThanOrEqual(150);
  });

  it('is only as far as needed in Firefox, which yet loses nothing to 100 ms freezes', async () => {
    const { play, run, freeze, arrived, got, midi } = await studio(HATS, {}, FIREFOX);
    await play();
    run(2000);
    expect(Math.max(...leadsMs(midi.sent))).toBeLessThanOrEqual(40);
    for (let round = 0; round < 10; round++) {
      freeze(100);
      run(220);
    }
    const errorsMs = got().map((message, index) => message.at(-1) - index * 125);
    expect(errorsMs.length).toBeGreaterThan(40);
    // Only the first two freezes come unforeseen, and they are over by the 23rd note.
    expect(errorsMs.slice(22).filter((ms) => ms !== 0)).toEqual([]);
    expect(Math.max(...errorsMs)).toBeLessThan(100);
    expect(orderFaults(arrived())).toEqual([]);
  });
});

it('never asks Firefox on Linux for its latency, which can freeze the page', async () => {
  const userAgent = 'Mozilla/5.0 (X11; Linux x86_64; rv:153.0) Gecko/20100101 Firefox/153.0';
  const { audio, play, runTo, got } = await studio('kick |xxxx|', {}, { userAgent });
  const ask = () => expect.unreachable('It was asked.');
  Object.defineProperties(audio.context, { outputLatency: { get: ask }, getOutputTimestamp: { get: ask } });
  await play();
  runTo(1000);
  expect(got().map(([, , , ms]) => ms)).toEqual([0, 500, 1000]);
});
