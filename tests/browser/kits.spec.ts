import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { existsSync, mkdirSync, writeFileSync, readdirSync, readFileSync } from 'node:fs';
import { createProject, createSection } from '../../src/music/model/create';
import { KIT_IDS } from '../../src/music/model/types';
import { withProjectAdded } from '../../src/music/song/ranges';
import { expect, project, test } from './support/app';
import { tarOf } from '../unit/sound/kitFiles';
import { brightnessHertz, peakOf, rmsOf, sineWav } from './support/signals';

const DEBIAN_KITS = '/usr/share/hydrogen/data/drumkits';

/** The pitch heard on each beat of a WAV at 120 BPM, to the nearest hundred hertz. Silence is 0. */
const pitchesOf = ({ samples }, beats) =>
  Array.from({ length: beats }, (_, beat) => {
    const part = samples.subarray((beat / 2 + 0.1) * 44_100, (beat / 2 + 0.2) * 44_100);
    return peakOf(part) < 0.001 ? 0 : 100 * Math.round(brightnessHertz(part, 44_100) / 100);
  });

const layer = (hertz, min, max) =>
  `<layer><filename>${hertz}.wav</filename><min>${min}</min><max>${max}</max></layer>`;
const HYDROGEN_KIT = gzipSync(
  tarOf({
    'Sines/drumkit.xml': `<drumkit_info><name>Sines</name><instrumentList>
      <instrument><name>Snare</name><sampleSelectionAlgo>ROUND_ROBIN</sampleSelectionAlgo>
        ${layer(500, 0, 0.5)}${layer(1000, 0.5, 1)}${layer(1500, 0.5, 1)}${layer(404, 0, 1)}</instrument>
      <instrument><name>Crash</name><muteGroup>1</muteGroup>${layer(3000, 0, 1)}</instrument>
      <instrument><name>Thing</name><muteGroup>1</muteGroup>${layer(2000, 0, 1)}</instrument>
    </instrumentList></drumkit_info>`,
    ...Object.fromEntries(
      [500, 1000, 1500, 2000, 3000].map((hertz) => [
        `Sines/${hertz}.wav`,
        sineWav(hertz, hertz === 3000 ? 3 : 0.3),
      ]),
    ),
  }),
);

test('a Hydrogen kit plays its layers, round robins and chokes, is corrected, and is missed @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load('pattern A 8/4\nsnare |XXXg----|\ncrash |----X---|\nkick |------X-|\nsong A');
  await app.openFile('sines.h2drumkit', HYDROGEN_KIT);
  await expect(page.getByRole('group', { name: 'Not used' })).toContainText(/Thing.*404\.wav/);
  await app.select('Kick').selectOption('Thing');
  await expect(app.select('Kick')).toHaveValue('2');
  await app.button('Close').click();
  expect(pitchesOf(await app.wav(), 8)).toEqual([1000, 1500, 1000, 500, 3000, 3000, 2000, 0]);

  await page.reload();
  await expect(app.select('Kit').locator(':checked')).toHaveText('Sines');
  await app.select('Kit').selectOption('Your kits…');
  await app.button('Delete Sines').click();
  await app.button('Delete for good').click();
  await expect(page.getByText('“Sines” is not in this browser')).toBeVisible();
  await app.button('Close').click();
  await app.drop(app.step('Kick', 1), 'sines.h2drumkit', HYDROGEN_KIT);
  await expect(app.select('Snare')).toBeVisible();
  await expect(page.getByText('is not in this browser')).toBeHidden();
});

test('a dropped folder of one-shots is a kit, and several samples on a drum take turns or are layers @full', async ({
  app,
  page,
  context,
}, testInfo) => {
  const folder = testInfo.outputPath('Pack');
  const files = { 'Kick.wav': 500, 'a.wav': 1000, 'b.wav': 1500 };
  mkdirSync(folder, { recursive: true });
  for (const [name, hertz] of Object.entries(files)) writeFileSync(`${folder}/${name}`, sineWav(hertz, 0.3));
  // Only the browser itself can drop a folder.
  const session = await context.newCDPSession(page);
  const drop = async (target, ...paths) => {
    const { x, y } = await target.boundingBox();
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', {
        type,
        x: x + 5,
        y: y + 5,
        data: { items: [], files: paths, dragOperationsMask: 1 },
      });
  };
  await app.open();
  await app.load('pattern A\nkick |X---|\nsnare |-XXg|\nsong A');
  await drop(app.step('Kick', 1), folder);
  await expect(app.select('Kick').locator(':checked')).toHaveText('Kick');
  await app.button('Close').click();
  await drop(app.step('Snare', 1), `${folder}/b.wav`, `${folder}/a.wav`);
  await expect(app.select('Play them')).toHaveValue('turns');
  expect(pitchesOf(await app.wav(), 4)).toEqual([500, 1000, 1500, 1000]);
  await app.select('Play them').selectOption('By velocity');
  expect(pitchesOf(await app.wav(), 4)).toEqual([500, 1500, 1500, 1000]);
});

test('every kit in Debian’s Hydrogen packages opens whole and plays @full', async ({
  app,
  page,
}, testInfo) => {
  test.skip(!existsSync(DEBIAN_KITS), 'hydrogen-data and hydrogen-drumkits are not installed');
  test.slow();
  mkdirSync(testInfo.outputDir, { recursive: true });
  await app.open();
  for (const name of readdirSync(DEBIAN_KITS)) {
    const archive = testInfo.outputPath('kit.h2drumkit');
    execFileSync('tar', ['-c', '-I', 'gzip -1', '-f', archive, '-C', DEBIAN_KITS, name]);
    await page.getByLabel('Open file').setInputFiles(archive);
    await expect(page.getByRole('group', { name: /^Matched by name/ }), name).toBeVisible({
      timeout: 200_000,
    });
    await expect(page.getByRole('dialog'), name).not.toContainText(/could not|was not opened/);
    await app.button('Close').click();
    const { samples } = await app.wav();
    expect(rmsOf(samples), name).toBeGreaterThan(0.005);
  }
});

const library = new URL('../../src/grooves/library/', import.meta.url);
const everyGroove = readdirSync(library, { recursive: true })
  .filter((path) => path.endsWith('.txt'))
  .map((path) => project(readFileSync(new URL(path, library), 'utf8')))
  .reduce(
    (all, groove) => withProjectAdded(all, { ...groove, song: [createSection('p1')] })[0],
    createProject(),
  );

for (const kit of KIT_IDS) {
  test(`${kit}: no built-in groove clips, even with no limiter @full`, async ({ app }) => {
    await app.open();
    await app.load({ ...everyGroove, kit });
    const { left, right } = await app.wav('Download WAV', () =>
      app.check('Dry: no reverb or dynamics').check(),
    );
    const peak = Math.max(peakOf(left), peakOf(right));
    expect(peak).toBeGreaterThan(0.5);
    expect(peak).toBeLessThan(0.99);
  });
}
