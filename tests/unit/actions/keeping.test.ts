import { expect, it, vi } from 'vitest';
import { readProjectFile } from '../../../src/formats/project/projectFile';
import { project } from '../helpers';
import { bytesOf, openPage, sampled, stored, storedNames, useFreshBrowser } from '../store/browser';

useFreshBrowser();

const THUD = bytesOf('thud');

/** Gives the list that downloads are added to. */
function catchDownloads() {
  const files = [];
  document.createElement = () => ({ click: () => {} });
  vi.spyOn(URL, 'createObjectURL').mockImplementation((blob) => `blob:${files.push(blob)}`);
  return files;
}

it('brings back each deleted groove from its own notice', async () => {
  const page = await openPage();
  const { deleteGrooves } = await import('../../../src/actions/grooves');
  const grooves = ['a', 'b'].map((id) => ({ id, text: `title "${id}"` }));
  await page.storeUserGrooves(grooves);
  for (const { id } of grooves) await deleteGrooves([id], id);
  expect(await stored('grooves')).toEqual([]);
  await page.useNotices.getState().notices[0].action.run();
  expect([await stored('grooves'), page.said()]).toEqual([[grooves[0]], ['Deleted “b”.']]);
});

it('downloads a project with its sample, and says when one is lacking', async () => {
  const page = await openPage();
  const { downloadProject } = await import('../../../src/actions/export/download');
  const files = catchDownloads();
  await page.openSampled('One', THUD);
  await downloadProject(page.currentProject());
  expect([[...readProjectFile(await files[0].text()).sounds.samples.values()], page.said()]).toEqual([
    [THUD],
    [],
  ]);
  await downloadProject(sampled('Two', bytesOf('gone')));
  expect([files.length, page.said()]).toEqual([2, [expect.stringContaining('lacks sounds')]]);
});

it('downloads what it can of a backup, and says what is left out', async () => {
  const page = await openPage();
  const { downloadBackup } = await import('../../../src/actions/backups');
  const files = catchDownloads();
  const { getAll } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, 'getAll').mockImplementation(function () {
    if (this.name === 'grooves') throw new DOMException('Bad disk.', 'UnknownError');
    return getAll.call(this);
  });
  await downloadBackup();
  expect(JSON.parse(await files[0].text()).projects).toHaveLength(1);
  expect(page.said()).toEqual([expect.stringMatching(/not complete.*grooves/)]);
});

it('moves an import into the earlier project, sample and all, and deletes its own', async () => {
  const page = await openPage();
  const { addToEarlierProject } = await import('../../../src/actions/open/addToEarlierProject');
  const earlierId = page.openAsNew(project('title "Earlier"\nsnare |x|'));
  await addToEarlierProject(earlierId, await page.openSampled('Import', THUD));
  expect(page.currentProject().patterns.map(({ name }) => name)).toEqual(['Pattern 1', 'Import']);
  expect([await storedNames(), await stored('samples')]).toEqual([['Earlier', 'First beat'], [THUD]]);
});
