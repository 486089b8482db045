import { openDB } from 'idb';
import { describe, expect, it, vi } from 'vitest';
import { printProjectFile, readProjectFile } from '../../../src/formats/project/projectFile';
import { sampleIdOf } from '../../../src/music/model/sampleId';
import { project } from '../helpers';
import {
  bytesOf,
  fillDiskAfter,
  openPage,
  sampled,
  stored,
  storedSampleIds,
  useFreshBrowser,
} from './browser';
import { kitOf } from './kitOf';

useFreshBrowser();

const [THUD, CRACK, TING] = ['thud', 'crack', 'ting'].map(bytesOf);
const plain = project('kick |x---|');

describe('a sample’s id', () => {
  it('never changes, since saved projects hold it', () => {
    expect(sampleIdOf(bytesOf('Stickwork'))).toMatchInlineSnapshot(`"1b9337a1fcd6139e233651239537c57e"`);
  });

  it('differs for any changed bit, and for silence of any length', () => {
    const flipped = Array.from({ length: 67 * 8 }, (_, bit) =>
      new Uint8Array(67).with(bit >> 3, 1 << (bit & 7)),
    );
    const silent = Array.from({ length: 70 }, (_, length) => new Uint8Array(length));
    expect(new Set([...flipped, ...silent].map(sampleIdOf)).size).toBe(67 * 8 + 70);
    expect(sampleIdOf(bytesOf('a thud').subarray(2))).toBe(sampleIdOf(THUD));
  });
});

describe('a sample', () => {
  it('is stored once for all projects, and not again by an edit', async () => {
    const page = await openPage();
    await page.openSampled('One', THUD);
    const put = vi.spyOn(IDBObjectStore.prototype, 'put');
    await page.openSampled('Two', THUD);
    page.set({ bpm: 77 });
    await page.saveNow();
    expect(put.mock.contexts.map(({ name }) => name)).toEqual(['projects', 'projects']);
    expect(await stored('samples')).toEqual([THUD]);
    expect(await (await openPage()).loadSample(sampleIdOf(THUD))).toEqual(THUD);
  });

  it('outlives the buffers that it came in and went out in', async () => {
    const page = await openPage();
    const given = THUD.slice();
    const id = await page.keepSample(given);
    given.fill(0);
    (await page.loadSample(id)).fill(0);
    expect(await page.loadSample(id)).toEqual(THUD);
    await expect(page.loadSample(sampleIdOf(TING))).rejects.toThrow('not in this browser');
  });

  it('that a full store refuses still plays, and is rescued with its draft', async () => {
    const page = await openPage();
    const full = fillDiskAfter(1);
    await page.openSampled('One', THUD);
    expect(await storedSampleIds()).toEqual([]);
    expect(await page.loadSample(sampleIdOf(THUD))).toEqual(THUD);
    expect(page.tab.close()).toBe(false);
    await page.saveNow();
    full.mockRestore();
    expect((await openPage()).currentProject().name).toBe('One');
    expect(await stored('samples')).toEqual([THUD]);
  });

  it('too large to rescue has the user asked to stay, and the notes are rescued anyway', async () => {
    const page = await openPage();
    const full = fillDiskAfter(0);
    await page.openSampled('Large', new Uint8Array(4 * 2 ** 20));
    expect(page.tab.close()).toBe(true);
    await page.saveNow();
    full.mockRestore();
    expect((await openPage()).currentProject().name).toBe('Large');
  });
});

