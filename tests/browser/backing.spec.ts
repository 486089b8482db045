import { writeMidi } from 'midi-file';
import { evenBeats, strumming } from '../unit/listening/strumming';
import { expect, test } from './support/app';
import { backingAtKicks, openBurstsOverBursts, swayingBeats } from './support/backing';
import { letAudioRun, takeRecording } from './support/recorder';
import { peakOf, sineWav, wavOf } from './support/signals';
import { performOnSteadyClock, timed } from './support/timing';

const BEATS = evenBeats(100, 1.3, 48);
const SAMPLES = strumming(BEATS, 4);
const DEMO = wavOf(SAMPLES.length / 22_050, (time) => SAMPLES[Math.round(time * 22_050)], 22_050);

const figure = (page) => page.getByRole('figure', { name: /^Backing track/ });
const summary = (page) => page.getByRole('region', { name: 'Line up the bars' }).getByRole('status');
const barLine = async (app, bar) =>
  Number(await app.slider(`Start of bar ${bar}`).getAttribute('aria-valuenow'));

async function openDemo(app, options) {
  await app.open(options);
  await app.openFile('demo.wav', DEMO);
  await expect(summary(app.page)).toContainText('of 4/4, a steady 100 BPM', { timeout: 60_000 });
}

test('a recording opens with its bars, exports in line with them, and is there after a reload @full', async ({
  app,
  page,
}) => {
  await openDemo(app);
  await expect(figure(page)).toBeVisible();
  await expect(app.number('Tempo')).toHaveValue('100');
  const { notes } = await app.midiFile();
  expect(Math.abs(notes[0].ms - 1300)).toBeLessThan(20);

  await app.button('Half').click();
  await expect(app.number('Tempo')).toHaveValue('50');
  await app.button('Undo').click();
  await app.button('A beat later').click();
  await expect.poll(() => barLine(app, 1)).toBeCloseTo(1.9, 1);
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.reload();
  await app.tab('Song');
  await app.command('Line up the bars');
  await expect(summary(page)).toContainText(/Bar 1 is at 0:01\.(89|9)/, { timeout: 60_000 });
  await app.button('Share').click();
  await expect(page.getByText('Backing tracks are left out of a link: “demo”')).toBeVisible();
});

test('the bars are mended by pointing, dragging, typing and tapping @full', async ({ app, page }) => {
  await openDemo(app, { record: true });
  const first = await app.slider('Start of bar 1').boundingBox();
  const second = await app.slider('Start of bar 2').boundingBox();
  const beatPx = (second.x - first.x) / 4;
  const [x, y] = [first.x + first.width / 2, first.y + 50];
  await page.mouse.click(x + 2 * beatPx, y);
  await app.button('Bar 1 is here').click();
  await expect.poll(() => barLine(app, 1)).toBeCloseTo(2.5, 1);

  // Bar 3 goes two beats back, which leaves bar 2 short and the later bars whole.
  await page.mouse.move(x + 10 * beatPx, y);
  await page.mouse.down();
  await page.mouse.move(x + 8 * beatPx, y, { steps: 4 });
  await page.mouse.up();
  await expect(app.slider('Start of bar 3')).toHaveAttribute('aria-valuetext', /pinned/);
  for (const [bar, seconds] of [
    [2, 4.9],
    [3, 6.1],
    [5, 10.9],
  ])
    expect(await barLine(app, bar)).toBeCloseTo(seconds, 1);

  await app.button('Start over').click();
  await app.select('Meter of the recording').selectOption('3/4');
  await expect(summary(page)).toContainText('of 3/4');
  await app.select('Meter of the recording').selectOption('4/4');
  await app.set('Tempo', 77);
  await expect(summary(page)).toContainText('a steady 77 BPM');

  await app.button('Play').click();
  await letAudioRun(page, 1);
  await app.button('Tap along').evaluate(async (button) => {
    const startMs = performance.now();
    for (let tap = 0; tap < 6; tap++) {
      await new Promise((resolve) => setTimeout(resolve, startMs + 600 * tap - performance.now()));
      button.click();
    }
  });
  await expect(summary(page)).toContainText('a steady 100 BPM');
});

