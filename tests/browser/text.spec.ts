import { expect, test } from './support/app';

const TAB = `Garage groove

Verse
HH|x-x-x-x-x-x-x-x-|
SD|----o-------o---|
BD|o-------o-o-----| x4
   1 + 2 + 3 + 4 +`;

test('the editor is coloured, underlines a mistake, and keeps its keys to itself', async ({ app, page }) => {
  await app.open();
  await app.tab('Text');
  await expect(page.getByRole('tabpanel', { name: 'Text' }).getByRole('textbox')).toHaveCount(1);
  const editor = app.textbox('Notation');
  await editor.fill('snare |-x-x|\nkick |x-x-|');
  const colourOf = (text) =>
    editor.getByText(text, { exact: true }).evaluate((word) => getComputedStyle(word).color);
  expect(await colourOf('snare')).not.toBe(await colourOf('kick'));

  await editor.press('Enter');
  await editor.pressSequentially('hat |xqx');
  await expect(editor.locator('.mistake')).toHaveText('q');
  await expect(editor).toHaveAttribute('aria-invalid', 'true');
  await expect(app.button('Play')).toBeVisible();
  await app.button('Back to the last good text').click();
  await expect(editor.locator('.mistake')).toHaveCount(0);
  await editor.press('Tab');
  await expect(editor).not.toBeFocused();
});

test('mending a typo undoes nothing that was done while the panel was shut', async ({ app }) => {
  await app.open();
  await app.tab('Text');
  await app.textbox('Notation').fill('tempo 100\nsnare |-x-x|\nkick |x-x-|');
  await app.textbox('Notation').press('q');
  await app.button('Close panel').click();
  await app.step('Snare', 1).click();
  await app.step('Kick', 2).click();
  await app.set('Tempo', 133);
  await app.tab('Text');
  await expect(app.textbox('Notation').locator('.mistake')).toHaveText('q');
  await app.textbox('Notation').press('Control+End');
  await app.textbox('Notation').press('Backspace');
  await expect(app.textbox('Notation')).not.toHaveAttribute('aria-invalid');
  await expect(app.number('Tempo')).toHaveValue('133');
  expect([await app.stepsOn('Snare'), await app.stepsOn('Kick')]).toEqual([
    [1, 2, 4],
    [1, 2, 3],
  ]);
});

test('typing over all of a long text replaces the part that is scrolled away too @full', async ({ app }) => {
  await app.open();
  await app.load(Array.from({ length: 300 }, (_, index) => `pattern P${index}\nkick |x-x-|`).join('\n'));
  await app.tab('Text');
  await app.textbox('Notation').fill('snare |-x-x|');
  await expect(app.step('Snare', 2)).toHaveAttribute('aria-pressed', 'true');
  expect((await app.saved()).text).toBe('snare |-x-x|');
});

test('the sounding cell is marked, in the pattern that plays @full', async ({ app }) => {
  await app.open();
  await app.tab('Text');
  const editor = app.textbox('Notation');
  await editor.fill('tempo 200\npattern A\nkick |1111|\npattern B\nkick |2345|\nsong B x99');
  await app.button('Play').click();
  const seen = new Set();
  await expect
    .poll(
      async () =>
        [...seen.add((await editor.locator('.sounding').allTextContents()).join())].filter(Boolean).sort(),
      { intervals: [40] },
    )
    .toEqual(['2', '3', '4', '5']);
  await app.button('Stop').click();
  await expect(editor.locator('.sounding')).toHaveCount(0);
});

test('a drum tab pasted into the editor is read, and named @full', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.open();
  await app.tab('Text');
  await page.evaluate((text) => navigator.clipboard.writeText(text), TAB);
  await app.textbox('Notation').press('Control+a');
  await page.keyboard.press('Control+v');
  await expect(app.textbox('Project name')).toHaveValue('Garage groove');
  expect(await app.stepsOn('Kick')).toEqual([1, 9, 11]);
  await expect(app.textbox('Notation')).toContainText('song');
  await expect(app.textbox('Notation')).not.toHaveAttribute('aria-invalid');
});

test('text with a mistake, and a name still being typed, outlive a reload', async ({ app, page }) => {
  await app.open();
  await app.tab('Text');
  await app.textbox('Notation').fill('snare |-x-x|\nkick |xqx-|');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await app.textbox('Project name').fill('Half a name');
  await expect(page.getByText('Saved', { exact: true })).toBeHidden();
  await page.reload();
  await expect(app.textbox('Project name')).toHaveValue('Half a name');
  await app.tab('Text');
  await expect(app.textbox('Notation').locator('.mistake')).toHaveText('q');
  await app.textbox('Notation').press('Control+End');
  for (const key of ['ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'Backspace', 'x']) await page.keyboard.press(key);
  await expect.poll(() => app.stepsOn('Kick')).toEqual([1, 2, 3]);
  await expect(app.textbox('Project name')).toHaveValue('Half a name');
});

test('a hit painted while its row has an extra cell stays on its step @full', async ({ app, page }) => {
  await app.open();
  await app.tab('Text');
  const editor = app.textbox('Notation');
  await editor.fill('snare |----x-------x---|');
  await editor.press('Home');
  for (let column = 0; column < 8; column++) await page.keyboard.press('ArrowRight');
  await page.keyboard.press('-');
  await expect(editor).toHaveAttribute('aria-invalid', 'true');
  await app.step('Snare', 9).click();
  await editor.press('Backspace');
  await expect(editor).toContainText('snare |----x---x---x---|');
  expect(await app.stepsOn('Snare')).toEqual([5, 9, 13]);
});
