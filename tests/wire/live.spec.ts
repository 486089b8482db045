// A performance that Record has kept gives the far end of the cable the notes that it got the first time.
import { expectEveryNoteEnded, expectNotes } from './support/checks';
import { expect, onWire, test } from './support/test';

const PATTERNS = `tempo 160
  +feel 60
  pattern Verse
  hat   |x-x-x-x-x-x-x-x-|
  snare |----x-------x--g|
  kick  |x-----x-x[len900]-------|
  pattern Chorus
  hat   |x-x-x-x-x-x-x-x-|
  snare |----f-------x---|
  kick  |x---x---x---x---|`;
const HAT = 42;
const EIGHTH_MS = 30_000 / 160;

async function goLive({ app, device, engine }) {
  await app.load(PATTERNS);
  await app.connect();
  // A note that is missing must be the switch's fault, and not that of a stall of the page or of the sound server.
  await app.press('Built-in sound');
  await app.click('tab', 'MIDI');
  await app.set('Send ahead by', engine === 'firefox' ? 400 : 800);
  await app.click('tab', 'Live');
  const machine = device('Drum machine');
  const thenHear = async (act) => {
    await act();
    await machine.untilNotes(machine.notes().length + 7);
  };
  const stop = async () => {
    await app.press('Stop');
    await app.untilShown('button', 'Play');
    await machine.untilQuiet();
  };
  return { machine, thenHear, stop };
}

test(
  'no switch loses, doubles or hangs a note, at any switch point',
  onWire(async (wire) => {
    const { app } = wire;
    const { machine, thenHear, stop } = await goLive(wire);
    await thenHear(() => app.press('Play'));
    for (const point of ['Pattern’s end', 'Next bar', 'Next beat', 'At once']) {
      await app.choose('Switch at', point);
      for (const name of ['Chorus', 'Verse']) {
        await app.press(name);
        await thenHear(() => app.untilShown('button', `${name}, playing`));
      }
    }
    await stop();

    // Both patterns have a hat on every eighth, so one that is lost or doubled shows as a gap of another size.
    const hats = machine.notes().filter(({ note }) => note === HAT);
    const gaps = hats.slice(1).map(({ ms }, index) => Math.round((ms - hats[index].ms) / EIGHTH_MS));
    expect(gaps).toEqual(gaps.map(() => 1));
    expectEveryNoteEnded(machine.messages());
  }),
);

test(
  'a recorded performance plays back the notes that the device got',
  onWire(async (wire) => {
    const { app, timing, engine } = wire;
    // Firefox keeps poor time with messages that are sent far ahead, so there only the notes are judged.
    const byKey = (notes) =>
      notes.toSorted((a, b) => a.note - b.note).map(({ note, velocity }) => [note, velocity]);
    const expectSame = (arrived, expected) =>
      engine === 'firefox'
        ? expect(byKey(arrived)).toEqual(byKey(expected))
        : expectNotes(timing, arrived, expected);
    const { machine, thenHear, stop } = await goLive(wire);
    await app.choose('Switch at', 'At once');
    await app.press('Record');
    for (const name of [
      'Play',
      'Chorus',
      'Mute Kick',
      'Fill',
      'Fill',
      'Verse',
      'Solo Snare',
      'Solo Snare',
      'Mute Kick',
    ])
      await thenHear(() => app.press(name));
    await stop();
    expectEveryNoteEnded(machine.messages());
    const performed = machine.notes();

    await app.press('Show it');
    const file = await app.midiFile();
    expectSame(performed, file.notes);
    machine.forget();
    await app.press('Play');
    await machine.untilNotes(1);
    await app.untilShown('button', 'Play');
    await machine.untilQuiet();
    expectSame(machine.notes(), file.notes);
    expectEveryNoteEnded(machine.messages());
  }),
);
