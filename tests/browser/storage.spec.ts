import { readFileSync } from 'node:fs';
import { printProjectFile, readProjectFile } from '../../src/formats/project/projectFile';
import { driver, expect, project, test } from './support/app';
import { sampleOf, sineWav } from './support/signals';

const settled = (page) => expect(page.getByText('Saved', { exact: true })).toBeVisible();
const listed = (page) => page.locator('.project-list b');

/** Changes every stored record, from a page of the same origin on which the app is not running. */
async function tamper(page, server, change) {
  await page.goto(`${server.url}icon.svg`);
  return page.evaluate(async (patch) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const store = (await done(indexedDB.open('stickwork')))
      .transaction('projects', 'readwrite')
      .objectStore('projects');
    for (const record of await done(store.getAll()))
      await done(store.put({ ...record, document: { ...record.document, ...patch } }));
  }, change);
}

test('an edit survives a reload made in the same instant, samples included', async ({ app, page }) => {
  await app.open();
  const beat = project('kick |x---|');
  const wav = sineWav(200, 19);
  beat.drums[0].sample = sampleOf('long', wav, 19);
  await app.load(beat);
  await settled(page);
  await Promise.all([
    page.waitForEvent('load'),
    app.step('Kick', 3).evaluate((cell) => (cell.click(), location.reload())),
  ]);
  await expect(app.step('Kick', 3)).toHaveAttribute('aria-pressed', 'true');
  await app.button('Projects').click();
  const { project: saved, sounds } = readProjectFile(String(await app.download('Save as file')));
  expect(wav.equals(sounds.samples.get(saved.drums[0].sample.id))).toBe(true);
  await expect(listed(page)).toHaveCount(2);
});

test('several projects are kept, reopened and deleted @full', async ({ app, page }) => {
  await app.open();
  await app.step('Ride', 1).click();
  await app.button('Projects').click();
  await app.button('New, empty').click();
  await app.textbox('Project name').fill('Second');
  await app.button('Projects').click();
  await page.getByRole('button', { name: /^First beat/ }).click();
  await expect(app.step('Ride', 1)).toHaveAttribute('aria-pressed', 'true');
  await app.button('Projects').click();
  await app.button('Delete Second').click();
  await app.button('Delete for good').click();
  await expect(listed(page)).toHaveText([/First beat/]);
});

test('a full store is reported, loses nothing, and is used again once there is room @full', async ({
  app,
  page,
}) => {
  await app.open();
  await settled(page);
  await page.evaluate(() => {
    window.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('No room.', 'QuotaExceededError');
    };
  });
  await app.step('Ride', 4).click();
  await expect(app.alert('storage is full')).toBeVisible();
  expect(String(await app.download('Download project'))).toContain('"step":3');
  await app.load('kick |x|');
  await app.button('Projects').click();
  await page.getByRole('button', { name: /^First beat/ }).click();
  await expect(app.step('Ride', 4)).toHaveAttribute('aria-pressed', 'true');
  await page.evaluate(() => void (IDBObjectStore.prototype.put = window.put));
  await settled(page);
  await expect(app.alert('storage is full')).toBeHidden();
});

test('edits made over several visits to a full store all reach it once there is room @full', async ({
  app,
  page,
}) => {
  await app.open();
  await settled(page);
  await page.addInitScript(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (record) {
      if (sessionStorage.room) return put.call(this, record);
      throw new DOMException('No room.', 'QuotaExceededError');
    };
  });
  for (const step of [1, 2, 3]) {
    await page.reload();
    await app.step('Ride', step).click();
  }
  await page.evaluate(() => (sessionStorage.room = true));
  await settled(page);
  await app.step('Ride', 4).click();
  await page.reload();
  await expect(app.step('Ride', 4)).toHaveAttribute('aria-pressed', 'true');
  expect(await app.stepsOn('Ride')).toEqual([1, 2, 3, 4]);
  await app.button('Projects').click();
  await expect(listed(page)).toHaveCount(1);
});

test('with all storage blocked, the page says so and works @full', async ({ app, page }) => {
  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Denied.', 'SecurityError');
        },
      });
    }
  });
  await app.open();
  await expect(app.alert('storage is blocked')).toBeVisible();
  await app.step('Ride', 1).click();
  expect((await app.midiFile()).notes.some(({ note }) => note === 51)).toBe(true);
});

