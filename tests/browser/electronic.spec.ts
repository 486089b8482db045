// Pitched drums, the sound browser and the mixer's effects, judged on rendered audio.
import { unzipSync } from 'fflate';
import { MIX_PRESETS } from '../../src/music/kits/mixPresets';
import { starterProject } from '../../src/music/model/starter';
import { expect, noteOns, project, readWav, test } from './support/app';
import { letAudioRun, takeRecording, audioSeconds } from './support/recorder';
import { brightnessHertz, peakOf, rmsOf, sampleOf, sineWav } from './support/signals';

const part = ({ samples, sampleRate }, fromSeconds, toSeconds) =>
  samples.subarray(fromSeconds * sampleRate, toSeconds * sampleRate);
const db = (ratio) => 20 * Math.log10(ratio);

/** The MIDI note of a bass, by its rising zero crossings. */
function noteIn(wav, fromSeconds, toSeconds) {
  const samples = part(wav, fromSeconds, toSeconds);
  const rises = [...samples.keys()].filter((frame) => samples[frame - 1] < 0 && samples[frame] >= 0);
  return 69 + 12 * Math.log2(((rises.length - 1) * wav.sampleRate) / (rises.at(-1) - rises[0]) / 440);
}

function withSine(drum, hertz, seconds, mix = {}) {
  Object.assign(drum, {
    sample: sampleOf(`sine ${hertz}`, sineWav(hertz, seconds), seconds),
    mix: { ...drum.mix, ...mix },
  });
}

test('an 808 line drawn in the piano roll is the same notes in the WAV, the file and the device @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load('tempo 60\npattern A\nhat |----------------|');
  await app.command('Add an 808 bass');
  const roll = page.getByRole('region', { name: 'Notes of 808 bass' });
  const pointAt = async (step, note) => {
    const track = await roll.locator('.roll-track').boundingBox();
    const key = await roll.locator('.roll-keys').getByText(note, { exact: true }).boundingBox();
    return [track.x + ((step - 0.5) * track.width) / 16, key.y + key.height / 2];
  };
  const drag = async (from, to) => {
    await page.mouse.move(...(await pointAt(...from)));
    await page.mouse.down();
    await page.mouse.move(...(await pointAt(...to)), { steps: 6 });
    await page.mouse.up();
  };
  await drag([1, 'C2'], [2, 'C2']);
  await drag([5, 'G1'], [5, 'G1']);
  await drag([3, 'D2'], [3, 'D2']);
  // It passes over the note on step 5, and leaves it be.
  await drag([3, 'D2'], [9, 'Eb2']);
  await app.button('Glide').click();
  await drag([15, 'C3'], [15, 'C3']);
  await page.mouse.dblclick(...(await pointAt(15, 'C3')));
  await roll.getByRole('button', { name: /^Eb2 on step 9/ }).press('ArrowUp');
  await expect(app.step('808 bass', 9)).toHaveAccessibleName(/F2, glide/);

  const { notes } = await app.midiFile();
  expect(notes.map(({ note, channel, tick, endTick }) => [note, channel, tick, endTick])).toEqual([
    [36, 2, 0, 480],
    [31, 2, 960, 1950],
    [41, 2, 1920, 3840],
  ]);
  const wav = await app.wav();
  expect([0.1, 1.2, 2.3].map((seconds) => Number(noteIn(wav, seconds, seconds + 0.35).toFixed(1)))).toEqual([
    36, 31, 41,
  ]);
  expect(peakOf(part(wav, 0.6, 0.95))).toBeLessThan(0.001);
  // The glide is one sound: it is not struck again, it does not dip, and it does not click.
  const level = peakOf(part(wav, 1.96, 1.99));
  for (const seconds of [1.99, 2.005, 2.02, 2.05])
    expect(Math.abs(db(peakOf(part(wav, seconds, seconds + 0.022)) / level))).toBeLessThan(1);
  expect(brightnessHertz(part(wav, 1.99, 2.03), wav.sampleRate)).toBeLessThan(75);

  await app.connect();
  await app.sendFarAhead();
  await app.forgetSent();
  await app.button('Play').click();
  await app.untilNotes(3);
  expect(noteOns(await app.sent()).slice(0, 3)).toMatchObject(
    notes.map(({ note, channel }) => ({ note, channel })),
  );
});

test('a sample that is made pitched starts on the note that it sounds, and stays in tune @full', async ({
  app,
}) => {
  const source = project('tempo 60\npattern A\ntom |xx[tune7]--|\nsong A');
  withSine(source.drums[0], 112, 1);
  await app.open();
  await app.load(source);
  await app.button(`Audition ${source.drums[0].name}`).click();
  await app.button('Pitched').click();
  await expect(app.select('Key').locator(':checked')).toHaveText('A');
  const wav = await app.wav();
  expect([0.1, 1.1].map((seconds) => Number(noteIn(wav, seconds, seconds + 0.4).toFixed(1)))).toEqual([
    45, 52,
  ]);
});

