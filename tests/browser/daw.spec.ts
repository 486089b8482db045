import { unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import wavefile from 'wavefile';
import { printProjectFile } from '../../src/formats/project/projectFile';
import { readSmf } from '../readSmf';
import { project } from '../unit/helpers';
import { expect, readWav, test } from './support/app';
import { rmsOf } from './support/signals';

const SONG = 'tempo 96\npattern A\nkick |x---|\npattern B\nsnare |-x-x|\nsong A x2, B x2';
const keysIn = (bytes) => readSmf(Uint8Array.from(bytes)).notes.map(({ note }) => note);

async function openText(app, name, text) {
  await app.openFile(`${name}.stickwork`, printProjectFile({ ...project(text), name }));
  await expect(app.textbox('Project name')).toHaveValue(name);
  await app.settled();
}

/** The dialog cannot be driven, so it gives files of the page's private file system, which have the same interface. */
async function answerSaveDialogs(page) {
  await page.addInitScript(() => {
    window.showSaveFilePicker = async ({ suggestedName }) =>
      (await navigator.storage.getDirectory()).getFileHandle(suggestedName, { create: true });
    FileSystemHandle.prototype.queryPermission = async () =>
      sessionStorage.forbidden ? 'prompt' : 'granted';
    FileSystemHandle.prototype.requestPermission = async () => (
      sessionStorage.removeItem('forbidden'),
      'granted'
    );
  });
}

function onDisk(page, name) {
  return page.evaluate(async (path) => {
    try {
      const handle = await (await navigator.storage.getDirectory()).getFileHandle(path);
      return [...new Uint8Array(await (await handle.getFile()).arrayBuffer())];
    } catch {
      // It is not there yet, or was replaced while it was being read.
      return [];
    }
  }, name);
}

const keysOnDisk = (page, name) =>
  onDisk(page, name).then((bytes) => (bytes.length > 0 ? keysIn(bytes) : []));

/** Drags with the mouse, and gives the file that the browser was handed for the drag. */
async function dragOut(page, locator) {
  await page.evaluate(() => {
    window.dragged = undefined;
    window.blobs ??= new Map();
    const create = (window.createUrl ??= URL.createObjectURL);
    URL.createObjectURL = (blob) => {
      const url = create(blob);
      window.blobs.set(url, blob);
      return url;
    };
    addEventListener(
      'dragstart',
      ({ dataTransfer }) => (window.dragged = dataTransfer.getData('DownloadURL')),
      { once: true },
    );
  });
  await locator.hover();
  await page.waitForFunction(() =>
    performance.getEntriesByType('resource').some(({ name }) => name.includes('draggedFile')),
  );
  await page.evaluate(() =>
    import(
      performance.getEntriesByType('resource').find(({ name }) => name.includes('draggedFile')).name
    ).then(() => true),
  );
  await page.mouse.down();
  await page.mouse.move(4, 4, { steps: 4 });
  await page.mouse.up();
  return page.evaluate(async () => {
    const [type, name, ...url] = window.dragged.split(':');
    return { type, name, bytes: [...new Uint8Array(await window.blobs.get(url.join(':')).arrayBuffer())] };
  });
}

test('a chosen MIDI file follows each edit, and asks again for a lost permission @full', async ({
  app,
  page,
}) => {
  await answerSaveDialogs(page);
  await app.open();
  await openText(app, 'Demo', 'kick |x---|');
  await app.button('Export').click();
  await app.button('Keep a file up to date…').click();
  await expect(page.getByText('“Demo.mid” is kept up to date')).toBeVisible();
  expect(await onDisk(page, 'Demo.mid')).toEqual([...(await app.download('Download MIDI'))]);
  await app.button('Close').click();
  await app.step('Kick', 2).click();
  await expect.poll(() => keysOnDisk(page, 'Demo.mid')).toEqual([36, 36]);

  await page.evaluate(() => (sessionStorage.forbidden = true));
  await page.reload();
  await app.step('Kick', 3).click();
  await expect(page.getByRole('alert')).toContainText('“Demo.mid” is out of date');
  expect(await keysOnDisk(page, 'Demo.mid')).toEqual([36, 36]);
  await app.button('Allow').click();
  await expect.poll(() => keysOnDisk(page, 'Demo.mid')).toEqual([36, 36, 36]);
  await expect(page.getByRole('alert')).toBeHidden();
});

test('Ctrl+S keeps a project on disk, and never writes over another program’s change or another project @full', async ({
  app,
  page,
}) => {
  const saved = async () => JSON.parse(Buffer.from(await onDisk(page, 'Demo.stickwork')).toString() || '{}');
  const hitCount = async () => (await saved()).project?.patterns[0].lanes[0].hits.length;
  await answerSaveDialogs(page);
  await app.open();
  await openText(app, 'Demo', 'kick |x---|');
  await page.keyboard.press('Control+s');
  await expect(page.getByText('Saved “Demo.stickwork”')).toBeVisible();
  await app.step('Kick', 2).click();
  await expect.poll(hitCount).toBe(2);

  await page.evaluate(async () => {
    const stream = await (
      await (await navigator.storage.getDirectory()).getFileHandle('Demo.stickwork')
    ).createWritable();
    await new Promise((resolve) => setTimeout(resolve, 50));
    await stream.write('{"theirs":true}');
    await stream.close();
  });
  await app.step('Kick', 3).click();
  await expect(page.getByRole('alert')).toContainText('another program has changed it');
  expect(await saved()).toEqual({ theirs: true });
  await app.button('Write over it').click();
  await expect.poll(hitCount).toBe(3);

  await app.step('Kick', 4).click();
  await openText(app, 'Other', 'snare |x---|');
  await page.keyboard.press('Control+s');
  await expect(page.getByText('Saved “Other.stickwork”')).toBeVisible();
  await expect.poll(hitCount).toBe(4);
  expect((await saved()).project.name).toBe('Demo');
});

test('the song, a pattern, some bars and a groove drag out as MIDI files @full', async ({ app, page }) => {
  await app.open();
  await openText(app, 'Demo', SONG);
  const song = await dragOut(page, app.button('Download MIDI'));
  expect(song).toEqual({
    type: 'audio/midi',
    name: 'Demo.mid',
    bytes: [...(await app.download('Download MIDI'))],
  });
  const pattern = await dragOut(
    page,
    page.getByRole('group', { name: 'Patterns' }).getByRole('button', { name: 'B' }),
  );
  expect([pattern.name, keysIn(pattern.bytes)]).toEqual(['Demo - B.mid', [38, 38]]);

  await app.command('Select the whole song');
  const bars = await dragOut(page, app.button('Bars as MIDI'));
  expect([bars.name, keysIn(bars.bytes)]).toEqual(['Demo - bars 1–4.mid', [36, 36, 38, 38, 38, 38]]);

  await app.tab('Grooves');
  const card = page.locator('.groove').first();
  const groove = await dragOut(page, card);
  expect(groove.name).toBe(`${await card.locator('b').textContent()}.mid`);
  expect(keysIn(groove.bytes).length).toBeGreaterThan(4);
});

test('bars that were exported are not what Download MIDI gives next @full', async ({ app }) => {
  await app.open();
  await openText(app, 'Demo', SONG);
  await app.button('Export').click();
  await app.select('Contents').selectOption('Some bars');
  await app.set('From bar', 4);
  expect(keysIn(await app.download('Download MIDI'))).toEqual([38, 38]);
  await app.button('Close').click();
  expect(keysIn(await app.download('Download MIDI'))).toEqual([36, 36, 38, 38, 38, 38]);
});

test('an MP3 plays the beat, and a WAV loop and its stems carry their tempo @full', async ({ app, page }) => {
  await app.open();
  await openText(app, 'Demo', 'tempo 96\nkick |x---|\nsnare |--x-|');
  const mp3 = await app.wav('Download MP3');
  const onsets = await page.evaluate(
    async (bytes) => {
      const decoded = await new OfflineAudioContext(2, 1, 44_100).decodeAudioData(
        Uint8Array.from(bytes).buffer,
      );
      const samples = decoded.getChannelData(0);
      const loudAfter = (seconds) =>
        samples.findIndex((sample, at) => at > seconds * 44_100 && Math.abs(sample) > 0.05) / 44_100;
      return [loudAfter(0), loudAfter(1.1)];
    },
    [...mp3],
  );
  expect([mp3.fileName, onsets[1] - onsets[0]]).toEqual(['Demo.mp3', expect.closeTo(1.25, 2)]);

  const stems = await app.wav('Download stems');
  const files = unzipSync(stems);
  expect([stems.fileName, ...Object.keys(files).map((name) => name.replace(/ 0\d /, ' '))].sort()).toEqual([
    'Demo 96 BPM Kick.wav',
    'Demo 96 BPM Snare.wav',
    'Demo 96 BPM stems.zip',
  ]);
  await app.button('Export').click();
  for (const bytes of [
    await app.download('Download WAV'),
    ...Object.values(files).map((file) => Buffer.from(file)),
  ]) {
    expect(new wavefile.WaveFile(bytes).smpl.loops).toMatchObject([{ dwStart: 0, dwEnd: 2.5 * 44_100 - 1 }]);
    expect(bytes.readFloatLE(bytes.lastIndexOf('acid') + 28)).toBe(96);
  }
});

const BEAT = 'swing 58\nhat |xxo-x-xo|\nsnare |--Xg--f-|\nkick |x--x-x--|';

function withEffects(source) {
  const effects = { decay: 0.5, filter: -0.3, drive: 0.4, lowDb: 3, delaySend: 0.3, duck: 0.5, pan: 0.3 };
  const drums = source.drums.map((drum) => ({ ...drum, mix: { ...drum.mix, ...effects } }));
  return { ...source, drums };
}

// Reverbs and limiters differ a little from one maker to the next.
for (const [name, source] of [
  ['the acoustic kit', () => project(BEAT)],
  [
    'a gliding bass',
    () =>
      project(
        `kit 909\ndrum Sub note 35 +kit trap +pitched F1 minor\n${BEAT}\nSub |x--x[C2]--x[Eb2 glide]-|`,
      ),
  ],
  ['effects', () => withEffects(project(`kit 808\n${BEAT}`))],
])
  test(`the command renders what the page does, with ${name} @full`, async ({ app }, info) => {
    const [input, output] = ['beat.stickwork', 'beat.wav'].map((file) => info.outputPath(file));
    writeFileSync(input, printProjectFile(source()));
    execFileSync(process.execPath, ['lib/stickwork.js', 'convert', input, output]);
    await app.open();
    await app.load(source());
    const [inPage, inNode] = [(await app.wav()).samples, readWav(readFileSync(output)).samples];
    expect(inNode.length).toBe(inPage.length);
    expect(rmsOf(inNode.map((sample, at) => sample - inPage[at])) / rmsOf(inPage)).toBeLessThan(0.05);
  });
