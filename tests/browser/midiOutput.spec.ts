import { expect, hangingNotes, noteOns, project, test } from './support/app';
import { arrivalOrder } from './support/fakeMidi';
import { letAudioRun, takeRecording } from './support/recorder';
import { peakOf, readBursts, withBursts } from './support/signals';
import { expectSameNotes, performOnSteadyClock, timed } from './support/timing';

const LONG_NOTE = 'tempo 30\ncrash |x[len3800]|';
const bytesOf = (sent) => sent.map(({ bytes }) => bytes);
const nowMs = (page) => page.evaluate(() => performance.now());

async function playLongNote(app) {
  await app.open();
  await app.load(LONG_NOTE);
  await app.connect();
  await app.button('Play').click();
  await app.untilNotes(1);
}

test.describe('no note hangs @realtime', () => {
  for (const [when, act] of [
    ['on Stop', (app) => app.button('Stop').click()],
    ['on a change of port', (app) => app.select('MIDI output').selectOption('Sampler')],
    ['on closing the tab', (app) => app.page.evaluate(() => dispatchEvent(new Event('pagehide')))],
    ['on mute', (app) => app.button('Mute Crash').click()],
    ['on erasing it', (app) => app.step('Crash', 1).click()],
  ]) {
    test(when === 'on Stop' ? when : `${when} @full`, async ({ app, page }) => {
      await playLongNote(app);
      await act(app);
      expect(hangingNotes(arrivalOrder(await app.sent()), (await nowMs(page)) + 200)).toEqual([]);
    });
  }

  test('on unplugging, and the port is picked up when it comes back @full', async ({ app, page }) => {
    await playLongNote(app);
    await page.evaluate(() => window.midi.unplug('Drum machine'));
    await expect(app.alert('was unplugged')).toBeVisible();
    await expect(app.button('Stop')).toBeVisible();
    await app.forgetSent();
    await page.evaluate(() => window.midi.plugIn('Drum machine'));
    await expect(app.alert('was unplugged')).toBeHidden();
    const [first] = await app.sent();
    expect(first.bytes).toEqual([0x89, 49, 0]);
    expect(first.timestamp - first.sentAt).toBeLessThan(200);
    await app.set('Tempo', 600);
    await app.untilNotes(2);
  });
});

test.describe('without Web MIDI', () => {
  for (const [kind, script, message] of [
    ['missing', () => delete Navigator.prototype.requestMIDIAccess, 'no Web MIDI'],
    [
      'denied',
      () => (navigator.requestMIDIAccess = () => Promise.reject(new DOMException('No.', 'SecurityError'))),
      'was denied',
    ],
    [
      'broken',
      () =>
        (navigator.requestMIDIAccess = () =>
          Promise.reject(new DOMException('No driver.', 'InvalidStateError'))),
      'No driver',
    ],
  ]) {
    test(`${kind}: the page says why, and the rest works`, async ({ app, page }) => {
      await page.addInitScript(script);
      await app.open({ midi: false });
      await app.button('Connect MIDI').click();
      await expect(app.alert(message)).toBeVisible();
      expect((await app.midiFile()).notes.length).toBeGreaterThan(10);
    });
  }
});

test('a port that fails in mid-song is reported, and the audio plays on @realtime @full', async ({
  app,
  page,
}) => {
  await app.open({ record: true });
  await app.connect();
  await app.button('Play').click();
  await app.untilNotes(2);
  await page.evaluate(() => (window.midi.failing = true));
  await expect(app.alert('The port is broken')).toBeVisible();
  await letAudioRun(page, 2.5);
  expect(peakOf((await takeRecording(page)).samples.slice(-30_000))).toBeGreaterThan(0.05);
});

test(
  'clock goes out unswung, follows a tempo mark, and locates on Continue @realtime @full',
  timed(async ({ app, page }) => {
    await app.open({ record: true });
    await app.load(
      'tempo 200\nswing 70\npattern A 2/4\nhat |xxxxxxxx|\nsong A, A\ntempo 100 at bar 1 beat 2',
    );
    await app.connect();
    await app.tab('MIDI');
    await app.check('Send clock').check();
    const playThrough = (button) => async () => {
      await app.button(button).click();
      await page.waitForFunction(() => window.midi.sent.some(({ bytes }) => bytes[0] === 0xfc));
    };
    const system = (sent) => bytesOf(arrivalOrder(sent)).filter(([status]) => status >= 0xf0);

    const { sent, live } = await performOnSteadyClock(app, playThrough('Play'));
    expect(system(sent)).toEqual([[0xfa], ...Array(96).fill([0xf8]), [0xfc]]);
    const pulses = sent
      .filter(({ bytes }) => bytes[0] === 0xf8)
      .map(({ timestamp }) => ({ note: 0, ms: timestamp }));
    expectSameNotes(
      pulses,
      pulses.map((_, index) => ({ note: 0, ms: index <= 72 ? index * 12.5 : 900 + (index - 72) * 25 })),
      live[0].ms,
    );

    await app.set('Bar', 2);
    const continued = await performOnSteadyClock(app, playThrough('Play'));
    expect(system(continued.sent)).toEqual([[0xf2, 8, 0], [0xfb], ...Array(48).fill([0xf8]), [0xfc]]);
  }),
);

