import { unzipSync } from 'fflate';
import { expect, project, readWav, test } from './support/app';
import { audioSeconds, letAudioRun, takeRecording, untilHeard } from './support/recorder';
import { brightnessHertz, onsetFrames, peakOf, rmsOf, sampleOf, sineWav, wavOf } from './support/signals';

const part = ({ samples, sampleRate }, fromSeconds, toSeconds) =>
  samples.subarray(fromSeconds * sampleRate, toSeconds * sampleRate);
const dry = (app) => () => app.check('Dry: no reverb or dynamics').check();

const slices = (wav, count, seconds) =>
  Array.from({ length: count }, (_, index) => part(wav, index * seconds, (index + 1) * seconds));
const differenceOf = (a, b) => a.map((sample, frame) => sample - b[frame]);

const MIXER_PAGES = { Sound: /Tune|Decay|Drive/, EQ: /Low|Filter/, Effects: /Reverb|Delay|Compressor/ };

/** Sets a control of the mixer, on whichever page it is. */
async function turn(app, name, value) {
  const page = Object.keys(MIXER_PAGES).find((other) => MIXER_PAGES[other].test(name.split(' ').at(-1)));
  if (page) await app.button(`Show ${page}`).click();
  await app.slider(name).fill(String(value));
}

/** Each drum of the text plays a steady sine. */
function withSines(text, seconds = 1, hertz = 1000) {
  const source = project(text);
  for (const drum of source.drums) drum.sample = sampleOf('sine', sineWav(hertz, seconds), seconds);
  return source;
}

test('a closed hat chokes an open one, across the seam of a loop too @full', async ({ app }) => {
  await app.open();
  await app.load('46 |---X|\n42 |-1--|');
  const loop = await app.wav();
  expect(rmsOf(part(loop, 0.3, 0.5))).toBeGreaterThan(0.002);
  expect(rmsOf(part(loop, 0.6, 0.8))).toBeLessThan(rmsOf(part(loop, 0.3, 0.5)) / 20);
  await app.tab('Mixer');
  await app.button('Show Effects').click();
  await app.select('Closed hat Choke').selectOption('None');
  expect(rmsOf(part(await app.wav(), 0.6, 0.8))).toBeGreaterThan(0.001);
});

test('each control of the mixer does its job, and so does each lock on a hit @full', async ({ app }) => {
  // A drum for each setting, two seconds apart. A drum with a lock plays again without it.
  const settings = [
    [],
    ['Level', -12],
    ['Pan', -1],
    ['Tune', 7],
    ['Decay', 0.3],
    ['Filter', -1],
    ['Filter', 1],
    ['Reverb', 1],
  ];
  const locks = [{ tuneSemitones: 7 }, { pan: -1 }, { decay: 0.3 }, { filter: -1 }, undefined];
  const rows = settings.map((_, row) => `${60 + row} 1/4 ${'-'.repeat(row)}X${'-'.repeat(12 - row)}`);
  const source = withSines(`tempo 30\npattern A 13/4\n${rows.join('\n')}\nsong A`);
  const { lanes } = source.patterns[0];
  const { hits } = lanes.find((lane) => lane.hits[0].step === 0);
  hits.push(...locks.map((soundLocks, index) => ({ ...hits[0], step: 8 + index, soundLocks })));
  await app.open();
  await app.load(source);
  await app.tab('Mixer');
  for (const [row, [control, value]] of settings.entries()) {
    if (control)
      await turn(app, `${source.drums.find(({ note }) => note === 60 + row).name} ${control}`, value);
  }
  const wav = await app.wav();
  const heard = (row, from = 0.1, to = 0.4, samples = wav.samples) =>
    part({ ...wav, samples }, 2 * row + from, 2 * row + to);
  const level = rmsOf(heard(0));
  for (const found of [level, rmsOf(heard(0, 0, 0.01)), rmsOf(heard(12))])
    expect(found).toBeCloseTo(0.3 * Math.SQRT1_2, 2);
  expect(rmsOf(heard(1)) / level).toBeCloseTo(0.251, 2);
  for (const row of [2, 9]) {
    expect(rmsOf(heard(row, 0.1, 0.4, wav.left)) / level).toBeCloseTo(Math.SQRT2, 1);
    expect(peakOf(heard(row, 0, 1, wav.right))).toBe(0);
  }
  for (const row of [3, 8]) expect(brightnessHertz(heard(row), 44_100)).toBeCloseTo(1498, -1);
  for (const row of [4, 10]) expect(rmsOf(heard(row, 0.3))).toBeLessThan(level / 100);
  for (const row of [5, 6, 11]) expect(rmsOf(heard(row))).toBeLessThan(level / 20);
  expect([peakOf(heard(0, 1.2, 1.4)) < 0.001, peakOf(heard(7, 1.2, 1.4)) > 0.003]).toEqual([true, true]);

  await app.load(withSines('pattern A\nkick |X|\nsong A'));
  await app.slider('Master Level').fill('-6');
  expect(rmsOf(part(await app.wav(), 0.1, 0.4)) / level).toBeCloseTo(0.501, 2);
  await turn(app, 'Compressor', 1);
  expect(rmsOf(part(await app.wav(), 0.3, 0.4))).toBeLessThan(0.7 * 0.501 * level);
});