describe('the sweep', () => {
  it('takes a deleted project’s samples, but not one that another project shares', async () => {
    const page = await openPage();
    const ids = [await page.openSampled('One', THUD), await page.openSampled('Two', CRACK)];
    await page.openSampled('Three', THUD);
    page.openAsNew(plain);
    for (const id of ids) await page.deleteProject(id);
    expect(await stored('samples')).toEqual([THUD]);
  });

  it.each([
    ['undo', (page) => page.set({ drums: plain.drums })],
    ['redo', (page) => page.undo()],
  ])('spares what %s can bring back, until the history is gone', async (_, remove) => {
    const page = await openPage();
    page.openAsNew(plain);
    await page.keepSample(THUD);
    page.edit(() => sampled('One', THUD));
    await page.saveNow();
    remove(page);
    await page.saveNow();
    await page.sweepSamples();
    expect(await stored('samples')).toEqual([THUD]);
    await (await openPage()).tidyStorage();
    expect(await stored('samples')).toEqual([]);
  });

  it('waits for work that stores samples before the project that uses them', async () => {
    const page = await openPage();
    const id = await page.openSampled('One', THUD);
    page.openAsNew(plain);
    const database = await openDB('stickwork');
    const record = await database.get('projects', id);
    await database.delete('projects', id);
    const slowRestore = async () => {
      for (let turn = 0; turn < 3; turn++) await stored('samples');
      await database.put('projects', record);
    };
    await Promise.all([page.betweenSweeps(slowRestore), page.sweepSamples()]);
    expect(await stored('samples')).toEqual([THUD]);
  });

  it('waits while another tab is open', async () => {
    const page = await openPage();
    const id = await page.openSampled('One', THUD);
    page.openAsNew(plain);
    page.tab.clients.push('other');
    await page.deleteProject(id);
    expect(await stored('samples')).toEqual([THUD]);
    page.tab.clients.pop();
    await page.sweepSamples();
    expect(await stored('samples')).toEqual([]);
  });

  it('spares what a rescued draft or an unreadable record names', async () => {
    const page = await openPage();
    const ids = [];
    for (const bytes of [THUD, CRACK, TING]) ids.push(await page.openSampled('One', bytes));
    page.openAsNew(plain);
    localStorage.setItem(
      'stickwork.rescue.a.b',
      JSON.stringify({ document: { version: 9, sound: sampleIdOf(THUD) } }),
    );
    await (
      await openDB('stickwork')
    ).put('projects', { id: 'x', document: { version: 9, sound: sampleIdOf(CRACK) } });
    for (const id of ids) await page.deleteProject(id);
    expect(await storedSampleIds()).toEqual([THUD, CRACK].map(sampleIdOf).sort());
  });
});

