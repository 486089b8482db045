import { unzipSync } from 'fflate';
import { expect, project, readWav, test } from './support/app';
import { audioSeconds, letAudioRun, takeRecording } from './support/recorder';
import { brightnessHertz, onsetFrames, peakOf, rmsOf, sampleOf, sineWav, wavOf } from './support/signals';

const part = ({ samples, sampleRate }, fromSeconds, toSeconds) =>
  samples.subarray(fromSeconds * sampleRate, toSeconds * sampleRate);
const dry = (app) => () => app.check('Dry: no reverb or dynamics').check();

/** One drum that plays a steady sine for a second, in a song so that nothing wraps. */
function sineSong(seconds = 1) {
  const source = project('pattern A\nkick |X|\nsong A');
  source.drums[0].sample = sampleOf('sine', sineWav(1000, seconds), seconds);
  return source;
}

test('a closed hat chokes an open one, across the seam of a loop too', async ({ app }) => {
  await app.open();
  await app.load('46 |---X|\n42 |-1--|');
  const loop = await app.wav();
  expect(rmsOf(part(loop, 0.3, 0.5))).toBeGreaterThan(0.002);
  expect(rmsOf(part(loop, 0.6, 0.8))).toBeLessThan(rmsOf(part(loop, 0.3, 0.5)) / 20);
  await app.tab('Mixer');
  await app.page
    .getByRole('group', { name: 'Closed hat', exact: true })
    .getByRole('combobox')
    .selectOption('None');
  expect(rmsOf(part(await app.wav(), 0.6, 0.8))).toBeGreaterThan(0.001);
});

test('each control of the mixer does its job', async ({ app }) => {
  await app.open();
  await app.load(sineSong());
  await app.tab('Mixer');
  const plain = await app.wav();
  const level = rmsOf(part(plain, 0.1, 0.4));
  for (const found of [level, rmsOf(part(plain, 0, 0.01))]) expect(found).toBeCloseTo(0.3 * Math.SQRT1_2, 2);
  const changed = async (slider, value) => {
    await app.slider(slider).fill(String(value));
    const wav = await app.wav();
    await app.button('Undo').click();
    return wav;
  };
  expect(rmsOf(part(await changed('Kick Level', -12), 0.1, 0.4)) / level).toBeCloseTo(0.251, 2);
  expect(rmsOf(part(await changed('Master Level', -6), 0.1, 0.4)) / level).toBeCloseTo(0.501, 2);
  const left = await changed('Kick Pan', -1);
  expect([rmsOf(left.left) / rmsOf(plain.left), peakOf(left.right)]).toEqual([
    expect.closeTo(Math.SQRT2, 1),
    0,
  ]);
  expect(brightnessHertz(part(await changed('Kick Tune', 7), 0.1, 0.4), 44_100)).toBeCloseTo(1498, -1);
  expect(rmsOf(part(await changed('Kick Decay', 0.3), 0.3, 0.4))).toBeLessThan(level / 100);
  for (const filter of [-1, 1])
    expect(rmsOf(part(await changed('Kick Filter', filter), 0.1, 0.4))).toBeLessThan(level / 20);
  expect([
    peakOf(part(plain, 1.2, 1.4)) < 0.001,
    peakOf(part(await changed('Kick Reverb', 1), 1.2, 1.4)) > 0.003,
  ]).toEqual([true, true]);
  expect(rmsOf(part(await changed('Compressor', 1), 0.3, 0.4))).toBeLessThan(0.7 * level);
});

test('a ghost note is darker as well as softer', async ({ app }) => {
  await app.open();
  await app.load('snare |Xg|');
  const wav = await app.wav();
  const [accent, ghost] = [part(wav, 0, 0.2), part(wav, 1, 1.2)];
  expect(rmsOf(ghost)).toBeLessThan(rmsOf(accent) / 4);
  expect(brightnessHertz(ghost, 44_100)).toBeLessThan(0.75 * brightnessHertz(accent, 44_100));
});

