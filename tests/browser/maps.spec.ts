import { unzipSync } from 'fflate';
import { mkdirSync, writeFileSync } from 'node:fs';
import { on, smf, track } from '../buildSmf';
import { readSmf } from '../readSmf';
import { expect, noteOns, test } from './support/app';

const keysIn = (file) => file.notes.map(({ note }) => note);

test('a drum is found by name, and a download says what its map changed', async ({ app, page }) => {
  await app.open();
  await app.load('snare |x---|\nkick |--x-|\ncowbell |---x|');
  await app.button('Add drum').click();
  await page.getByRole('searchbox', { name: 'Find a drum' }).pressSequentially('half op');
  await page.keyboard.press('Enter');
  await app.step('Half-open hat', 2).click();
  await app.button('Export').click();
  await app.select('Note map for files').selectOption('bfd3');
  await app.button('Close').click();
  expect(keysIn(await app.midiFile()).slice(0, 3)).toEqual([26, 46, 24]);
  await expect(page.getByText(/remapped for BFD3.*Cowbell is dropped/)).toBeVisible();
  await app.drum('Half-open hat');
  await expect(page.getByRole('list', { name: 'What is sent' })).toHaveText(
    /Device note 46, channel 10MIDI file note 46, channel 10 \(BFD3/,
  );
});

test('a file that is not General MIDI gets a warning, and the list mends it @full', async ({ app, page }) => {
  await app.open();
  const hats = Array.from({ length: 8 }, (_, eighth) => on(eighth * 240, 61));
  await app.openFile('beat.mid', smf([track([...hats, on(0, 36), on(480, 38)])]));
  await expect(page.getByText('The keys do not look like General MIDI')).toBeVisible();
  await app.select('Made for').selectOption({ label: 'EZdrummer 2 (Modern kit)' });
  await expect.poll(() => app.stepsOn('Closed hat')).toHaveLength(8);
  expect(new Set(keysIn(await app.midiFile()))).toEqual(new Set([36, 38, 61]));
});

test('an own map learns a key, sounds it, goes through a file, and reads its own exports @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load('snare |--x-|\nkick |x---|');
  await app.connect('E-kit');
  await app.button('Keys of Note map').click();
  await app.button('Own map').click();
  await app.button('Learn Kick').click();
  await app.receive([0x92, 60, 100]);
  await expect(app.number('Kick note')).toHaveValue('60');
  await app.button('Hear Kick').click();
  await app.untilNotes(1);
  expect(noteOns(await app.sent())).toMatchObject([{ note: 60, channel: 3 }]);

  const saved = await app.download('Save map to a file');
  await app.button('Delete map').click();
  await page
    .getByLabel('Open a map')
    .last()
    .setInputFiles({ name: saved.fileName, mimeType: 'text/plain', buffer: saved });
  await expect(app.number('Kick note')).toHaveValue('60');
  expect(String(await app.download('Note names for Reaper'))).toContain('60 Kick');

  expect(keysIn(await app.midiFile())).toContain(36);
  await app.button('Export').click();
  await app.select('Note map for files').selectOption('own:My map');
  const bytes = await app.download('Download MIDI');
  expect(keysIn(readSmf(bytes))).toContain(60);
  await app.button('Close').click();
  await app.openFile('again.mid', bytes);
  await expect(page.getByText('it has the keys of My map')).toBeVisible();
  await expect.poll(() => app.stepsOn('Kick')).toContain(1);
});

test('choosing what to export leaves the mode alone @full', async ({ app, page }) => {
  await app.open();
  await app.load('pattern A\nkick |x---------------|\npattern B\nsnare |x---------------|\nsong A, B');
  await app.button('Export').click();
  await app.select('Contents').selectOption('pattern');
  expect(keysIn(await app.midiFile())).toEqual([36]);
  await expect(page.getByText('It holds only the pattern on show')).toBeVisible();
  await app.button('Close').click();
  await expect(app.number('Bar')).toBeVisible();
});

test('a pack goes from one plug-in to another in six actions, and says what failed', async ({
  app,
  page,
}, info) => {
  const pack = info.outputPath('Pack');
  mkdirSync(`${pack}/Verse`, { recursive: true });
  // Addictive Drums: kick, closed hat, open snare, and a crash's choke.
  writeFileSync(`${pack}/Verse/a.mid`, smf([track([on(0, 36), on(240, 49), on(480, 38), on(720, 78)])]));
  writeFileSync(`${pack}/broken.mid`, 'MThd');
  writeFileSync(`${pack}/._a.mid`, 'a twin');
  await app.open();
  await app.button('Export').click();
  await app.button('Convert a pack…').click();
  await page.getByLabel('Choose a folder').last().setInputFiles(pack);
  await app.select('It was made for').selectOption('addictive2');
  await app.select('Convert it for').selectOption('bfd3');
  const zip = unzipSync(await app.download('Convert and download'));
  expect(Object.keys(zip)).toEqual(['Pack/Verse/a.mid']);
  expect(keysIn(readSmf(zip['Pack/Verse/a.mid']))).toEqual([24, 30, 26, 75]);
  await expect(page.getByText('Converted 1 of 2 files.')).toBeVisible();
  await expect(page.getByText(/^Pack.broken.mid failed/)).toBeVisible();
  await app.button('Close').click();
  await app.button('Export').click();
  await expect(app.button('Download WAV')).toBeVisible();
});