test('a laptop shows eight whole strips, whose faders drag and whose drums mute and solo @full', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 650 });
  await app.open();
  await app.tab('Mixer');
  const mixer = page.getByRole('tabpanel', { name: 'Mixer' });
  await app.button('Show Effects').click();
  await expect(mixer.getByRole('group')).toHaveCount(8);
  expect(
    await page
      .locator('.mixer')
      .evaluate((box) => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight]),
  ).toEqual([0, 0]);
  const { x, y, height } = await app.slider('Kick Level').boundingBox();
  await page.mouse.move(x + 10, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + 10, y + 10 + height / 2, { steps: 3 });
  await page.mouse.up();
  await mixer.getByRole('button', { name: 'Mute Snare' }).click();
  await mixer.getByRole('button', { name: 'Solo Kick' }).click();
  expect((await app.saved()).drums.slice(-2)).toMatchObject([
    { muted: true },
    { solo: true, mix: { levelDb: -22.5 } },
  ]);
});

test('acoustic strokes differ, alike in every render, and a ghost note is darker; a machine repeats @full', async ({
  app,
}) => {
  await app.open();
  await app.load('tempo 60\npattern A 7/4\nsnare |XXXXXXg|\nsong A');
  const wav = await app.wav();
  const strokes = slices(wav, 7, 1).map((stroke) => stroke.subarray(0, 8820));
  for (const [index, stroke] of strokes.slice(1, 6).entries()) {
    const before = strokes[index];
    const product = stroke.reduce((sum, sample, frame) => sum + sample * before[frame], 0) / stroke.length;
    expect(product / rmsOf(stroke) / rmsOf(before)).toBeLessThan(0.99);
    expect(Math.abs(20 * Math.log10(rmsOf(stroke) / rmsOf(before)))).toBeLessThan(2);
  }
  expect(rmsOf(strokes[6])).toBeLessThan(rmsOf(strokes[0]) / 4);
  expect(brightnessHertz(strokes[6], 44_100)).toBeLessThan(0.75 * brightnessHertz(strokes[0], 44_100));
  expect(peakOf(differenceOf((await app.wav()).samples, wav.samples))).toBe(0);
  await app.select('Kit').selectOption('808');
  const [first, second] = slices(await app.wav('Download WAV', dry(app)), 2, 1);
  expect([peakOf(first) > 0.1, peakOf(differenceOf(first, second))]).toEqual([true, 0]);
});