test('a pattern is a seamless loop to the sample, and a song keeps its tail', async ({ app }) => {
  await app.open();
  await app.load('tempo 133\npattern A\ncrash |---X|\nsong A x2');
  const settings = async () => {
    await app.select('Depth').selectOption('24 bit');
    await app.select('Rate').selectOption('48 kHz');
  };
  const song = await app.wav('Download WAV', settings);
  await app.button('Pattern mode').click();
  const loop = await app.wav();
  const frames = Math.round(4 * 0.451128 * 48_000);
  expect([loop.bits, loop.sampleRate, loop.samples.length]).toEqual([24, 48_000, frames]);
  expect(song.samples.length).toBeGreaterThan(2 * frames + 2 * 48_000);
  expect([peakOf(part(song, 0, 1)), peakOf(song.samples.slice(-100)) < 0.001]).toEqual([0, true]);
  const ending = song.samples.subarray(2 * frames, 2 * frames + 20_000);
  expect(rmsOf(ending.map((sample, frame) => sample - loop.samples[frame]))).toBeLessThan(rmsOf(ending) / 20);
});

test('dry stems sum to the dry mix, rendered while playing', async ({ app }) => {
  await app.open();
  await app.button('Play').click();
  const mix = await app.wav('Download WAV', dry(app));
  const stems = Object.entries(unzipSync(await app.wav('Download stems')));
  expect(stems.map(([name]) => name)).toEqual([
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

test('the limiter keeps an overdriven mix under full scale', async ({ app }) => {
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

test('a long render shows progress and can be cancelled', async ({ app, page }) => {
  await app.open();
  await app.load('pattern A\nride (x)*16\nsong A x500');
  page.on('download', () => app.faults.push('a cancelled render was downloaded'));
  await app.button('Export').click();
  await app.button('Download WAV').click();
  await expect(page.getByRole('progressbar')).toHaveAttribute('value', /^[1-9]/);
  await app.button('Cancel').click();
  await expect(app.button('Download WAV')).toBeEnabled();
});

test('an own sample is trimmed, saved and played; a bad one is refused by name', async ({ app, page }) => {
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
  for (const [name, bytes, why] of [
    ['noise.mp3', 'not audio', 'could not be decoded'],
    ['album.wav', sineWav(100, 21), 'the limit is 20'],
  ]) {
    await app.drop(app.step('Kick', 1), name, bytes);
    await expect(app.alert(name)).toContainText(why);
  }
  await app.load(await app.saved());
  const wav = await app.wav();
  expect(brightnessHertz(part(wav, 0.01, 0.15), 44_100)).toBeCloseTo(2000, -1);
  expect(peakOf(part(wav, 0.25, 1))).toBeLessThan(0.002);
  await page.reload();
  await app.tab('Drum');
  await expect(page.getByRole('img', { name: 'Waveform of two tones.wav' })).toBeVisible();
});

test('moving a control never clicks', async ({ app, page }) => {
  const source = sineSong(19);
  source.drums[0].sample = sampleOf('low', sineWav(100, 19), 19);
  await app.open({ record: true });
  await app.load(source);
  await app.tab('Mixer');
  await app.button('Hear Kick').click();
  await letAudioRun(page, 0.5);
  const fromSeconds = await audioSeconds(page);
  for (const [name, value] of [
    ['Kick Level', -40],
    ['Kick Level', 3],
    ['Kick Pan', 1],
    ['Kick Filter', -1],
    ['Kick Filter', 0.6],
    ['Kick Filter', 0],
    ['Master Level', -30],
    ['Master Level', 0],
    ['Compressor', 1],
    ['Kick Reverb', 0.3],
  ]) {
    await app.slider(name).fill(String(value));
    await letAudioRun(page, 0.1);
  }
  await app.check('Limiter').uncheck();
  await letAudioRun(page, 0.8);
  const { samples } = await takeRecording(page, fromSeconds);
  expect(peakOf(samples)).toBeGreaterThan(0.2);
  // The sine itself moves by up to 0.006 from one sample to the next.
  expect(peakOf(samples.subarray(1).map((sample, frame) => sample - samples[frame]))).toBeLessThan(0.015);
});

test('switching kit while playing leaves no gap, even while the new sounds fail to load', async ({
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

test('sound comes back after an interruption, and iOS is asked for a playback session', async ({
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