test(
  'each drum goes where it is routed, and the offset moves only the device @realtime @full',
  timed(async ({ app }) => {
    const beat = withBursts(project('tempo 240\npattern A\nkick |x---|\nsnare |-x--|\nclap |--x-|\nsong A'));
    await app.open({ record: true });
    await app.load(beat);
    await app.connect();
    for (const [drum, route] of [
      ['Snare', 'Built-in sound'],
      ['Clap', 'Device'],
    ]) {
      await app.drum(drum);
      await app.select('Heard on').selectOption(route);
    }
    await app.tab('MIDI');
    await app.set('Latency offset', -30);
    const { live, recording } = await performOnSteadyClock(app, async () => {
      await app.button('Play').click();
      await app.untilNotes(1);
      await expect(app.button('Play')).toBeVisible();
    });
    expectSameNotes(
      live,
      [
        { note: 36, ms: 0 },
        { note: 39, ms: 500 },
      ],
      live[0].ms,
    );
    expectSameNotes(
      readBursts(recording, beat.drums),
      [
        { note: 36, ms: 30 },
        { note: 38, ms: 280 },
      ],
      live[0].ms,
    );
  }),
);

test('MIDI alone keeps time in a hidden tab, with no timers, frames or audio clock @realtime @full', async ({
  app,
  page,
}) => {
  await app.open({ record: true });
  await app.load('tempo 150\nhat |xxxxxxxx|');
  await app.connect();
  await app.sendFarAhead();
  await app.button('Built-in sound').click();
  await app.button('Play').click();
  await app.untilNotes(2);
  await letAudioRun(page, 0.5);
  expect(peakOf((await takeRecording(page)).samples)).toBe(0);
  const sent = await page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    window.setTimeout = window.setInterval = window.requestAnimationFrame = () => 0;
    window.recorder.context.resume = async () => {};
    window.recorder.context.suspend();
    const wanted = window.midi.sent.length + 30;
    return new Promise(
      (resolve) =>
        (window.midi.onSend = () => window.midi.sent.length >= wanted && resolve(window.midi.sent)),
    );
  });
  const notes = noteOns(sent);
  expectSameNotes(
    notes,
    notes.map((_, index) => ({ note: 42, ms: 200 * index })),
    notes[0].ms,
  );
});

test('a second output has its own drums and map, and both are remembered @full', async ({ app, page }) => {
  await app.open();
  await app.load('tempo 300\nsnare |-x|\nkick |x-|');
  await app.connect();
  await app.sendFarAhead();
  await app.button('Add output').click();
  await page.evaluate(() => Object.assign(window.midi, { silent: true }).plugIn('Synth'));
  await app.button('Look for devices').click();
  await app.select('Device').selectOption('Synth');
  await app.select('Note map').selectOption('A channel for each drum');
  await app.check('Snare').check();
  await app.button('Test note').click();
  await expect(page.getByText('Sent Snare as note 60 on channel 2.')).toBeVisible();
  await app.select('Device').selectOption('Sampler');

  await page.context().grantPermissions(['midi', 'midi-sysex']);
  await page.reload();
  await expect(app.select('MIDI output')).toHaveValue('out-1');
  await app.button('Play').click();
  await app.untilNotes(3);
  const notes = noteOns(await app.sent()).map(({ port, channel, note }) => `${port} ${channel} ${note}`);
  expect(new Set(notes)).toEqual(new Set(['Drum machine 10 36', 'Drum machine 10 38', 'Sampler 2 60']));
});

test('resets ask for SysEx only then; a kit and Panic send their exact bytes', async ({ app, page }) => {
  await app.open();
  await app.load('kick |x|');
  await app.connect();
  await app.tab('MIDI');
  const asked = () => page.evaluate(() => window.midi.asked.map(({ sysex }) => sysex));
  await page.getByText('Banks, programs and resets').click();
  await app.set('Bank MSB', 120);
  await app.set('Program', 26);
  await app.button('Send kit').click();
  expect([bytesOf(await app.sent()), await asked()]).toEqual([
    [
      [0xb9, 0, 120],
      [0xb9, 32, 0],
      [0xc9, 25],
    ],
    [false],
  ]);

  for (const [kind, hex] of [
    ['GM', 'f07e7f0901f7'],
    ['GM2', 'f07e7f0903f7'],
    ['GS', 'f04110421240007f0041f7'],
    ['XG', 'f043104c00007e00f7'],
  ]) {
    await app.select('Kind of reset').selectOption(kind);
    await app.button('Send reset').click();
    await expect.poll(async () => Buffer.from((await app.sent()).at(-1).bytes).toString('hex')).toBe(hex);
  }
  expect(await asked()).toEqual([false, true]);

  await app.forgetSent();
  await app.button('Panic').click();
  const everyChannel = Array.from({ length: 16 }, (_, channel) => [
    [0xb0 + channel, 120, 0],
    [0xb0 + channel, 123, 0],
  ]).flat();
  expect(bytesOf(await app.sent())).toEqual([[0x89, 36, 0], ...everyChannel]);
});

test('a pattern chosen while playing waits for the end of the current one @realtime @full', async ({
  app,
}) => {
  await app.open();
  await app.load('tempo 150\npattern A\nkick |xxxx|\npattern B\nsnare |xxxx|');
  await app.connect();
  await app.sendFarAhead();
  await app.button('Play').click();
  await app.untilNotes(1);
  await app.button('B').click();
  await expect.poll(async () => noteOns(await app.sent()).at(-1).note).toBe(38);
  const notes = noteOns(await app.sent());
  expect(notes.findIndex(({ note }) => note === 38) % 4).toBe(0);
});
