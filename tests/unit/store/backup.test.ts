import { describe, expect, it, vi } from 'vitest';
import { sampleIdOf } from '../../../src/music/model/sampleId';
import {
  bytesOf,
  fillDiskAfter,
  openPage,
  stored,
  storedNames,
  storedSampleIds,
  useFreshBrowser,
} from './browser';
import { kitOf } from './kitOf';

useFreshBrowser();

const [THUD, CRACK] = ['thud', 'crack'].map(bytesOf);
const kit = kitOf('Maple', CRACK);
const groove = { id: 'g', text: 'kick |x-x-|' };

async function pageWithWork() {
  const page = await openPage();
  await page.openSampled('Brücke', THUD);
  await page.openSampled('Two', THUD);
  await page.storeKit(kit, new Map([[sampleIdOf(CRACK), CRACK]]));
  await page.storeUserGrooves([groove]);
  return page;
}

async function backupText() {
  return (await (await pageWithWork()).makeBackup()).file.text();
}

function freshPage() {
  vi.stubGlobal('indexedDB', new IDBFactory());
  for (const area of [localStorage, sessionStorage]) area.removeItem('stickwork.current');
  return openPage();
}

describe('a backup', () => {
  it('is JSON, and holds each sample once', async () => {
    expect(JSON.parse(await backupText()).samples).toEqual({
      [sampleIdOf(THUD)]: 'dGh1ZA==',
      [sampleIdOf(CRACK)]: 'Y3JhY2s=',
    });
  });

  it.each([
    ['as written', (text) => text],
    ['with Windows line ends', (text) => text.replaceAll('\n', '\r\n')],
    ['laid out afresh', (text) => JSON.stringify(JSON.parse(text), null, 2)],
  ])('restores everything %s', async (_, rewrite) => {
    const file = new Blob([rewrite(await backupText())]);
    const page = await freshPage();
    const [restored] = await Promise.all([page.restoreBackup(file), page.sweepSamples()]);
    expect(restored).toEqual({ added: 2, alreadyHere: 1, failures: [] });
    expect(await storedNames()).toEqual(['Brücke', 'First beat', 'Two']);
    expect([await stored('kits'), await stored('grooves')]).toEqual([[kit], [groove]]);
    expect(await storedSampleIds()).toEqual([THUD, CRACK].map(sampleIdOf).sort());
  });

  it('is never read as one string, so it may be of any size', async () => {
    const file = new Blob([await backupText()]);
    const whole = vi.spyOn(Blob.prototype, 'text');
    expect((await (await freshPage()).restoreBackup(file)).added).toBe(2);
    expect(whole).not.toHaveBeenCalled();
  });

  it('replaces neither a project nor a groove that has changed since', async () => {
    const page = await pageWithWork();
    const { file } = await page.makeBackup();
    page.set({ bpm: 61 });
    await page.storeUserGrooves([{ ...groove, text: 'snare |x|' }]);
    expect(await page.restoreBackup(file)).toEqual({ added: 1, alreadyHere: 2, failures: [] });
    expect(await page.restoreBackup(file)).toEqual({ added: 0, alreadyHere: 3, failures: [] });
    expect(await storedNames()).toEqual(['Brücke', 'First beat', 'Two', 'Two (restored)']);
    expect((await stored('grooves'))[0].text).toBe('snare |x|');
  });

  it.each(['grooves', 'kits', 'projects'])('names the %s that it could not read', async (failing) => {
    const page = await pageWithWork();
    expect((await page.makeBackup()).leftOut).toEqual([]);
    const { getAll } = IDBObjectStore.prototype;
    vi.spyOn(IDBObjectStore.prototype, 'getAll').mockImplementation(function () {
      if (this.name === failing) throw new DOMException('Bad disk.', 'UnknownError');
      return getAll.call(this);
    });
    expect((await page.makeBackup()).leftOut).toEqual([expect.stringContaining(failing)]);
  });

  it.each([
    ['cut short among its samples', (text) => text.slice(0, -10), 'cut short'],
    ['with a changed sample', (text) => text.replace('dGh1ZA', 'dGh1YQ'), 'A sample in the file is damaged'],
    [
      'with a project past mending',
      (text) => text.replace(/("bpm":96.*?)"patterns"/, '$1"lost"'),
      'patterns is missing',
    ],
  ])('%s says so, and gives back the rest', async (_, damage, message) => {
    const file = new Blob([damage(await backupText())]);
    const { added, failures } = await (await freshPage()).restoreBackup(file);
    expect([added, failures]).toEqual([2, [expect.stringContaining(message)]]);
  });

  it('with a damaged project mends it, and says so', async () => {
    const file = new Blob([(await backupText()).replace('"bpm":96', '"bpm":0')]);
    const { added, failures } = await (await freshPage()).restoreBackup(file);
    expect([added, failures]).toEqual([3, [expect.stringContaining('the tempo was 0, and is now 10')]]);
  });

  it('restored into a full store says what was not stored', async () => {
    const file = new Blob([await backupText()]);
    const page = await freshPage();
    fillDiskAfter(0);
    const { failures } = await page.restoreBackup(file);
    expect([...failures, ...page.said()].map((message) => message.slice(0, 9))).toEqual([
      'The kits ',
      'Grooves: ',
      'Not saved',
    ]);
    expect(await page.loadSample(sampleIdOf(THUD))).toEqual(THUD);
  });

  it.each([
    ['', 'not valid JSON'],
    ['{"format":"stickwork"}', 'not a Stickwork backup'],
    ['{"format":"stickwork-backup","version":99}', 'newer version'],
    ['{"format":"stickwork-backup","version":2,"projects":4}', 'damaged at projects'],
  ])('such as %j is refused', async (text, message) => {
    await expect((await openPage()).restoreBackup(new Blob([text]))).rejects.toThrow(message);
  });
});