for (const [kind, change, message] of [
  ['damaged', { project: { name: 'Precious' } }, 'damaged'],
  ['newer', { version: 99, project: 'Precious' }, 'newer version'],
]) {
  test(`a ${kind} record is reported and left untouched @full`, async ({ app, page, server }) => {
    await app.open();
    await settled(page);
    await tamper(page, server, change);
    await app.open();
    await expect(app.alert(message)).toBeVisible();
    await app.step('Ride', 1).click();
    await app.button('Projects').click();
    expect(JSON.parse(await app.download('Download Unreadable project'))).toMatchObject(change);
  });
}

test('a file from a newer version is refused, and the open project is untouched @full', async ({ app }) => {
  await app.open();
  await app.openFile(
    'new.stickwork',
    printProjectFile(project('kick |x|')).replace(/"version":\d+/, '"version":99'),
  );
  await expect(app.alert('newer version')).toBeVisible();
  await expect(app.textbox('Project name')).toHaveValue('First beat');
});

test('a second tab is told, and edits made in both are both kept @full', async ({
  app,
  page,
  context,
  server,
}) => {
  await app.open();
  await settled(page);
  const other = driver(await context.newPage(), server.url);
  await other.open();
  await expect(other.page.getByText('also open in another tab')).toBeVisible();
  await app.step('Ride', 1).click();
  await settled(page);
  await other.step('Crash', 1).click();
  await expect(other.page.getByText('Both are kept')).toBeVisible();
  for (const [tab, name, ride, crash] of [
    [app, 'First beat', [1], []],
    [other, 'First beat (copy)', [], [1]],
  ]) {
    await tab.page.reload();
    await expect(tab.textbox('Project name')).toHaveValue(name);
    expect([await tab.stepsOn('Ride'), await tab.stepsOn('Crash')]).toEqual([ride, crash]);
  }
});

test('a lock left by the page before is not taken for a second tab, and a real one is forgotten when it closes @full', async ({
  app,
  page,
  context,
  server,
}) => {
  await app.open();
  await settled(page);
  const notice = (tab) => tab.getByText('also open in another tab');
  const other = driver(await context.newPage(), server.url);
  await other.open();
  await expect(notice(other.page)).toBeVisible();
  await page.goto(`${server.url}icon.svg`);
  await expect(notice(other.page)).toBeHidden();

  await page.evaluate(() => {
    const name = `stickwork.${JSON.parse(localStorage['stickwork.current'])}`;
    void navigator.locks.request(name, () => new Promise(() => {}));
  });
  await other.page.reload();
  await other.step('Ride', 1).click();
  await settled(other.page);
  expect((await page.evaluate(() => navigator.locks.query())).pending).toHaveLength(1);
  await expect(notice(other.page)).toBeHidden();
});