test('a choke, key pressure and the pedal stop what rings @full', async ({ app }) => {
  const source = withSines('pattern A 6/4\n49 |X-X---|\n60 |-X----|\n42 |----X-|\nsong A', 3);
  const drumOn = (key) => source.drums.find(({ note }) => note === key);
  Object.assign(drumOn(60), { articulation: 'crash1.choke', sample: undefined });
  drumOn(42).articulation = 'hat.variable';
  source.patterns[0].controls = [
    { controller: 'pressure', drumId: drumOn(49).id, points: [{ tick: 2880, value: 127 }] },
    {
      controller: 4,
      points: [
        { tick: 0, value: 0 },
        { tick: 4800, value: 127 },
      ],
    },
  ];
  await app.open();
  await app.load(source);
  const beats = slices(await app.wav(), 6, 0.5);
  expect(beats.map((beat) => Number(peakOf(beat.subarray(4410)).toFixed(2)))).toEqual([
    0.3, 0, 0.3, 0, 0.3, 0,
  ]);
});

test('a render in pieces, as where it cannot be paused, is the same as a whole one @full', async ({
  app,
  page,
}) => {
  const source = project(
    'tempo 131\npattern A\ncrash |---X|\n46 |-x-x-x-x|\n42 |x-x-x-x-|\nkick |XXXX|\nsong A x7',
  );
  source.drums[0].mix = { ...source.drums[0].mix, reverbSend: 0.5 };
  await app.open();
  await app.load({ ...source, master: { ...source.master, compression: 0.6 } });
  const whole = await app.wav();
  await page.evaluate(() => delete OfflineAudioContext.prototype.suspend);
  const pieces = await app.wav();
  expect([pieces.samples.length, peakOf(whole.samples) > 0.3]).toEqual([whole.samples.length, true]);
  expect(peakOf(differenceOf(whole.samples, pieces.samples))).toBeLessThan(0.001);
});

test('a pattern is a seamless loop to the sample, and a song keeps its tail @full', async ({ app }) => {
  await app.open();
  // A machine, so that both of the song's crashes are the loop's.
  await app.load({ ...project('tempo 133\npattern A\ncrash |---X|\nsong A x2'), kit: '808' });
  const settings = async () => {
    await app.select('Depth').selectOption('24 bit');
    await app.select('Rate').selectOption('48 kHz');
  };
  const song = await app.wav('Download WAV', settings);
  await app.tab('Beat');
  const loop = await app.wav();
  const frames = Math.round(4 * 0.451128 * 48_000);
  expect([loop.bits, loop.sampleRate, loop.samples.length]).toEqual([24, 48_000, frames]);
  expect(song.samples.length).toBeGreaterThan(2 * frames + 2 * 48_000);
  expect([peakOf(part(song, 0, 1)), peakOf(song.samples.slice(-100)) < 0.001]).toEqual([0, true]);
  const ending = song.samples.subarray(2 * frames, 2 * frames + 20_000);
  expect(rmsOf(differenceOf(ending, loop.samples))).toBeLessThan(rmsOf(ending) / 20);
});

test('dry stems sum to the dry mix, rendered while playing @full', async ({ app }) => {
  await app.open();
  await app.button('Play').click();
  const mix = await app.wav('Download WAV', dry(app));
  const stems = Object.entries(unzipSync(await app.wav('Download stems')));
  expect(stems.map(([name]) => name.replace(/^.* BPM /, ''))).toEqual([
    '01 Open hat.wav',
    '02 Closed hat.wav',
    '03 Snare.wav',
    '04 Kick.wav',
  ]);
  const lefts = stems.map(([, bytes]) => readWav(bytes).left);
  expect(peakOf(mix.left)).toBeGreaterThan(0.3);
  expect(
    peakOf(mix.left.map((sample, frame) => lefts.reduce((rest, stem) => rest - stem[frame], sample))),
  ).toBeLessThan(4 / 32_768);
  await expect(app.button('Stop')).toBeVisible();
});