test('what cannot be a backing track is refused by name, and silence opens with the tools @full', async ({
  app,
  page,
}) => {
  await app.open();
  const kicks = await app.stepsOn('Kick');
  await app.openFile('broken.mp3', 'not a sound');
  await expect(app.alert('“broken.mp3” was not opened. This browser cannot decode it')).toBeVisible();
  await app.openFile(
    'concert.wav',
    wavOf(31 * 60, () => 0, 3000),
  );
  await expect(app.alert('It is longer than 30 minutes')).toBeVisible();

  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...given) {
      if (this.name === 'samples' && !window.hasRoom) throw new DOMException('Full', 'QuotaExceededError');
      return put.apply(this, given);
    };
  });
  await app.openFile('demo.wav', DEMO);
  await expect(app.alert('storage is full')).toBeVisible({ timeout: 60_000 });
  await expect(figure(page)).toHaveCount(0);
  expect(await app.stepsOn('Kick')).toEqual(kicks);

  await page.evaluate(() => (window.hasRoom = true));
  await app.openFile(
    'silence.wav',
    wavOf(8, () => 0),
  );
  await expect(summary(page)).toContainText('No steady beat found');
  await app.set('Tempo', 90);
  await expect(summary(page)).toContainText('3 bars of 4/4, a steady 90 BPM');
});

test('opening can be cancelled, and only a short sound on a drum is a sample @full', async ({
  app,
  page,
}) => {
  await app.open();
  await page.route('**/listenWorker*', () => {});
  await app.openFile('demo.wav', DEMO);
  await expect(page.getByRole('progressbar', { name: 'Finding the bars of “demo.wav”' })).toBeVisible();
  await app.button('Cancel').click();
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  await app.drop(app.step('Kick', 1), 'thud.wav', sineWav(60, 0.3));
  await expect.poll(async () => JSON.stringify((await app.saved()).drums)).toContain('thud.wav');
  expect((await app.saved()).backing).toBeUndefined();
  await page.unroute('**/listenWorker*');
  await app.drop(app.step('Kick', 1), 'demo.wav', DEMO);
  await expect(figure(page)).toBeVisible({ timeout: 60_000 });
});

test('a bass line opens as a band that gives the song its time, and can be read as drums @full', async ({
  app,
  page,
}) => {
  const line = [40, 43, 45, 47, 40, 38].flatMap((noteNumber) => [
    { type: 'noteOn', deltaTime: 0, channel: 0, noteNumber, velocity: 100 },
    { type: 'noteOff', deltaTime: 480, channel: 0, noteNumber, velocity: 0 },
  ]);
  const opening = [
    { type: 'setTempo', microsecondsPerBeat: 750_000 },
    { type: 'timeSignature', numerator: 3, denominator: 4 },
    { type: 'marker', text: 'Verse' },
    { type: 'programChange', channel: 0, programNumber: 33 },
  ].map((event) => ({ ...event, deltaTime: 0 }));
  const tracks = [[...opening, ...line, { type: 'endOfTrack', deltaTime: 0 }]];
  await app.open({ record: true });
  await app.openFile(
    'song.mid',
    writeMidi({ header: { format: 0, numTracks: 1, ticksPerBeat: 480 }, tracks }),
  );
  await expect(figure(page)).toBeVisible();
  const file = await app.midiFile();
  expect([file.of('setTempo')[0].microsecondsPerBeat, file.of('timeSignature')[0].numerator]).toEqual([
    750_000, 3,
  ]);
  expect(file.texts('marker')).toEqual(['Verse']);

  await app.button('Solo song').click();
  await app.button('Play').click();
  await page.waitForFunction(() => window.recorder.blocks.length > 0);
  await expect.poll(async () => peakOf((await takeRecording(page)).samples)).toBeGreaterThan(0.05);
  await app.button('Open as drums').click();
  await expect(page.getByRole('region', { name: 'Import' })).toContainText('6 hits');
  await app.button('Open as a backing track').click();
  await expect(figure(page)).toBeVisible();
});