test('the sound browser plays each sound that it reaches, and is one step to undo @realtime @full', async ({
  app,
  page,
}) => {
  await app.open({ record: true });
  await app.load('pattern A\nsnare |X---|\nsong A');
  const before = await app.wav();
  await app.button('Audition Snare').click();
  await app.button('Sound: Snare').click();
  await page.getByLabel('From kit').selectOption('909');
  await letAudioRun(page, 1.5);
  const fromSeconds = await audioSeconds(page);
  await page.getByLabel('Kit sound').selectOption('Closed hat');
  await letAudioRun(page, 1);
  const { samples, sampleRate } = await takeRecording(page, fromSeconds);
  expect([peakOf(samples) > 0.03, brightnessHertz(samples, sampleRate) > 6000]).toEqual([true, true]);
  await page.keyboard.press('Escape');
  await expect(app.button('Sound: 909 Closed hat')).toBeVisible();
  expect(brightnessHertz((await app.wav()).samples, 44_100)).toBeGreaterThan(6000);
  await page.keyboard.press('Control+z');
  expect(rmsOf((await app.wav()).samples)).toBe(rmsOf(before.samples));
});

test('EQ, drive, delay and ducking do their jobs, and the stems sum to the mix @full', async ({ app }) => {
  const rows = [60, 61, 62, 63, 64].map(
    (note, row) => `${note} 1/4 ${'-'.repeat(2 * row)}X${'-'.repeat(15 - 2 * row)}`,
  );
  const source = project(
    `tempo 60\npattern A 16/4\n${rows.join('\n')}\n65 1/4 -------------X--\nkick 1/4 --------------X-\nsong A`,
  );
  const [low, mid, high, driven, delayed, ducked, kick] = source.drums;
  withSine(low, 40, 1, { lowDb: -12 });
  withSine(mid, 900, 1, { midDb: 6 });
  withSine(high, 14_000, 1, { highDb: -9 });
  withSine(driven, 200, 1, { drive: 1 });
  withSine(delayed, 500, 0.1, { delaySend: 1 });
  withSine(ducked, 1000, 2, { duck: 1 });
  kick.mix = { ...kick.mix, levelDb: -60 };
  await app.open();
  await app.load({ ...source, master: { ...source.master, limiter: false } });
  const wav = await app.wav();
  const gainDb = (from, to) => Math.round(db(rmsOf(part(wav, from, to)) / (0.3 * Math.SQRT1_2))) + 0;
  expect([0, 2, 4].map((seconds) => gainDb(seconds + 0.2, seconds + 0.7))).toEqual([-12, 6, -9]);
  expect(rmsOf(part(wav, 6.2, 6.7)) / peakOf(part(wav, 6.2, 6.7))).toBeGreaterThan(0.9);
  // A dotted eighth is 0.75 s here.
  const sides = (from, to) =>
    [wav.left, wav.right].map((samples) => peakOf(part({ ...wav, samples }, from, to)));
  const [first, second] = [8.751, 9.501].map((seconds) => sides(seconds, seconds + 0.01));
  expect([first[0] > 2 * first[1], second[1] > 2 * second[0], peakOf(part(wav, 8.2, 8.749))]).toEqual([
    true,
    true,
    0,
  ]);
  expect([gainDb(13.9, 13.99), gainDb(14.005, 14.04), gainDb(14.3, 14.5)]).toEqual([0, -20, 0]);

  const lefts = Object.values(unzipSync(await app.wav('Download stems'))).map((bytes) => readWav(bytes).left);
  expect(
    peakOf(wav.left.map((sample, frame) => lefts.reduce((rest, stem) => rest - stem[frame], sample))),
  ).toBeLessThan(0.002);
});

test('every mix preset changes the sound, and stays within 3 dB of the clean mix @full', async ({ app }) => {
  await app.open();
  for (const kit of ['acoustic', '909']) {
    await app.load({ ...starterProject(), kit });
    await app.tab('Mixer');
    const clean = await app.wav();
    for (const preset of MIX_PRESETS.slice(1)) {
      await app.button(preset.name).click();
      const { samples } = await app.wav();
      const change = rmsOf(samples.map((sample, frame) => sample - clean.samples[frame]));
      expect(change / rmsOf(clean.samples), preset.name).toBeGreaterThan(0.1);
      expect(Math.abs(db(rmsOf(samples) / rmsOf(clean.samples))), preset.name).toBeLessThan(3);
    }
  }
});
