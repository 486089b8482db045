import { readFileSync } from 'node:fs';
import { driver, expect, test } from './support/app';
import { untilHeard } from './support/recorder';
import { peakOf } from './support/signals';

test.use({ serviceWorkers: 'allow' });

const untilCached = (page) =>
  page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated', undefined, {
    polling: 100,
    timeout: 60_000,
  });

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
  const newer = `${readFileSync(new URL('../../dist/sw.js', import.meta.url))}\n// newer`;
  server.overrides.set('/some/where/sw.js', (response) =>
    response.writeHead(200, { 'content-type': 'text/javascript' }).end(newer),
  );
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(app.button('Update and reload')).toBeVisible();
  await expect(app.button('Stop')).toBeVisible();
  await expect(other.button('Update and reload')).toBeVisible();
  await app.step('Ride', 1).click();
  await Promise.all([page.waitForEvent('load'), app.button('Update and reload').click()]);
  await expect(app.step('Ride', 1)).toHaveAttribute('aria-pressed', 'true');
  await Promise.all([other.page.waitForEvent('load'), other.button('Update and reload').click()]);
  await expect(other.step('Ride', 1)).toHaveAttribute('aria-pressed', 'true');
});
