// What a device sends, through the browser's own MIDI backend, is recorded and followed.
import { machineMs } from '../browser/support/witness';
import { expectEveryNoteEnded, expectInStep, expectNotes, laps } from './support/checks';
import { CLOCK, START, STOP } from './support/device';
import { expect, onWire, test } from './support/test';

async function prepare({ app, device }, text) {
  await app.load(text);
  await app.connect();
  await app.click('tab', 'MIDI');
  await app.choose('MIDI input', 'E-kit');
  return { machine: device('Drum machine'), kit: device('E-kit') };
}

test(
  'strokes played along with the device are in the file, as hard and as early or late as they were played',
  onWire(async (wire) => {
    const { app, timing } = wire;
    const { machine, kit } = await prepare(wire, 'tempo 125\nhat |x---x---x---x---|');
    await app.press('Record');
    await app.press('Play');
    await machine.untilNotes(1);
    const startMs = machine.notes()[0].ms;
    const strokes = [
      { ms: 500, note: 38, velocity: 96 },
      { ms: 700, note: 36, velocity: 127 },
      { ms: 945, note: 56, velocity: 70 },
      { ms: 1465, note: 38, velocity: 33 },
    ];
    const sent = await kit.play(
      strokes.flatMap(({ ms, note, velocity }) => [
        { ms: startMs + ms, bytes: [0x99, note, velocity] },
        { ms: startMs + ms + 50, bytes: [0x89, note, 0] },
      ]),
    );
    await machine.untilNotes(5);
    await app.press('Stop');

    const recorded = (await app.midiFile()).notes.filter(({ note }) => note !== 42);
    const playedMs = sent.filter((_, index) => index % 2 === 0).map(({ ms }) => ms);
    expect(recorded).toMatchObject(strokes.map(({ note, velocity }) => ({ note, velocity })));
    // The hats say where the beat was at the device. Arrivals are only ever late, so the earliest is the truest.
    const hatsMs = machine.notes().filter(({ note }) => note === 42);
    const beatMs = Math.min(...hatsMs.map(({ ms }, beat) => ms - 480 * beat));
    expectInStep(
      timing,
      recorded.map(({ ms }) => beatMs + ms),
      playedMs,
    );
  }),
);

test(
  'a device’s clock starts the beat, sets its tempo and stops it',
  onWire(async (wire) => {
    const { app, timing } = wire;
    const [BEATS, BEAT_MS, SETTLING_BEATS] = [16, 400, 4];
    const { machine, kit } = await prepare(wire, 'tempo 90\nkick |x-x-|\nsnare |-x-x|');
    const file = await app.midiFile();
    await app.click('checkbox', 'Follow the input’s clock');
    const startMs = machineMs() + 500;
    // The last pulses are held back, so that the beat after them is not yet on its way.
    const pulses = Array.from({ length: 24 * BEATS - 16 }, (_, pulse) => ({
      ms: startMs + (pulse * BEAT_MS) / 24,
      bytes: [CLOCK],
    }));
    await kit.play([
      { ms: startMs - 5, bytes: [START] },
      ...pulses,
      { ms: pulses.at(-1).ms + 5, bytes: [STOP] },
    ]);
    await app.untilShown('button', 'Play');
    await machine.untilQuiet();

    const arrived = machine.notes();
    const expected = laps(file, BEATS / 4).map((note, beat) => ({ ...note, ms: startMs + beat * BEAT_MS }));
    expect(arrived.map(({ note }) => note)).toEqual(expected.map(({ note }) => note));
    expectEveryNoteEnded(machine.messages());
    const settled = (notes) => notes.slice(SETTLING_BEATS);
    expectNotes(timing, settled(arrived), settled(expected));
    expectInStep(timing, ...[arrived, expected].map((notes) => settled(notes).map(({ ms }) => ms)));
  }),
);
