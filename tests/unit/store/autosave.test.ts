import { openDB } from 'idb';
import { describe, expect, it, vi } from 'vitest';
import { project } from '../helpers';
import { fillDiskAfter, openPage, stored, storedNames, useFreshBrowser } from './browser';

useFreshBrowser();

const storedTempos = async () =>
  Object.fromEntries(
    (await stored('projects')).map(({ document }) => [document.project.name, document.project.bpm]),
  );
const rescues = () => Object.keys(localStorage).filter((key) => key.includes('rescue'));

describe('autosave', () => {
  it('stores a burst of edits in one write, a quarter of a second later', async () => {
    const page = await openPage();
    const put = vi.spyOn(IDBObjectStore.prototype, 'put');
    for (const bpm of [70, 71, 72]) page.set({ bpm });
    expect(page.useSaving.getState().status).toBe('saving');
    vi.advanceTimersByTime(250);
    await new Promise((resolve) => page.useSaving.subscribe(resolve));
    expect([page.useSaving.getState().status, put.mock.calls.length]).toEqual(['saved', 1]);
    expect(await storedTempos()).toEqual({ 'First beat': 72 });
  });

  it('keeps an edit made while the last is being written', async () => {
    const page = await openPage();
    const { put } = IDBObjectStore.prototype;
    vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementationOnce(function (record) {
      page.set({ bpm: 71 });
      return put.call(this, record);
    });
    page.set({ bpm: 70 });
    await page.saveNow();
    expect(page.useSaving.getState().status).toBe('saving');
    await page.saveNow();
    expect(await storedTempos()).toEqual({ 'First beat': 71 });
  });

  it('says that the store is full for as long as it is, and tries again', async () => {
    const page = await openPage();
    const full = fillDiskAfter(0);
    page.set({ bpm: 70 });
    await page.saveNow();
    expect(page.said()).toEqual([expect.stringContaining('storage is full')]);
    full.mockRestore();
    vi.advanceTimersByTime(5000);
    await new Promise((resolve) => page.useSaving.subscribe(resolve));
    expect([page.said(), await storedTempos()]).toEqual([[], { 'First beat': 70 }]);
  });

  it('carries edits over several visits to a full store', async () => {
    await openPage();
    const full = fillDiskAfter(0);
    for (let visit = 0; visit < 3; visit++) {
      const page = await openPage();
      page.set({ bpm: page.currentProject().bpm + 1 });
      expect(page.tab.close()).toBe(false);
      await page.saveNow();
    }
    expect(rescues()).toHaveLength(1);
    full.mockRestore();
    await openPage();
    expect([await storedTempos(), rescues()]).toEqual([{ 'First beat': 99 }, []]);
  });

  it('does not let an old rescued draft undo a later save', async () => {
    const page = await openPage();
    page.set({ bpm: 70 });
    page.tab.close();
    const stale = { ...localStorage };
    await page.saveNow();
    page.set({ bpm: 71 });
    await page.saveNow();
    Object.assign(localStorage, stale);
    await openPage();
    expect([await storedTempos(), rescues()]).toEqual([{ 'First beat': 71 }, []]);
  });

  it('makes a copy of a rescued draft whose project has changed since, and says so', async () => {
    const [closing, other] = [await openPage(), await openPage()];
    other.set({ bpm: 80 });
    await other.saveNow();
    vi.spyOn(IDBObjectStore.prototype, 'get').mockImplementationOnce(() => {
      throw new DOMException('The page is closing.', 'InvalidStateError');
    });
    closing.set({ bpm: 70 });
    closing.tab.close();
    await new Promise((resolve) => closing.useSaving.subscribe(resolve));
    const page = await openPage();
    expect(await storedTempos()).toEqual({ 'First beat': 80, 'First beat (copy)': 70 });
    expect([page.currentProject().bpm, page.said()]).toEqual([
      70,
      [expect.stringContaining('Both are kept')],
    ]);
  });

  it('keeps both when two tabs edit one project', async () => {
    const [first, second] = [await openPage(), await openPage()];
    for (const [page, bpm] of [
      [first, 70],
      [second, 80],
      [second, 81],
      [first, 71],
    ]) {
      page.set({ bpm });
      await page.saveNow();
    }
    expect(await storedTempos()).toEqual({ 'First beat': 71, 'First beat (copy)': 81 });
    expect([first.said(), second.said()]).toEqual([[], [expect.stringContaining('Both are kept')]]);
  });
});

