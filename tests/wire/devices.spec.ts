// Two devices at once, each with its own map, through the browser's own MIDI backend.
import { clockStory, expectEveryNoteEnded, expectNotes } from './support/checks';
import { isOff } from './support/device';
import { expect, onWire, test } from './support/test';

const TICKS_A_PULSE = 40;
const [KICK, SNARE, HAT, OPEN_HAT] = [36, 38, 42, 46];
/** Addictive Drums 2 keeps its hats where General MIDI has a ride and a crash. */
const ADDICTIVE_KEYS = { [SNARE]: 38, [HAT]: 51, [OPEN_HAT]: 57 };

const SONG = `tempo 143
  drum Hat note 42 +device 2
  drum Open note 46 +device 2
  drum Snare note 38 +device 1,2
  drum Kick note 36
  pattern A
  Hat   |x-5-x-5-x-5-x---|
  Open  |--------------x-|
  Snare |----X-------X---|
  Kick  |X-------x[cc20=99]-x-----|
  song A x2`;

test(
  'two devices each get their own drums, on their own keys and channel, in step',
  onWire(async ({ app, device, timing }) => {
    await app.load(SONG);
    const file = await app.midiFile();
    await app.connect('Drum machine');
    await app.click('tab', 'MIDI');
    await app.choose('Note map', 'TR-8S');
    await app.click('checkbox', 'Send clock');
    await app.press('Add output');
    await app.choose('Device', 'Sampler');
    await app.choose('Note map', 'Addictive Drums 2');
    await app.choose('Send on channel', '3');
    const [machine, sampler] = [device('Drum machine'), device('Sampler')];
    await app.press('Play');
    await machine.untilNotes(1);
    await machine.untilQuiet();

    const forMachine = file.notes.filter(({ note }) => note === KICK || note === SNARE);
    const forSampler = file.notes
      .filter(({ note }) => note !== KICK)
      .map((note) => ({ ...note, note: ADDICTIVE_KEYS[note.note], channel: 3 }));
    expect([machine, sampler].map((end) => end.notes().length)).toEqual([10, 20]);
    expect(sampler.notes().every(({ channel }) => channel === 3)).toBe(true);
    // Judged as one list, so that the two are in step with each other too.
    expectNotes(timing, [...machine.notes(), ...sampler.notes()], [...forMachine, ...forSampler]);
    for (const end of [machine, sampler]) expectEveryNoteEnded(end.messages());
    expect([machine, sampler].map((end) => clockStory(end.messages()))).toEqual([
      ['start', file.endTick / TICKS_A_PULSE, 'stop'],
      [],
    ]);

    const aroundKicks = machine
      .messages()
      .filter((message) => !isOff(message) && [KICK, 20].includes(message.bytes[1]))
      .map(({ bytes: [status, , value] }) => (status === 0xb9 ? value : 'kick'));
    expect(aroundKicks).toEqual(Array(2).fill(['kick', 99, 'kick', 64, 'kick']).flat());
    expect(sampler.messages().filter(({ bytes }) => bytes[0] >> 4 === 0xb)).toEqual([]);
  }),
);
