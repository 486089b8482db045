// `tests/fixtures/v2-browser` holds what the format 2 build wrote in Chromium, and what its MIDI files held.
import { describe, expect, it } from 'vitest';
import { parseNotation } from '../../../src/formats/ownText/parse';
import { textOf } from '../../../src/formats/ownText/textOf';
import { withText } from '../../../src/formats/ownText/withText';
import { fromDocument, readProjectFile, parseProjectFile } from '../../../src/formats/project/projectFile';
import { fromFragment } from '../../../src/formats/share/link';
import { writeMidi } from '../../../src/formats/writers/midi/writeMidi';
import { readSmf } from '../../readSmf';
import { installStorage, openPage, released, useFreshBrowser } from './browser';

useFreshBrowser();

const SONGS = { home: 'Long way home', edges: 'Edges' };
const recorded = (name) => released(name, 2);
const lines = (list) => `${list.join('\n')}\n`;

function expectSameSong(project, song) {
  const { notes, of, texts, endTick } = readSmf(writeMidi(project));
  const noteLines = notes
    .sort((a, b) => a.tick - b.tick || a.note - b.note)
    .map(({ tick, note, channel, velocity, endTick: end }) => [tick, note, channel, velocity, end - tick])
    .map((fields) => fields.join(' '));
  expect(lines(noteLines)).toBe(recorded(`${song}.notes.txt`));
  expect(
    lines([
      ...of('setTempo').map(({ tick, microsecondsPerBeat }) => `tempo ${tick} ${microsecondsPerBeat}`),
      ...of('timeSignature').map(
        ({ tick, numerator, denominator }) => `meter ${tick} ${numerator}/${denominator}`,
      ),
      ...of('marker').map(({ tick }, index) => `marker ${tick} ${texts('marker')[index]}`),
      ...of('controller').map(
        ({ tick, controllerType, value }) => `control ${tick} ${controllerType} ${value}`,
      ),
      `end ${endTick}`,
    ]),
  ).toBe(recorded(`${song}.timeline.txt`));
}

describe.each(Object.keys(SONGS))('the notes, tempos and markers of %s are the same', (song) => {
  const fromFile = () => parseProjectFile(recorded(`${song}.stickwork`));

  it('from its file', () => expectSameSong(fromFile(), song));
  it('from its link', async () =>
    expectSameSong(await fromFragment(recorded(`${song}.link.txt`).trim()), song));
  it('from its text', () => expectSameSong(parseNotation(recorded(`${song}.txt`)).project, song));
  it('once it has been through the Text panel', () =>
    expectSameSong(withText(fromFile(), `${textOf(fromFile())}\n// Typed.`), song));
});

async function expectEverything(page) {
  const { indexedDB, localStorage } = JSON.parse(recorded('storage.json'));
  const projects = (await page.listProjects()).map(({ document }) => fromDocument(document));
  const named = (wanted) => projects.find(({ name }) => name === wanted);
  for (const [song, name] of Object.entries(SONGS)) expectSameSong(named(name), song);

  const { file, complete } = await page.projectFileOf(named(SONGS.home));
  const { kits, samples } = readProjectFile(await file.text()).sounds;
  const inBase64 = [...samples].map(([id, bytes]) => [id, Buffer.from(bytes).toString('base64')]);
  expect([complete, kits, samples.size]).toEqual([true, indexedDB.stores.kits, 4]);
  expect(Object.fromEntries(inBase64)).toEqual(indexedDB.stores.samples);

  const { ownMaps } = JSON.parse(localStorage['stickwork.settings']);
  expect(ownMaps).toHaveLength(1);
  expect(page.useSettings.getState().ownMaps).toEqual(ownMaps);
  expect(page.said()).toEqual([]);
}

describe('the songs, the kit, the sample and the note map that the format 2 build left', () => {
  it('open from storage, also after a sweep and a reload', async () => {
    await installStorage(2);
    const page = await openPage();
    expect(page.currentProject().name).toBe(SONGS.home);
    await expectEverything(page);
    page.set({ kit: 'jazz' });
    await page.saveNow();
    await page.tidyStorage();
    await expectEverything(await openPage());
  });

  it('are restored from its backup', async () => {
    const page = await openPage();
    const { failures } = await page.restoreBackup(new Blob([recorded('everything.stickwork-backup')]));
    expect(failures).toEqual([]);
    await expectEverything(await openPage());
  });
});
