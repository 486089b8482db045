import { expect, test } from './support/app';

const FLAT = 'hat |x-x-x-x-x-x-x-x-|\nsnare |----x--x-x--x---|\nkick |x-----x-x-------|';
const notesIn = async (app) =>
  (await app.midiFile()).notes.map(({ tick, note, velocity }) => `${note} ${tick} ${velocity}`);

test('feel reaches the file, and all the trying is one step to undo', async ({ app, page }) => {
  await app.open();
  await app.load(FLAT);
  const flat = await notesIn(app);
  await app.tab('Pattern');
  await app.select('Style').selectOption({ label: 'Funk' });
  await expect(app.button('Undo')).toBeEnabled();
  await expect(app.slider('Feel Amount')).toHaveValue('100');
  await app.slider('Scatter').fill('60');
  await app.slider('Feel Amount').fill('70');
  const felt = await notesIn(app);
  expect(felt).toHaveLength(flat.length);
  expect(felt.filter((note) => flat.includes(note)).length).toBeLessThan(3);

  await app.button('Undo').click();
  expect(await notesIn(app)).toEqual(flat);
  await expect(app.slider('Feel Amount')).toHaveValue('0');

  await app.slider('Scatter').fill('0');
  await page.getByLabel('Feel of a file').setInputFiles({
    name: 'late.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from('swing 66 8ths\nhat |xxxxxxxx|'),
  });
  await expect(app.select('Style')).toHaveValue('borrowed');
  await expect.poll(() => notesIn(app)).toContain('42 634 100');
});

test('a beat is varied, and each press is undone alone @full', async ({ app }) => {
  await app.open();
  await app.load(FLAT);
  await app.tab('Pattern');
  const flat = await notesIn(app);
  await app.button('Busier').click();
  const busier = await notesIn(app);
  expect(busier.length).toBeGreaterThan(flat.length);
  await app.button('Another fill').click();
  expect(await notesIn(app)).not.toEqual(busier);
  await app.button('Undo').click();
  expect(await notesIn(app)).toEqual(busier);
});