test(
  'the recording stays with the drums from any bar, round a loop and through a freeze @full @realtime',
  timed(async ({ app, page }) => {
    await app.open({ record: true });
    await openBurstsOverBursts(app, swayingBeats(17));
    await app.button('Audition Kick').click();
    await app.button('Loop').click();
    await app.set('Bar', 4);
    const { recording } = await performOnSteadyClock(app, async () => {
      await app.button('Play').click();
      await letAudioRun(page, 1);
      await page.evaluate(() => {
        for (const until = performance.now() + 900; performance.now() < until;);
      });
      await letAudioRun(page, 4.5);
      await app.button('Stop').click();
    });
    // Stop may fall inside a burst, so the first nine are judged: bar 4, and then the song from its top.
    const kicks = backingAtKicks(recording).kicks.slice(0, 9);
    expect(kicks.map(({ lateMs }) => Math.round(Math.abs(lateMs)))).toEqual(Array(9).fill(0));
    expect(kicks.map(({ isDownbeat }) => isDownbeat)).toEqual(kicks.map((_, beat) => beat % 4 === 0));
  }),
);

test(
  'Practice slows the recording, at its own pitch and in time @full @realtime',
  timed(async ({ app, page }) => {
    await app.open({ record: true });
    await openBurstsOverBursts(app, swayingBeats(33));
    await app.button('Audition Kick').click();
    await app.tab('Practice');
    await app.slider('Speed').fill('75');
    const { recording } = await performOnSteadyClock(app, async () => {
      await app.button('Play').click();
      await letAudioRun(page, 7);
      await app.button('Stop').click();
    });
    // The bursts are told apart by their pitch, so finding them shows that it was kept.
    const kicks = backingAtKicks(recording).kicks.slice(0, 8);
    expect((kicks[7].ms - kicks[0].ms) / 7).toBeGreaterThan(640);
    expect(kicks.map(({ isDownbeat }) => isDownbeat)).toEqual(kicks.map((_, beat) => beat % 4 === 0));
    expect(Math.max(...kicks.map(({ lateMs }) => Math.abs(lateMs)))).toBeLessThan(10);
  }),
);

test('a WAV can hold the recording, in line with the drums @full', async ({ app }) => {
  await app.open();
  await openBurstsOverBursts(app, swayingBeats(17));
  const alone = backingAtKicks(await app.wav());
  expect([alone.kicks.length, alone.backing.length]).toEqual([16, 0]);
  expect(alone.kicks[0].ms).toBeCloseTo(700, -0.5);
  const mixed = backingAtKicks(await app.wav('Download WAV', () => app.check('With the backing').check()));
  expect([mixed.kicks.length, mixed.backing.length]).toEqual([16, 16]);
  expect(mixed.worstMs).toBeLessThan(1);
});

test(
  'a take from the microphone has its delay taken out @full @realtime',
  timed(async ({ app, page }) => {
    await app.open({ record: true });
    // The microphone hears the speakers, 120 ms late.
    await page.evaluate(() => {
      const { context } = window.recorder;
      const room = new DelayNode(context, { delayTime: 0.12 });
      const microphone = new MediaStreamAudioDestinationNode(context);
      room.connect(microphone);
      window.recorder.tap.connect(room);
      navigator.mediaDevices.getUserMedia = async () => microphone.stream;
    });
    await app.load('tempo 120\nkick ----------------');
    await app.button('Audition Kick').click();
    await performOnSteadyClock(app, async () => {
      await app.command('Record from the microphone');
      await letAudioRun(page, 5);
      await app.button('Stop and keep').click();
    });
    await expect(page.getByText(/Kept “Take 1”, with 1\d\d ms of delay taken out, measured/)).toBeVisible();
    const { samples, sampleRate } = await app.wav('Download WAV', () =>
      app.check('With the backing').check(),
    );
    for (const beat of [1, 2, 3]) {
      const around = samples.subarray((beat / 2 - 0.1) * sampleRate, (beat / 2 + 0.1) * sampleRate);
      const peak = peakOf(around);
      const clickMs = (1000 * around.findIndex((sample) => Math.abs(sample) > peak / 3)) / sampleRate - 100;
      expect(Math.abs(clickMs)).toBeLessThan(2);
    }
  }),
);