describe('projects', () => {
  it('are listed newest first, reopened without being written, and deleted unless open', async () => {
    const page = await openPage();
    const firstId = page.openId();
    vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 1000);
    const secondId = page.openAsNew(project('title "Second"\nkick |x|'));
    expect((await page.listProjects()).map(({ id }) => id)).toEqual([secondId, firstId]);
    await page.openStored(firstId);
    expect([page.currentProject().name, page.unsaved.size]).toEqual(['First beat', 0]);
    await expect(page.deleteProject(firstId)).rejects.toThrow('Open another project');
    await page.deleteProject(secondId);
    expect(await storedNames()).toEqual(['First beat']);
    await expect(page.openStored(secondId)).rejects.toThrow('no longer in this browser');
  });

  it('that cannot be read are reported and left as they are', async () => {
    const record = { id: (await openPage()).openId(), document: { format: 'stickwork', version: 99 } };
    await (await openDB('stickwork')).put('projects', record);
    const page = await openPage();
    await page.tidyStorage();
    expect(page.said()).toEqual([expect.stringContaining('newer version')]);
    expect(await stored('projects')).toContainEqual(record);
  });
});

describe('another tab', () => {
  it('is not inferred from a lock, however long it is held', async () => {
    const page = await openPage({ lockIsHeld: true });
    vi.advanceTimersByTime(4000);
    page.tab.hear({ says: 'openHereToo', id: 'another project' });
    expect(page.said()).toEqual([]);
  });

  it('is told of from its answer until it lets go', async () => {
    const page = await openPage({ lockIsHeld: true });
    const id = page.openId();
    expect(page.tab.posted).toEqual([{ says: 'opened', id }]);
    page.tab.hear({ says: 'openHereToo', id });
    expect(page.said()).toEqual([expect.stringContaining('also open in another tab')]);
    page.tab.grantLock();
    page.tab.hear({ says: 'openHereToo', id });
    expect(page.said()).toEqual([]);
  });

  it('is answered only about the open project', async () => {
    const page = await openPage();
    for (const id of ['another project', page.openId()]) page.tab.hear({ says: 'opened', id });
    expect(page.tab.posted.slice(1)).toEqual([{ says: 'openHereToo', id: page.openId() }]);
  });
});

describe('the advice to back up', () => {
  const answering = (promised) => ({ persist: async () => promised, persisted: async () => promised });
  const advice = [expect.stringContaining('may clear it')];
  async function saidAfter(edits, page) {
    for (let count = 0; count < edits; count++) page.set({ seed: count });
    await page.saveNow();
    return page.said();
  }

  it.each([
    ['refuses', answering(false)],
    ['cannot be asked', undefined],
  ])('comes once, at the twelfth edit, where the browser %s', async (_, storage) => {
    const page = await openPage({ storage });
    expect(await saidAfter(11, page)).toEqual([]);
    expect(await saidAfter(1, page)).toEqual(advice);
    expect(await saidAfter(20, await openPage({ storage }))).toEqual([]);
  });

  it('waits for the end of a drag', async () => {
    const page = await openPage();
    page.tab.fire('pointerdown');
    expect(await saidAfter(12, page)).toEqual([]);
    page.tab.fire('pointerup');
    expect(await saidAfter(0, page)).toEqual(advice);
  });

  it('never comes where it promises', async () => {
    expect(await saidAfter(20, await openPage({ storage: answering(true) }))).toEqual([]);
  });

  it('goes when the user allows it late', async () => {
    let allow;
    const page = await openPage({
      storage: { ...answering(false), persist: () => new Promise((resolve) => (allow = resolve)) },
    });
    expect(await saidAfter(12, page)).toEqual(advice);
    allow(true);
    expect(await saidAfter(0, page)).toEqual([]);
  });
});

it('opens the storage afresh after it has failed to open, and only then', async () => {
  const open = vi.spyOn(indexedDB, 'open').mockImplementationOnce(() => {
    throw new Error('busy');
  });
  const { withDatabase } = await import('../../../src/store/storage/database');
  const count = () => withDatabase((database) => database.count('projects'));
  await expect(count()).rejects.toThrow('blocked or unavailable (busy)');
  expect([await count(), await count(), open.mock.calls.length]).toEqual([0, 0, 2]);
});
