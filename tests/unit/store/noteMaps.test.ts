import { describe, expect, it, vi } from 'vitest';
import { fillDiskAfter, openPage, useFreshBrowser } from './browser';

useFreshBrowser();

const key = (note) => ({ articulation: 'kick', to: { note, channel: 10 } });
const mapOf = (name, ...notes) => ({ name, entries: notes.map(key) });
const mapsIn = (page) => page.useSettings.getState().ownMaps;
const afterReload = async () => mapsIn(await openPage());
const putInSettings = (ownMaps) => localStorage.setItem('stickwork.settings', JSON.stringify({ ownMaps }));

async function add(page, ...maps) {
  page.addOwnMaps(maps);
  await page.saveNow();
}

describe('two tabs', () => {
  it('that each make a map of one name keep both, and each goes on using its own', async () => {
    const [first, second] = [await openPage(), await openPage()];
    await add(first, mapOf('My map', 1));
    second.setSettings({ fileMap: 'own:My map' });
    await add(second, mapOf('My map', 2));
    expect(await afterReload()).toEqual([mapOf('My map', 1), mapOf('My map 2', 2)]);
    expect(second.useSettings.getState().fileMap).toBe('own:My map 2');
    expect(second.said()).toEqual([expect.stringContaining('Both are kept')]);
  });

  it('write only the maps that they change, and hear of each other’s', async () => {
    await add(await openPage(), mapOf('A', 1), mapOf('B', 2), mapOf('C', 3));
    const [first, second] = [await openPage(), await openPage()];
    first.removeOwnMap('C');
    first.renameOwnMap(mapOf('A', 1), 'Z');
    await first.saveNow();
    await add(second, mapOf('B', 9));
    expect(await afterReload()).toEqual([mapOf('B', 9), mapOf('Z', 1)]);
    first.tab.hearOfMaps();
    await new Promise((resolve) => first.useSettings.subscribe(resolve));
    expect(mapsIn(first)).toEqual([mapOf('B', 9), mapOf('Z', 1)]);
  });
});

describe('a map', () => {
  it('is saved though Web Storage is full', async () => {
    const page = await openPage();
    vi.spyOn(Object.getPrototypeOf(localStorage), 'setItem').mockImplementation(() => {
      throw new DOMException('No room.', 'QuotaExceededError');
    });
    page.addOwnMaps([mapOf('A', 1)]);
    expect(page.useSaving.getState().status).toBe('saving');
    await page.saveNow();
    expect([page.useSaving.getState().status, await afterReload()]).toEqual(['saved', [mapOf('A', 1)]]);
  });

  it('is not called saved while the disk is full, and waits for the next visit', async () => {
    const page = await openPage();
    await add(page, mapOf('Old', 1));
    const full = fillDiskAfter(0);
    page.addOwnMaps([mapOf('A', 1)]);
    page.removeOwnMap('Old');
    await page.saveNow();
    expect([page.useSaving.getState().status, page.tab.close()]).toEqual(['failed', false]);
    await page.saveNow();
    full.mockRestore();
    expect(await afterReload()).toEqual([mapOf('A', 1)]);
    expect(Object.keys(localStorage).filter((name) => name.includes('Map'))).toEqual([]);
    expect(await afterReload()).toEqual([mapOf('A', 1)]);
  });

  it('in a backup is kept beside a different one of its name, once', async () => {
    const page = await openPage();
    await add(page, mapOf('A', 1));
    const { file } = await page.makeBackup();
    await add(page, mapOf('A', 2));
    await page.restoreBackup(file);
    await page.restoreBackup(file);
    expect(await afterReload()).toEqual([mapOf('A', 2), mapOf('A (restored)', 1)]);
  });
});

describe('maps that an earlier release kept among the settings', () => {
  it('move out, and stay deleted once deleted', async () => {
    putInSettings([mapOf('A', 1), mapOf('B', 2)]);
    const page = await openPage();
    expect(localStorage['stickwork.settings']).toBe('{}');
    page.removeOwnMap('A');
    await page.saveNow();
    expect(await afterReload()).toEqual([mapOf('B', 2)]);
  });

  it('stay where they are until there is room', async () => {
    putInSettings([mapOf('A', 1)]);
    const full = fillDiskAfter(0);
    const page = await openPage();
    page.setSettings({ aheadMs: 200 });
    expect(mapsIn(page)).toEqual([mapOf('A', 1)]);
    full.mockRestore();
    expect(await afterReload()).toEqual([mapOf('A', 1)]);
  });

  it('lose only the key that is damaged, and say so once', async () => {
    putInSettings([mapOf('A', 1), mapOf('B', 2, 999)]);
    const page = await openPage();
    expect(mapsIn(page)).toEqual([mapOf('A', 1), mapOf('B', 2)]);
    expect(page.said()).toEqual([expect.stringMatching(/“B” was damaged.*without 1 key/)]);
    expect((await openPage()).said()).toEqual([]);
  });
});
