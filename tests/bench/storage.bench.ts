// Set BASELINE_DIST to the `dist` folder of another build to measure that beside this one.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import sirv from 'sirv';
import wavefile from 'wavefile';
import { writeBackup } from '../../src/formats/project/backupFile';
import { parseProjectFile, toDocument } from '../../src/formats/project/projectFile';
import { sampleIdOf } from '../../src/music/model/sampleId';
import { driver, expect, test } from '../browser/support/app';
import { median } from '../browser/support/recorder';
import { ms, report } from './measure';

const SAMPLES = 5;
const SAMPLE_BYTES = 10 * 2 ** 20;
const EDITS = 7;

/** Noise, since the browser compresses what it stores. */
function noiseWav() {
  const wav = new wavefile.WaveFile();
  wav.fromScratch(2, 96_000, '32', [[], []]);
  const file = Buffer.concat([wav.toBuffer(), randomBytes(SAMPLE_BYTES)]);
  file.writeUInt32LE(file.length - 8, 4);
  file.writeUInt32LE(SAMPLE_BYTES, file.length - SAMPLE_BYTES - 4);
  return file;
}

/** In format 1, which every build opens. */
function projectFile(sampleCount) {
  const document = JSON.parse(readFileSync('tests/fixtures/v1/everything.stickwork', 'utf8'));
  for (const [index, drum] of document.project.drums.slice(0, sampleCount).entries()) {
    const base64 = noiseWav().toString('base64');
    drum.sample = { id: `noise${index}`, name: 'noise.wav', base64, startSeconds: 0, endSeconds: 0.1 };
  }
  return JSON.stringify(document);
}

/** Clicks a step, and settles when the save that follows is complete. */
function editAndSave(cell) {
  const { put } = IDBObjectStore.prototype;
  return new Promise((resolve) => {
    IDBObjectStore.prototype.put = function (...given) {
      IDBObjectStore.prototype.put = put;
      this.transaction.addEventListener('complete', () => resolve());
      return put.apply(this, given);
    };
    cell.click();
  });
}

async function measure(browser, url, path) {
  const context = await browser.newContext({ serviceWorkers: 'block' });
  const app = driver(await context.newPage(), url);
  await app.open({ midi: false });
  await app.page.getByLabel('Open file').setInputFiles(path);
  await expect(app.textbox('Project name')).toHaveValue('Everything', { timeout: 120_000 });
  await expect(app.page.getByText('Saved', { exact: true })).toBeVisible({ timeout: 120_000 });
  const session = await context.newCDPSession(app.page);
  // Processor time of the page's thread, which other work on the machine does not stretch.
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busyMs = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value *
    1000;
  const cell = await app.step('Kick', 2).elementHandle();
  const runs = [];
  for (let run = 0; run <= EDITS; run++) {
    const beforeMs = await busyMs();
    await cell.evaluate(editAndSave);
    runs.push((await busyMs()) - beforeMs);
  }
  const { usage } = await app.page.evaluate(() => navigator.storage.estimate());
  await context.close();
  return `${ms(median(runs.slice(1)))}, with ${(usage / 2 ** 20).toFixed(0)} MB stored`;
}

test('an edit and its autosave', async ({ browser, server }, info) => {
  const folder = process.env.BASELINE_DIST;
  const baseline = folder && createServer(sirv(folder, { dev: true })).listen(0, '127.0.0.1');
  if (baseline) await once(baseline, 'listening');
  for (const count of [0, SAMPLES]) {
    const path = info.outputPath(`${count}.stickwork`);
    writeFileSync(path, projectFile(count));
    report(
      `An edit and its autosave, median of ${EDITS}, with ${(count * SAMPLE_BYTES) / 2 ** 20} MB of samples`,
      await measure(browser, server.url, path),
      baseline && (await measure(browser, `http://127.0.0.1:${baseline.address().port}/`, path)),
    );
  }
  baseline?.close();
});

test('a large backup', async ({ app, page }, info) => {
  const samples = Array.from({ length: 20 }, () => randomBytes(SAMPLE_BYTES)).map((bytes) => [
    sampleIdOf(bytes),
    bytes,
  ]);
  const plain = parseProjectFile(projectFile(0));
  const projects = samples.map(([id]) => {
    const sample = { id, name: 'noise.wav', startSeconds: 0, endSeconds: 0.1 };
    return toDocument({ ...plain, name: id, drums: plain.drums.with(0, { ...plain.drums[0], sample }) });
  });
  const file = await writeBackup(
    { projects, grooves: [], noteMaps: [], defaultGrooves: {}, kits: [] },
    samples,
  );
  const path = info.outputPath('large.stickwork-backup');
  writeFileSync(path, Buffer.from(await file.arrayBuffer()));
  await app.open();
  const startMs = Date.now();
  await page.getByLabel('Open file').setInputFiles(path);
  await expect(page.getByText('Restored 20 projects.', { exact: true })).toBeVisible({ timeout: 300_000 });
  const restoredMs = Date.now();
  await app.button('Projects').click();
  const again = await app.download('Back up everything');
  const times = `restored in ${ms(restoredMs - startMs)}, written again in ${ms(Date.now() - restoredMs)}`;
  const written = JSON.parse(again).samples;
  expect(samples.filter(([id, bytes]) => written[id] !== bytes.toString('base64'))).toHaveLength(0);
  report(`A backup of ${(file.size / 2 ** 20).toFixed(0)} MB`, times);
});