describe('a kit', () => {
  const kit = kitOf('Maple', CRACK, TING);
  const samples = new Map([CRACK, TING].map((bytes) => [sampleIdOf(bytes), bytes]));

  it('is stored whole or not at all, and deleting it frees its samples', async () => {
    const page = await openPage();
    const full = fillDiskAfter(2);
    await expect(page.storeKit(kit, samples)).rejects.toThrow('storage is full');
    expect([await page.loadKits(), await storedSampleIds()]).toEqual([[], []]);
    full.mockRestore();
    await page.storeKit(kit, samples);
    await page.sweepSamples();
    expect([page.useKits.getState().kits, await storedSampleIds()]).toEqual([
      [kit],
      [...samples.keys()].sort(),
    ]);
    await page.deleteKit(kit.id);
    expect([await page.loadKit(kit.id), await storedSampleIds()]).toEqual([undefined, []]);
  });

  it('travels in a project’s file with the drums’ own samples, and replaces no kit that is there', async () => {
    const page = await openPage();
    await page.storeKit(kit, samples);
    await page.openSampled('One', THUD);
    page.set({ ownKit: { id: kit.id, name: kit.name } });
    const written = await page.projectFileOf(page.currentProject());
    const file = await written.file.text();
    expect([written.complete, file]).toEqual([
      true,
      printProjectFile(page.currentProject(), readProjectFile(file).sounds),
    ]);

    vi.stubGlobal('indexedDB', new IDBFactory());
    const elsewhere = await openPage();
    const open = async () => {
      const { project: opened, sounds } = readProjectFile(file);
      elsewhere.keepSounds(sounds);
      elsewhere.openAsNew(opened);
      await elsewhere.saveNow();
    };
    await open();
    expect([await stored('kits'), await storedSampleIds()]).toEqual([
      [kit],
      [THUD, CRACK, TING].map(sampleIdOf).sort(),
    ]);
    await elsewhere.storeKit({ ...kit, name: 'Corrected' });
    await open();
    expect((await elsewhere.loadKit(kit.id)).name).toBe('Corrected');
  });

  it('in a large file is stored a sample at a time, unless the file is laid out in another way', async () => {
    const page = await openPage();
    const long = new Uint8Array(5_000_000).fill(255);
    const sounds = { kits: [kit], samples: new Map([...samples, [sampleIdOf(long), long]]) };
    const text = printProjectFile(plain, sounds);
    const opened = [];
    const open = (contents) =>
      page.openStoringSamples(new Blob([contents]), async (rest) => void opened.push(await rest.text()));
    await open(text);
    expect(readProjectFile(opened.pop())).toEqual({
      project: plain,
      sounds: { kits: [kit], samples: new Map() },
    });
    expect(await storedSampleIds()).toEqual([...sounds.samples.keys()].sort());
    for (const other of [text.slice(0, -100), JSON.stringify(JSON.parse(text), undefined, 1)]) {
      await open(other);
      expect(opened.pop()).toHaveLength(other.length);
    }
    await expect(open(text.replace('////////', '///AAA//'))).rejects.toThrow(
      'A sample in the file is damaged',
    );
  });

  it('or a sample that is missing makes the file incomplete', async () => {
    const page = await openPage();
    const lacking = [sampled('One', THUD), { ...plain, ownKit: { id: 'gone', name: 'Gone' } }, plain];
    const gathered = await Promise.all(lacking.map(page.projectFileOf));
    expect(gathered.map(({ complete }) => complete)).toEqual([false, false, true]);
  });
});

describe('a project file', () => {
  const file = (bytes) =>
    printProjectFile(sampled('One', THUD), { samples: new Map([[sampleIdOf(THUD), bytes]]), kits: [] });

  it('holds a long sample as plain base64', () => {
    const long = Uint8Array.from({ length: 100_001 }, (_, index) => index * 7);
    expect(Object.values(JSON.parse(file(long)).samples)).toEqual([Buffer.from(long).toString('base64')]);
  });

  it('whose sample has been changed is refused', () => {
    expect(() => readProjectFile(file(CRACK))).toThrow('A sample in the file is damaged');
    expect(() => readProjectFile(file(THUD).replace('dGh1ZA', '!'))).toThrow(
      'A sample in the file is damaged',
    );
  });

  it('too large to open again is not written', () => {
    expect(() => file({ length: 400 * 2 ** 20 })).toThrow('would take 534 MB');
  });
});

it('a kit that only one drum plays from, and the sample of a drum whose row is gone, travel in the file', async () => {
  const [crack, thud] = [bytesOf('crack'), bytesOf('thud')];
  const kit = kitOf('Maple', crack);
  const [removed] = sampled('', thud).drums;
  const plain = project('snare |x---|');
  const beat = {
    ...plain,
    drums: [{ ...plain.drums[0], ownKit: { id: kit.id, name: kit.name } }],
    removedDrums: [{ ...removed, id: 'd9' }],
  };
  const first = await openPage();
  first.keepSounds({
    kits: [kit],
    samples: new Map([crack, thud].map((bytes) => [sampleIdOf(bytes), bytes])),
  });
  first.openAsNew(beat);
  await first.saveNow();
  const page = await openPage();
  await page.sweepSamples();
  const { sounds } = readProjectFile(await (await page.projectFileOf(page.currentProject())).file.text());
  expect([sounds.kits, [...sounds.samples.values()]]).toEqual([[kit], [thud, crack]]);
});
