import { chromium } from '@playwright/test';
import { zipSync } from 'fflate';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { findLightBrowser, launchOptions } from '../../scripts/browser.js';
import { encodeWav } from '../../src/formats/writers/wav/encodeWav';
import { driver, expect, test } from '../browser/support/app';
import { rmsOf } from '../browser/support/signals';
import { report } from './measure';

const KEYS = [36, 37, 38, 41, 42, 43, 44, 45, 46, 47, 49, 50, 51];
const TAKES = 30;
/** In stereo at 16 bits, 3,900 of these take 300 MB. */
const FRAMES = 19_200;
const PATIENCE = { timeout: 900_000 };
const BEAT = 'pattern A\n42 |XxgxXxg-|\n46 |-------x|\nsnare |-gX--gX-|\nkick |X--xX-g-|\nsong A';

function zippedKit(layers) {
  const decay = Float32Array.from(
    { length: FRAMES },
    (_, frame) => 0.5 * Math.sin(frame / 9) * 0.9997 ** frame,
  );
  const sound = encodeWav([decay, decay], 44_100, 16);
  const [files, regions] = [{}, []];
  for (let index = 0; index < KEYS.length * layers * TAKES; index++) {
    const layer = Math.floor(index / TAKES) % layers;
    const [low, high] = [layer, layer + 1].map((edge) => Math.floor((127 * edge) / layers));
    files[`${index}.wav`] = sound.slice();
    new DataView(files[`${index}.wav`].buffer).setUint16(44, index, true);
    regions.push(
      `<region> key=${KEYS[Math.floor(index / TAKES / layers)]} lovel=${low + 1} hivel=${high} seq_position=${(index % TAKES) + 1} sample=${index}.wav`,
    );
  }
  return zipSync(
    { ...files, 'Big.sfz': Buffer.from(`<global> seq_length=${TAKES}\n${regions.join('\n')}`) },
    { level: 0 },
  );
}

function procFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** The memory and processor time of every process under this one, which are the browser's. Shared pages count once. */
function browserUse() {
  const stats = readdirSync('/proc')
    .filter(Number)
    .map((pid) => ({ pid, fields: procFile(pid, 'stat').split(') ').at(-1).split(' ') }));
  const under = (parent) =>
    stats.filter(({ fields }) => fields[1] === parent).flatMap((child) => [child, ...under(child.pid)]);
  const total = (measure) => under(`${process.pid}`).reduce((sum, child) => sum + measure(child), 0);
  return {
    megabytes:
      total(({ pid }) => Number(/^Pss:\s+(\d+)/m.exec(procFile(pid, 'smaps_rollup'))?.[1] ?? 0)) / 1000,
    seconds: total(({ fields }) => Number(fields[11]) + Number(fields[12])) / 100,
  };
}

async function measured(work) {
  const before = browserUse();
  let peak = 0;
  const timer = setInterval(() => (peak = Math.max(peak, browserUse().megabytes)), 500);
  await work().finally(() => clearInterval(timer));
  const after = browserUse();
  return `${(after.seconds - before.seconds).toFixed(1)} s of CPU, ${Math.max(peak, after.megabytes).toFixed(0)} MB at most`;
}

for (const layers of [1, 10]) {
  const name = `A kit of ${30 * layers} MB`;
  test(name, async ({ server }, testInfo) => {
    test.skip(process.platform !== 'linux', 'Memory is read from /proc');
    mkdirSync(testInfo.outputDir, { recursive: true });
    const [zip, saved] = ['Big.zip', 'Big.stickwork'].map((file) => testInfo.outputPath(file));
    writeFileSync(zip, zippedKit(layers));
    // A private window would keep its storage in memory.
    const withFreshProfile = async (profile, use) => {
      const context = await chromium.launchPersistentContext(testInfo.outputPath(profile), {
        ...launchOptions(findLightBrowser()),
        viewport: { width: 1440, height: 900 },
        serviceWorkers: 'block',
      });
      const app = driver(await context.newPage(), server.url);
      await app.open({ midi: false });
      await use(app, app.page).finally(() => context.close());
    };
    const play = async (app) => {
      await app.button('Play').click();
      // The song ends by itself.
      for (const name of ['Stop', 'Play']) await app.button(name).waitFor({ timeout: 60_000 });
      expect(rmsOf((await app.wav()).samples)).toBeGreaterThan(0.005);
    };
    const step = async (what, work) => report(`${name}: ${what}`, await measured(work));

    await withFreshProfile('first', async (app, page) => {
      await step('the page without it', () => app.load(BEAT));
      await step('open its zip', async () => {
        await page.getByLabel('Open file').setInputFiles(zip);
        await expect(app.select('Snare')).toBeVisible(PATIENCE);
        await app.button('Close').click(PATIENCE);
      });
      await step('play and export', () => play(app));
      await step('save', async () => {
        await page.evaluate(() => delete window.showSaveFilePicker);
        const [download] = await Promise.all([
          page.waitForEvent('download', PATIENCE),
          page.keyboard.press('Control+s'),
        ]);
        await download.saveAs(saved);
      });
    });
    await withFreshProfile('second', (app, page) =>
      step('reopen elsewhere and play', async () => {
        await page.getByLabel('Open file').setInputFiles(saved);
        await expect(app.select('Kit').locator(':checked')).toHaveText('Big', PATIENCE);
        await play(app);
      }),
    );
    rmSync(testInfo.outputDir, { recursive: true });
  });
}