test('the limiter keeps an overdriven mix under full scale @full', async ({ app }) => {
  const loud = project('36 |XXXX|\n35 |XXXX|\n38 |XXXX|\n40 |XXXX|\n49 |XXXX|');
  await app.open();
  await app.load({
    ...loud,
    master: { ...loud.master, levelDb: 6 },
    drums: loud.drums.map((drum) => ({ ...drum, mix: { ...drum.mix, levelDb: 6 } })),
  });
  const peak = peakOf((await app.wav()).left);
  expect(peak > 0.7 && peak < 0.99).toBe(true);
});

test('a long render shows progress, can be cancelled, and ends with a message if it throws @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load('pattern A\nride (x)*16\nsong A x500');
  page.on('download', () => app.faults.push('a cancelled render was downloaded'));
  await app.button('Export').click();
  await app.button('Download WAV').click();
  await expect(page.getByRole('progressbar')).toHaveAttribute('value', /^[1-9]/);
  await app.button('Cancel').click();
  await app.button('Download WAV').click();
  await expect(page.getByRole('progressbar')).toHaveAttribute('value', /^[1-9]/);
  await page.evaluate(() => {
    OfflineAudioContext.prototype.createGain = () => {
      throw new Error('out of memory');
    };
  });
  await expect(app.alert('could not be rendered (out of memory)')).toBeVisible();
  await expect(app.button('Download WAV')).toBeEnabled();
});

test('an own sample is trimmed, saved and played; a bad one is refused by name @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load('pattern A\nkick |X|\nsong A');
  await app.drop(
    app.step('Kick', 1),
    'two tones.wav',
    wavOf(1.1, (time) => (time < 0.1 ? 0 : 0.3 * Math.sin(2 * Math.PI * (time < 0.6 ? 500 : 2000) * time))),
  );
  await expect(app.number('Start ms')).toHaveValue('100');
  await app.set('Start ms', 700);
  await app.set('End ms', 900);
  await app.drop(app.step('Kick', 1), 'noise.mp3', 'not audio');
  await expect(app.alert('noise.mp3')).toContainText('could not be decoded');
  await page.reload();
  const wav = await app.wav();
  expect(brightnessHertz(part(wav, 0.01, 0.15), 44_100)).toBeCloseTo(2000, -1);
  expect(peakOf(part(wav, 0.25, 1))).toBeLessThan(0.002);
  await app.drum('Kick');
  await expect(page.getByRole('img', { name: 'Waveform of two tones.wav' })).toBeVisible();
});

test('moving a control never clicks @realtime @full', async ({ app, page }) => {
  const source = withSines('tempo 10\npattern A\nkick |X|\nsong A', 19, 100);
  await app.open({ record: true });
  await app.load(source);
  await app.tab('Mixer');
  await app.button('Play').click();
  await untilHeard(page, 0.1);
  await letAudioRun(page, 0.5);
  const fromSeconds = await audioSeconds(page);
  for (const [name, value] of [
    ['Kick Level', -40],
    ['Kick Level', 3],
    ['Kick Pan', 1],
    ['Kick Filter', -1],
    ['Kick Filter', 0.6],
    ['Kick Filter', 0],
    ['Kick Low', -6],
    ['Kick Drive', 0.2],
    ['Master Level', -30],
    ['Master Level', 0],
    ['Compressor', 1],
    ['Kick Reverb', 0.3],
    ['Kick Delay', 0.2],
  ]) {
    await turn(app, name, value);
    await letAudioRun(page, 0.1);
  }
  await app.check('Limiter').uncheck();
  await letAudioRun(page, 0.8);
  const { samples } = await takeRecording(page, fromSeconds);
  expect(peakOf(samples)).toBeGreaterThan(0.2);
  // The sine itself moves by up to 0.006 from one sample to the next.
  expect(peakOf(samples.subarray(1).map((sample, frame) => sample - samples[frame]))).toBeLessThan(0.015);
});

