import { expect, noteOns, test } from './support/app';

const FLAT = 'hat |x-x-x-x-x-x-x-x-|\nsnare |----x--x-x--x---|\nkick |x-----x-x-------|';
const notesIn = async (app) =>
  (await app.midiFile()).notes.map(({ tick, note, velocity }) => `${note} ${tick} ${velocity}`);

test('Feel reaches the file, survives a reload, and comes off exactly', async ({ app, page }) => {
  await app.open();
  await app.load(FLAT);
  const flat = await notesIn(app);
  await app.slider('Feel').fill('70');
  const felt = await notesIn(app);
  expect(felt).toHaveLength(flat.length);
  expect(felt.filter((note) => flat.includes(note)).length).toBeLessThan(3);

  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.reload();
  await expect(app.slider('Feel')).toHaveValue('70');
  expect(await notesIn(app)).toEqual(felt);
  await app.slider('Feel').fill('0');
  expect(await notesIn(app)).toEqual(flat);
});

test('a device gets the feel that the file holds from the first note, and the score none of it @full', async ({
  app,
  page,
}) => {
  const song = `tempo 200\npattern A\n${FLAT}\nsong A x2`;
  const engraved = () =>
    page
      .getByRole('figure', { name: 'Score' })
      .locator('.sheet svg')
      .first()
      .evaluate((svg) => svg.querySelectorAll('*').length);
  await app.open();
  await app.load(song);
  await app.connect();
  await app.sendFarAhead();
  await app.slider('Feel').fill('100');
  await app.button('Play').click();
  await app.untilNotes(30);
  const byKey = (notes) =>
    notes.toSorted((a, b) => a.note - b.note).map(({ note, velocity }) => `${note} ${velocity}`);
  expect(byKey(noteOns(await app.sent()))).toEqual(byKey((await app.midiFile()).notes));

  await app.button('Score').click();
  const felt = await engraved();
  await app.slider('Feel').fill('0');
  expect(await engraved()).toBe(felt);
});

test('a style, a file’s feel and a part’s own amount are set in the page @full', async ({ app, page }) => {
  await app.open();
  await app.load(`pattern A\n${FLAT}\nsong A as "Verse"`);
  const flat = await notesIn(app);
  await app.button('Style and scatter').click();
  await app.select('Style').selectOption({ label: 'Funk' });
  await expect(app.slider('Feel')).toHaveValue('100');
  await app.slider('Scatter').fill('0');
  await page.getByLabel('Feel of a file').setInputFiles({
    name: 'late.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from('swing 66 8ths\nhat |XgXgXgXg|'),
  });
  await expect(app.select('Style')).toHaveValue('borrowed');
  await expect(app.slider('Swing')).toHaveValue('66');
  await page.keyboard.press('Escape');
  await app.slider('Swing').fill('50');
  expect(await notesIn(app)).not.toEqual(flat);

  await app.command('Select the whole song');
  await app.more();
  await app.check('This part has its own Feel').check();
  await app.slider('Part’s Amount').fill('0');
  expect(await notesIn(app)).toEqual(flat);
});

test('Swing shows a groove’s swing, and a row with its own says so @full', async ({ app, page }) => {
  await app.open();
  await app.load(
    'hat swing 57 |xxxxxxxxxxxxxxxx|\nsnare swing 70 |----x--x----x---|\nkick swing 57 |x--x------x-----|',
  );
  await expect(app.slider('Swing')).toHaveValue('57');
  await expect(page.getByRole('rowheader').filter({ hasText: 'swing' })).toHaveText([/Snare.*swing 70%/]);
  await app.slider('Swing').fill('75');
  expect(await notesIn(app)).toContain('42 360 100');
});

test('a double click removes one drum and saves one groove, and Ctrl+Z in Tempo undoes the project @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load(FLAT);
  await app.set('Tempo', 77);
  await page.keyboard.press('Control+z');
  await expect(app.number('Tempo')).toHaveValue('120');
  await expect(app.button('Undo')).toBeDisabled();

  await app.button('Audition Snare').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Remove drum' }).dblclick();
  await expect(page.getByRole('rowheader')).toHaveCount(2);

  await app.tab('Grooves');
  await page.getByText('Add your own').click();
  await app.textbox('Groove name').fill('Keeper');
  await app.button('Save this pattern').dblclick();
  await expect(page.getByRole('button', { name: /^Keeper/ }).first()).toBeVisible();
  await page.reload();
  await app.button('Projects').click();
  expect(JSON.parse(String(await app.download('Back up everything'))).grooves).toHaveLength(1);
});

test('a beat is varied, and each press is undone alone @full', async ({ app }) => {
  await app.open();
  await app.load(FLAT);
  const flat = await notesIn(app);
  await app.button('Busier').click();
  const busier = await notesIn(app);
  expect(busier.length).toBeGreaterThan(flat.length);
  await app.button('Another fill').click();
  expect(await notesIn(app)).not.toEqual(busier);
  await app.button('Undo').click();
  expect(await notesIn(app)).toEqual(busier);
});
