import { openDB } from 'idb';
import { expect, it } from 'vitest';
import { fromDocument } from '../../../src/formats/project/projectFile';
import { installStorage, openPage, stored, useFreshBrowser } from './browser';

useFreshBrowser();

const storedProject = async () => fromDocument((await stored('projects'))[0].document);

it('mends what an edit has damaged before storing it, and says so', async () => {
  const page = await openPage();
  page.set({ bpm: 70, fillPatternId: 'p9' });
  await page.saveNow();
  await page.saveNow();
  expect([page.currentProject().bpm, page.currentProject().fillPatternId]).toEqual([70, undefined]);
  expect(await storedProject()).toEqual(page.currentProject());
  expect([page.useSaving.getState().status, page.said()]).toEqual([
    'saved',
    [expect.stringMatching(/mended before saving: the Fill button’s pattern was missing/)],
  ]);
});

it('checks a lane again once it has changed', async () => {
  const page = await openPage();
  const [pattern] = page.currentProject().patterns;
  const lanes = [{ ...pattern.lanes[0], hits: [{ step: 0, velocity: 300, nudgeTicks: 0 }] }];
  page.set({ patterns: [{ ...pattern, lanes }] });
  await page.saveNow();
  expect((await storedProject()).patterns[0].lanes[0].hits[0].velocity).toBe(127);
});

it('keeps the stored version, and does not say Saved, while an edit cannot be mended', async () => {
  const page = await openPage();
  const before = page.currentProject();
  page.set({ drums: Array(129).fill(before.drums[0]) });
  await page.saveNow();
  expect([page.useSaving.getState().status, page.said()]).toEqual([
    'failed',
    [expect.stringContaining('undo until')],
  ]);
  expect(await storedProject()).toEqual(before);
  page.undo();
  await page.saveNow();
  expect([page.useSaving.getState().status, page.said()]).toEqual(['saved', []]);
});

it('opens a project that the format 2 build stored damaged, and leaves the record alone until an edit', async () => {
  const { projects } = await installStorage(2);
  const record = projects.find(({ document }) => document.project.name === 'Long way home');
  record.document.project.fillPatternId = 'p99';
  await (await openDB('stickwork')).put('projects', record);
  const page = await openPage();
  expect(page.said()).toEqual([expect.stringContaining('“Long way home” was damaged, and has been mended')]);
  expect(await stored('projects')).toContainEqual(record);
  page.set({ bpm: 70 });
  await page.saveNow();
  const next = await openPage();
  expect([next.currentProject().name, next.currentProject().bpm, next.said()]).toEqual([
    'Long way home',
    70,
    [],
  ]);
});

it('mends a damaged draft that a closing page left', async () => {
  const page = await openPage();
  page.set({ bpm: 70 });
  page.tab.close();
  const [key, draft] = Object.entries(localStorage).find(([name]) => name.includes('rescue'));
  await page.saveNow();
  const later = JSON.parse(draft);
  later.revision.serial++;
  later.document.project.bpm = 5000;
  localStorage.setItem(key, JSON.stringify(later));
  const next = await openPage();
  expect([next.currentProject().bpm, next.said()]).toEqual([999, [expect.stringContaining('was 5000')]]);
});