test('a stroke played by hand is not held back by the compressors @realtime', async ({ app, page }) => {
  await app.open({ record: true });
  await app.load(withSines('kick |X|', 0.2));
  await app.button('Audition Kick').click();
  await untilHeard(page, 0.1);
  await page.evaluate(() => {
    const { start } = AudioBufferSourceNode.prototype;
    // Started well ahead, so that the delay of the graph alone is measured, and not that of the audio thread.
    AudioBufferSourceNode.prototype.start = function (when, offset) {
      window.struck = { waitSeconds: when - this.context.currentTime, seconds: when + 0.15 };
      start.call(this, window.struck.seconds, offset);
    };
  });
  await letAudioRun(page, 0.4);
  await app.button('Audition Kick').click();
  await letAudioRun(page, 0.4);
  const { waitSeconds, seconds } = await page.evaluate(() => window.struck);
  const { samples, sampleRate, startSeconds } = await takeRecording(page, seconds - 0.05);
  expect(waitSeconds).toBeLessThan(0.001);
  expect(startSeconds + samples.findIndex((sample) => sample > 0.01) / sampleRate).toBeCloseTo(seconds, 3);
});

test('switching kit while playing leaves no gap, even while the new sounds fail to load @realtime @full', async ({
  app,
  page,
  server,
}) => {
  await app.open({ record: true });
  await app.load('tempo 200\nsnare |xxxx|');
  server.overrides.set('/some/where/kits/808/38.flac', (response) => response.writeHead(503).end());
  await app.button('Play').click();
  await letAudioRun(page, 0.7);
  await app.select('Kit').selectOption('808');
  await expect(app.alert('The sound of Snare could not be loaded')).toBeVisible();
  server.overrides.clear();
  await expect(app.alert('could not be loaded')).toBeHidden();
  await letAudioRun(page, 1);
  const { samples, sampleRate } = await takeRecording(page);
  const onsets = onsetFrames(samples, sampleRate);
  expect(
    onsets.slice(1).map((frame, index) => Math.round((100 * (frame - onsets[index])) / sampleRate)),
  ).toEqual(Array(onsets.length - 1).fill(30));
  const tone = (frame) => brightnessHertz(samples.subarray(frame, frame + 2000), sampleRate);
  expect(Math.abs(tone(onsets.at(-2)) / tone(onsets[0]) - 1)).toBeGreaterThan(0.1);
});

test('sound comes back after an interruption, and iOS is asked for a playback session @realtime @full', async ({
  app,
  page,
}) => {
  await page.addInitScript(() => (navigator.audioSession = { type: 'auto' }));
  await app.open({ record: true });
  await app.button('Play').click();
  await letAudioRun(page, 0.3);
  await page.evaluate(() => window.recorder.context.suspend());
  await letAudioRun(page, 2.5);
  expect(peakOf((await takeRecording(page)).samples.slice(-30_000))).toBeGreaterThan(0.05);
  expect(await page.evaluate(() => navigator.audioSession.type)).toBe('playback');
});

test('Play does not wait for the sounds of drums that have no hits @full', async ({ app, page, server }) => {
  const held = [];
  for (const key of [49, 51])
    server.overrides.set(`/some/where/kits/acoustic/${key}.flac`, (response) => held.push(response));
  // With the page's clock stopped, Play can never run out of patience.
  await page.addInitScript(() => (performance.now = () => 1000));
  await app.open({ record: true });
  await app.button('Play').click();
  await untilHeard(page, 0.05);
  expect(held).toHaveLength(2);
  await expect(page.getByRole('alert')).toHaveCount(0);
  const order = server.requests.flatMap((path) => /(\d+)\.flac$/.exec(path)?.[1] ?? []);
  expect(order.slice(0, 4).sort()).toEqual(['36', '38', '42', '46']);
});
