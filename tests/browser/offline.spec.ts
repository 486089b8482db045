import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { guitarProBinary } from '../unit/importers/buildGuitarPro';
import { driver, expect, test } from './support/app';
import { untilHeard } from './support/recorder';
import { peakOf } from './support/signals';

test.use({ serviceWorkers: 'allow' });

const untilCached = (page) =>
  page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated', undefined, {
    polling: 100,
    timeout: 60_000,
  });

const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '.html': 'text/html' };
const dist = (path) => new URL(`../../dist/${path}`, import.meta.url);

/** Serves the build with every asset under a new name, as after a real deploy, and none under any earlier name. */
function deploy(server, version) {
  const assets = readdirSync(dist('assets'));
  const anyAsset = new RegExp(assets.map((name) => name.replaceAll('.', '\\.')).join('|'), 'g');
  const serve = (path, source) => {
    const type = TYPES[extname(source)];
    const bytes = readFileSync(dist(source));
    const body = type
      ? String(bytes)
          .replace(anyAsset, `${version}-$&`)
          .replace(/(url:"index\.html",revision:")/, `$1${version}`)
      : bytes;
    server.overrides.set(`/some/where/${path}`, (response) =>
      response.writeHead(200, { 'content-type': type ?? 'application/octet-stream' }).end(body),
    );
  };
  for (const path of [...server.overrides.keys(), ...assets.map((name) => `/some/where/assets/${name}`)])
    server.overrides.set(path, (response) => response.writeHead(404).end());
  for (const name of assets) serve(`assets/${version}-${name}`, `assets/${name}`);
  for (const name of ['index.html', 'sw.js']) serve(name, name);
  serve('', 'index.html');
}

async function lookForUpdate(app) {
  await app.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  // The offer comes once the whole build has been cached again.
  await expect(app.button('Update and reload')).toBeVisible({ timeout: 120_000 });
}

const update = (app) => Promise.all([app.page.waitForEvent('load'), app.button('Update and reload').click()]);
const scriptOf = (page) => page.locator('script[type=module]').last().getAttribute('src');
const cacheNames = (page) => page.evaluate(async () => (await caches.keys()).join());

test('after one visit it plays, edits, finds grooves and exports with no network @full', async ({
  app,
  page,
  server,
}) => {
  await app.open({ record: true });
  // Chosen before the service worker is there to see its sounds go by.
  await app.select('Kit').selectOption('808');
  await untilCached(page);
  await expect
    .poll(() => page.evaluate(async () => (await (await caches.open('kits')).keys()).length))
    .toBe(25);
  const recorder = readFileSync(new URL('support/recorderWorklet.js', import.meta.url));
  for (const path of new Set(server.requests)) server.overrides.set(path, (response) => response.destroy());
  server.overrides.set('/support/recorderWorklet.js', (response) =>
    response.writeHead(200, { 'content-type': 'text/javascript' }).end(recorder),
  );

  await page.reload();
  await app.button('Play').click();
  await untilHeard(page, 0.1);
  server.stop();
  await app.select('Kit').selectOption('Acoustic');
  await app.tab('Grooves');
  await page.getByRole('searchbox').fill('batucada');
  await page.locator('.groove-face').click();
  await app.button('Use').click();
  await app.step('Kick', 1).click();
  expect((await app.midiFile()).notes.map(({ note }) => note)).toEqual(expect.arrayContaining([36, 87]));
  expect(peakOf((await app.wav()).samples)).toBeGreaterThan(0.1);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('an update waits for the user in each tab, and does not interrupt playback @full', async ({
  app,
  page,
  context,
  server,
}) => {
  await app.open();
  await untilCached(page);
  await expect(app.button('Update and reload')).toBeHidden();
  const other = driver(await context.newPage(), server.url);
  await other.open();
  const manifest = await page.evaluate(async () =>
    (await fetch(document.querySelector('link[rel=manifest]').href)).json(),
  );
  expect([manifest.display, manifest.icons.map(({ sizes }) => sizes)]).toEqual([
    'standalone',
    ['192x192', '512x512'],
  ]);
  await app.button('Play').click();
  deploy(server, 'second');
  await lookForUpdate(app);
  await expect(app.button('Stop')).toBeVisible();
  await expect(other.button('Update and reload')).toBeVisible();
  await app.step('Ride', 1).click();
  await update(app);
  await expect(app.step('Ride', 1)).toHaveAttribute('aria-pressed', 'true');
  await update(other);
  await expect(other.step('Ride', 1)).toHaveAttribute('aria-pressed', 'true');
});

test('a tab loads what it has not yet used, though another has updated twice to new file names @full', async ({
  app,
  page,
  context,
  server,
}) => {
  await app.open();
  await untilCached(page);
  const other = driver(await context.newPage(), server.url);
  await other.open();
  for (const version of ['second', 'third']) {
    deploy(server, version);
    await lookForUpdate(other);
    await update(other);
    expect(await scriptOf(other.page)).toContain(version);
  }
  expect(await scriptOf(page)).not.toMatch(/second|third/);

  await app.openFile(
    'song.gp5',
    guitarProBinary([{ beats: [36, 38, 36, 36].map((key) => ({ keys: [key] })) }], 5),
  );
  await expect.poll(() => app.stepsOn('Snare')).toHaveLength(1);
  expect((await app.midiFile()).notes.map(({ note }) => note)).toEqual([36, 38, 36, 36]);
  expect(peakOf((await app.wav()).samples)).toBeGreaterThan(0.1);
  await expect(page.getByRole('alert')).toHaveCount(0);

  expect(await cacheNames(page)).toContain('earlier-builds');
  await page.close();
  await other.page.reload();
  await expect.poll(() => cacheNames(other.page)).not.toContain('earlier-builds');
});