test('what the format 1 build stored opens whole', async ({ app, page, server }) => {
  const released = (name) => readFileSync(new URL(`../fixtures/v1-browser/${name}`, import.meta.url), 'utf8');
  await page.goto(`${server.url}icon.svg`);
  await page.evaluate(
    async (dump) => {
      Object.assign(localStorage, dump.localStorage);
      const opening = indexedDB.open(dump.indexedDB.name, dump.indexedDB.version);
      opening.onupgradeneeded = () => {
        for (const [name, records] of Object.entries(dump.indexedDB.stores)) {
          const store = opening.result.createObjectStore(name, { keyPath: 'id' });
          for (const record of records) store.add(record);
        }
      };
      await new Promise((resolve) => (opening.onsuccess = resolve));
      opening.result.close();
    },
    JSON.parse(released('storage.json')),
  );
  await app.open();
  await expect(app.step('Kick', 4)).toHaveAttribute('aria-pressed', 'true');
  await app.button('Projects').click();
  await expect(listed(page)).toHaveText([/Lucky/, /First beat/]);
  const { samples } = JSON.parse(await app.download('Save as file'));
  expect(Object.values(samples).map((base64) => released('storage.json').includes(base64))).toEqual([
    true,
    true,
  ]);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('where storage is not promised, a backup is offered once there is work, clear of the grid @full', async ({
  app,
  page,
}) => {
  await page.addInitScript(
    () => (navigator.storage.persist = navigator.storage.persisted = async () => false),
  );
  await app.open();
  const advice = page.locator('.notice', { hasText: 'may clear it' });
  await app.step('Ride', 1).click();
  await settled(page);
  await expect(advice).toBeHidden();
  for (let step = 2; step <= 12; step++) await app.step('Ride', step).dispatchEvent('click');
  const [line, grid] = [await advice.boundingBox(), await page.getByRole('grid').boundingBox()];
  expect(line.y).toBeGreaterThanOrEqual(grid.y + grid.height - 1);
  expect(JSON.parse(await app.download('Download a backup')).projects).toHaveLength(1);
  await expect(advice).toBeHidden();
});

test('a dialog whose code does not load says so each time, and leaves the keys working @full', async ({
  app,
  page,
}) => {
  await app.open();
  await page.route(/ShareDialog.*\.js/, (route) => route.abort());
  for (let click = 0; click < 2; click++) {
    await app.button('Share').click();
    await app.alert('could not be loaded').getByRole('button', { name: 'Dismiss' }).click();
  }
  await page.keyboard.press('Space');
  await expect(app.button('Stop')).toBeVisible();
});

test('after a crash the project can still be downloaded @full', async ({ app, page }) => {
  await app.open();
  await page.evaluate(() => {
    Number.prototype.toFixed = () => {
      throw new Error('A fault in drawing');
    };
  });
  await app.step('Ride', 7).click();
  await expect(page.getByRole('heading', { name: 'Stickwork has crashed' })).toBeVisible();
  expect(JSON.parse(await app.download('Download project')).project.patterns[0].lanes[1].hits).toMatchObject([
    { step: 6 },
  ]);
});

test('a backup restores everything into a fresh profile, and adds nothing twice @full', async ({
  app,
  browser,
  server,
}) => {
  await app.open();
  await app.load('tempo 77\nkick |xx|');
  const kept = await app.saved();
  await app.tab('Grooves');
  await app.page.getByText('Add your own').click();
  await app.textbox('Groove name').fill('Keeper');
  await app.button('Save this pattern').click();
  await expect(app.page.getByRole('button', { name: /^Keeper/ })).toBeVisible();
  await app.button('Projects').click();
  const backup = await app.download('Back up everything');

  const fresh = driver(await (await browser.newContext()).newPage(), server.url);
  await fresh.open();
  await fresh.openFile(backup.fileName, backup);
  await expect(fresh.page.getByText('Restored 1 project; 1 already here.')).toBeVisible();
  await fresh.openFile(backup.fileName, backup);
  await expect(fresh.page.getByText('Restored 0 projects; 2 already here.')).toBeVisible();
  await fresh.button('Projects').click();
  await fresh.page.getByRole('button', { name: new RegExp(`^${kept.name}`) }).click();
  await expect(fresh.number('Tempo')).toHaveValue('77');
  expect(await fresh.saved()).toEqual(kept);
  await fresh.tab('Grooves');
  await expect(fresh.page.getByRole('button', { name: /^Keeper/ })).toBeVisible();
  await fresh.page.getByRole('button', { name: /^Keeper/ }).click();
  await fresh.button('Delete groove').click();
  await expect(fresh.page.getByRole('button', { name: /^Keeper/ })).toBeHidden();
  await fresh.button('Bring it back').click();
  await expect(fresh.page.getByRole('button', { name: /^Keeper/ })).toBeVisible();
  await fresh.page.context().close();
});

test('a damaged file or record opens mended, with a notice @full', async ({ app, page, server }) => {
  await app.open();
  await app.openFile(
    'hurt.stickwork',
    printProjectFile({ ...project('title Hurt\nkick |x-x-|'), fillPatternId: 'p9' }),
  );
  await expect(page.getByText(/“Hurt” was damaged, and has been mended: the Fill button/)).toBeVisible();
  expect(await app.stepsOn('Kick')).toEqual([1, 3]);
  await settled(page);
  await tamper(page, server, { project: { ...project('title Stored\nkick |-x-x|'), bpm: 0 } });
  await app.open();
  await expect(page.getByText(/“Stored” was damaged, and has been mended: the tempo was 0/)).toBeVisible();
  expect(await app.stepsOn('Kick')).toEqual([2, 4]);
});

test('two tabs that each make a note map keep both @full', async ({ app, context, server }) => {
  const other = driver(await context.newPage(), server.url);
  for (const tab of [app, other]) {
    await tab.open();
    await tab.connect('E-kit');
    await tab.button('Keys of Note map').click();
  }
  for (const [tab, note] of [
    [app, 60],
    [other, 61],
  ]) {
    await tab.button('Own map').click();
    await tab.set('Kick note', note);
    await settled(tab.page);
  }
  await app.page.reload();
  await app.button('Projects').click();
  const { noteMaps } = JSON.parse(await app.download('Back up everything'));
  const kickOf = ({ entries }) => entries.find(({ articulation }) => articulation === 'kick').to.note;
  expect(noteMaps.map((map) => [map.name, kickOf(map)])).toEqual([
    ['My map', 60],
    ['My map 2', 61],
  ]);
});
