// What reaches the far end of the cable, through the browser's own MIDI backend, is what the downloaded file holds.
import {
  clockStory,
  expectEveryNoteEnded,
  expectNotes,
  expectOnTime,
  laps,
  pulseTimes,
} from './support/checks';
import { isOff, isOn } from './support/device';
import { expect, onWire, test } from './support/test';

const TICKS_A_PULSE = 40;

async function prepare({ app, device }, text, { clock = false } = {}) {
  await app.load(text);
  await app.connect();
  if (clock) {
    await app.click('tab', 'MIDI');
    await app.click('checkbox', 'Send clock');
  }
  return { file: await app.midiFile(), machine: device('Drum machine') };
}

async function playUntil(app, machine, noteCount) {
  await app.press('Play');
  await machine.untilNotes(noteCount);
  await app.press('Stop');
  await app.untilShown('button', 'Play');
  await machine.untilQuiet();
}

test(
  'a song arrives as its file holds it, with clock, through swing, flams, ratchets and changes of meter and tempo',
  onWire(async (wire) => {
    const { app, timing } = wire;
    const song = `tempo 151
      swing 60
      drum Boom note 35 channel 2
      pattern A
      hat   |x-5-x-5-x-5xx-o-|
      snare |----X--g----f--x[r2]|
      Boom  |X--x--x---x-----|
      pattern B 7/8
      ride  |xxxxxxx|
      Boom  |X-x-X[+30]--|
      song A, B
        tempo 180 at bar 1 beat 3
      song A`;
    const { file, machine } = await prepare(wire, song, { clock: true });
    await app.press('Play');
    await machine.untilNotes(1);
    await app.untilShown('button', 'Play');
    await machine.untilQuiet();

    const messages = machine.messages();
    expectNotes(timing, machine.notes(), file.notes);
    expectEveryNoteEnded(messages);
    expect(clockStory(messages)).toEqual(['start', file.endTick / TICKS_A_PULSE, 'stop']);
    // Pulses and notes are judged as one list, so that they are in step with each other too.
    const pulses = pulseTimes(messages);
    const onKey = (notes) => notes.filter(({ note }) => note === 35).map(({ ms }) => ms);
    expectOnTime(
      timing,
      [...pulses, ...onKey(machine.notes())],
      [...pulses.map((_, pulse) => file.msAt(pulse * TICKS_A_PULSE)), ...onKey(file.notes)],
    );
  }),
);

test(
  'a looped song with Send clock leaves the device running on every lap',
  onWire(async (wire) => {
    const { app, timing } = wire;
    const LAPS = 8;
    const song = 'tempo 200\npattern A 1/4\nkick |X-|\npattern B 1/4\nsnare |x5|\nsong A, B';
    const { file, machine } = await prepare(wire, song, { clock: true });
    await app.press('Loop');
    await playUntil(app, machine, LAPS * file.notes.length + 1);

    const expected = laps(file, LAPS);
    expectNotes(timing, machine.notes().slice(0, expected.length), expected);
    expectEveryNoteEnded(machine.messages());
    const story = clockStory(machine.messages());
    const lap = ['start', file.endTick / TICKS_A_PULSE, 'stop'];
    expect(story.slice(0, LAPS * lap.length)).toEqual(Array(LAPS).fill(lap).flat());
    expect(story.at(-1)).toBe('stop');
    const pulses = pulseTimes(machine.messages());
    expectOnTime(
      timing,
      pulses,
      pulses.map((_, pulse) => pulse * file.msAt(TICKS_A_PULSE)),
    );
  }),
);

test(
  'legato sixteenths each end before the next begins, and last their length, lap after lap',
  onWire(async (wire) => {
    const { app, timing } = wire;
    const { file, machine } = await prepare(wire, 'tempo 171\nhat (x[len240] 5[len240])*8');
    expect(file.notes.map(({ endTick }) => endTick)).toEqual(file.notes.map(({ tick }) => tick + 240));
    const expected = laps(file, 4);
    await playUntil(app, machine, expected.length + 1);

    expectNotes(timing, machine.notes().slice(0, expected.length), expected);
    expectEveryNoteEnded(machine.messages());
    const edges = machine
      .messages()
      .filter((message) => isOn(message) || isOff(message))
      .slice(0, 2 * expected.length);
    expect(edges.map(isOn)).toEqual(expected.flatMap(() => [true, false]));
    expectOnTime(
      timing,
      edges.map(({ ms }) => ms),
      expected.flatMap(({ ms }) => [ms, ms + file.msAt(240)]),
    );
  }),
);

test(
  'edits made while playing reach the device as the next download holds them, and disturb nothing else',
  onWire(async (wire) => {
    const { app, timing } = wire;
    const beat =
      'tempo 201\nhat |x-x-x-x-x-x-x-x-|\nsnare |----x-----------|\nkick |X-------x[len1800]-------|';
    const { file: before, machine } = await prepare(wire, beat);
    const hats = (notes) => notes.filter(({ note }) => note === 42);
    await app.press('Play');
    await machine.untilNotes(before.notes.length);
    await app.press('Snare, step 14');
    await app.press('Kick, step 9');
    // Hats count the laps, and what is sent ahead is over within three of them.
    const firstLap = Math.ceil((hats(machine.notes()).length + 3) / 8);
    await expect
      .poll(() => hats(machine.notes()).length, { intervals: [50] })
      .toBeGreaterThan(8 * (firstLap + 2));
    await app.press('Stop');
    await machine.untilQuiet();

    const after = await app.midiFile();
    const others = (notes) => notes.filter(({ note }) => note !== 42);
    expect(others(after.notes).map(({ note, tick }) => `${note} at ${tick}`)).toEqual([
      '36 at 0',
      '38 at 960',
      '38 at 3120',
    ]);
    const arrived = machine.notes();
    expectNotes(timing, hats(arrived).slice(0, 8 * (firstLap + 2)), hats(laps(before, firstLap + 2)));
    const [fromMs, toMs] = [firstLap, firstLap + 2].map((lap) => hats(arrived)[8 * lap].ms - 30);
    expectNotes(
      timing,
      arrived.filter(({ ms }) => ms >= fromMs && ms < toMs),
      laps(after, 2),
    );
    expectEveryNoteEnded(machine.messages());
  }),
);

test(
  'Stop ends a long note and the clock at once, and Play starts both again from the top',
  onWire(async (wire) => {
    const { app } = wire;
    const { file, machine } = await prepare(wire, 'tempo 31\ncrash |x[len3800]|', { clock: true });
    for (let round = 0; round < 3; round++) {
      machine.forget();
      await playUntil(app, machine, 1);
      const messages = machine.messages();
      expect(machine.notes().map(({ note }) => note)).toEqual([file.notes[0].note]);
      expectEveryNoteEnded(messages);
      expect(clockStory(messages)).toEqual(['start', expect.any(Number), 'stop']);
    }
  }),
);
