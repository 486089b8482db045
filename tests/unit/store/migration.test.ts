import { describe, expect, it } from 'vitest';
import { fromDocument } from '../../../src/formats/project/projectFile';
import { fromFragment } from '../../../src/formats/share/link';
import { plainNotes } from '../helpers';
import {
  fillDiskAfter,
  installReleasedStorage,
  openPage,
  released,
  stored,
  storedNames,
  storedSampleIds,
  useFreshBrowser,
} from './browser';

useFreshBrowser();

const notesText = (project) =>
  plainNotes(project)
    .sort((a, b) => a.tick - b.tick || a.note - b.note)
    .map(
      ({ tick, note, channel, velocity, durationTicks }) =>
        `${tick} ${note} ${channel} ${velocity} ${durationTicks}\n`,
    )
    .join('');

async function samplesOf(page, project = page.currentProject()) {
  const own = project.drums.filter(({ sample }) => sample);
  return Object.fromEntries(
    await Promise.all(own.map(async ({ name, sample }) => [name, await page.loadSample(sample.id)])),
  );
}

async function listed(page, name) {
  const projects = (await page.listProjects()).map(({ document }) => fromDocument(document));
  return projects.find((project) => project.name === name);
}

describe('what the format 1 build left', () => {
  it('in a link plays the same notes', async () => {
    expect(notesText(await fromFragment(released('link.txt').trim()))).toBe(released('lucky.notes.txt'));
  });

  it('in storage opens with its notes and its sample, which moves out of the record', async () => {
    const { stores, samples } = await installReleasedStorage({ withRescue: false });
    const page = await openPage();
    expect(notesText(page.currentProject())).toBe(released('lucky.notes.txt'));
    expect(notesText(await listed(page, 'First beat'))).toBe(released('first-beat.notes.txt'));
    expect(await stored('samples')).toEqual([samples.Kick]);
    const records = await stored('projects');
    expect(JSON.stringify(records)).not.toContain('UklGR');
    const dates = ({ id, savedAt, revision }) => ({ id, savedAt, revision });
    expect(records.map(dates)).toEqual(stores.projects.map(dates));
    expect(page.said()).toEqual([]);
  });

  it('in storage keeps its groove, its map and its settings', async () => {
    const { stores } = await installReleasedStorage();
    const page = await openPage();
    expect(await page.loadUserGrooves()).toEqual(stores.grooves);
    const settings = page.useSettings.getState();
    expect(settings).toMatchObject({ aheadMs: 300, defaultGrooves: { '4/4': stores.grooves[0].id } });
    expect(settings.ownMaps.map(({ name }) => name)).toEqual(['My map']);
  });

  it('as a rescued draft opens with the sample that it holds and the one that it only names', async () => {
    const { samples } = await installReleasedStorage();
    await openPage();
    const page = await openPage();
    expect(notesText(page.currentProject())).toBe(released('rescued.notes.txt'));
    expect(await samplesOf(page)).toEqual({ Kick: samples.Kick, Snare: samples.Snare });
    expect(await storedNames()).toEqual(['First beat', 'Lucky']);
    expect(Object.keys(localStorage).filter((key) => key.includes('rescue'))).toEqual([]);
  });

  it('as a draft rescued by a tab that outlived the migration finds its sample', async () => {
    const { samples, rescue } = await installReleasedStorage({ withRescue: false });
    const first = await openPage();
    first.set({ drums: first.currentProject().drums.map((drum) => ({ ...drum, sample: undefined })) });
    first.openAsNew({ ...first.currentProject(), name: 'Other' });
    await first.saveNow();
    Object.assign(localStorage, rescue);
    await first.sweepSamples();
    const page = await openPage();
    expect(await samplesOf(page, await listed(page, 'Lucky (copy)'))).toEqual({
      Kick: samples.Kick,
      Snare: samples.Snare,
    });
  });

  it('in a project that is not opened has its sample moved by the tidying', async () => {
    const { stores, samples } = await installReleasedStorage({ withRescue: false });
    const other = stores.projects.find(({ document }) => document.project.name === 'First beat');
    sessionStorage.setItem('stickwork.current', JSON.stringify(other.id));
    const page = await openPage();
    expect(await storedSampleIds()).toEqual([]);
    await page.tidyStorage();
    expect(await stored('samples')).toEqual([samples.Kick]);
  });

  it('in a backup is restored whole, and once', async () => {
    const page = await openPage();
    const file = new Blob([released('everything.stickwork-backup')]);
    expect(await page.restoreBackup(file)).toMatchObject({ failures: [] });
    expect(await page.restoreBackup(file)).toEqual({ added: 0, alreadyHere: 2, failures: [] });
    const next = await openPage();
    const lucky = await listed(next, 'Lucky');
    expect(notesText(lucky)).toBe(released('lucky.notes.txt'));
    expect(released('everything.stickwork-backup')).toContain(
      Buffer.from((await samplesOf(next, lucky)).Kick).toString('base64'),
    );
    expect((await next.loadUserGrooves()).map(({ text }) => text.includes('Keeper'))).toEqual([true]);
    expect(next.useSettings.getState().ownMaps.map(({ name }) => name)).toEqual(['My map']);
  });
});

describe('a migration that fails', () => {
  it.each([0, 1, 2])('after %i writes changes nothing, and the project opens whole', async (writes) => {
    const { stores, samples } = await installReleasedStorage({ withRescue: false });
    fillDiskAfter(writes);
    const page = await openPage();
    expect([await stored('projects'), await storedSampleIds()]).toEqual([stores.projects, []]);
    expect(notesText(page.currentProject())).toBe(released('lucky.notes.txt'));
    expect(await samplesOf(page)).toEqual({ Kick: samples.Kick });
  });

  it.each([0, 1, 2, 3, 4])(
    'after %i writes loses nothing of a rescued draft by the next visit',
    async (writes) => {
      const { samples } = await installReleasedStorage();
      const full = fillDiskAfter(writes);
      const first = await openPage();
      expect(first.useSaving.getState().status).toBe('failed');
      first.tab.close();
      await first.saveNow();
      full.mockRestore();
      await openPage();
      const page = await openPage();
      expect(notesText(page.currentProject())).toBe(released('rescued.notes.txt'));
      expect(await samplesOf(page)).toEqual({ Kick: samples.Kick, Snare: samples.Snare });
      expect(await storedNames()).toEqual(['First beat', 'Lucky']);
    },
  );
});
