import { on, smf, track } from '../buildSmf';
import { expect, test } from './support/app';

const BAR = 3840;
const notesIn = async (app, fromBar, toBar) =>
  (await app.midiFile()).notes
    .filter(({ tick }) => tick >= fromBar * BAR - 120 && tick < toBar * BAR - 120)
    .map(({ tick, note }) => `${note} ${Math.round(tick / 240)}`)
    .sort();

async function steerChorus(app) {
  await app.open();
  await app.tab('Song');
  await app.button('Write drums').click();
  await app.page
    .getByRole('group', { name: 'Part to steer' })
    .getByRole('button', { name: 'Chorus', exact: true })
    .click();
}

async function dragPadTo(page, right, up) {
  const { x, y, width, height } = await page.getByRole('group', { name: 'Steering pad' }).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + right * width, y + (1 - up) * height, { steps: 4 });
  await page.mouse.up();
}

test('Write drums makes a song, and steering keeps a bar that was edited and is one step to undo', async ({
  app,
  page,
}) => {
  await steerChorus(app);
  await app.step('Snare', 2).click();
  await expect(page.getByText('Bar 13 is your own, and is kept.')).toBeVisible();
  const [edited, rest] = [await notesIn(app, 12, 13), await notesIn(app, 13, 20)];

  await dragPadTo(page, 0, 0.3);
  await expect(app.slider('Simple or busy')).toHaveValue('0');
  expect((await notesIn(app, 13, 20)).length).toBeLessThan(rest.length);
  expect(await notesIn(app, 12, 13)).toEqual(edited);
  await app.button('Undo').click();
  expect(await notesIn(app, 13, 20)).toEqual(rest);
});

test('steering is heard within a bar while the song plays @full', async ({ app, page }) => {
  await steerChorus(app);
  await app.connect();
  await app.set('Bar', 13);
  await app.button('Play').click();
  await app.untilNotes(4);
  await app.button('Toms').click();
  await expect(app.button('Toms')).toHaveAttribute('aria-pressed', 'true');
  await app.forgetSent();
  await app.untilNotes(12);
  await app.button('Stop').click();
  // A bar of this chorus has more than twelve notes.
  const sent = (await app.sent()).filter(({ bytes }) => bytes[0] >> 4 === 9);
  expect(sent.slice(0, 12).map(({ bytes }) => bytes[1])).toContain(43);
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.reload();
  await app.tab('Drummer');
  await page
    .getByRole('group', { name: 'Part to steer' })
    .getByRole('button', { name: 'Chorus', exact: true })
    .click();
  await expect(app.button('Toms')).toHaveAttribute('aria-pressed', 'true');
});

test('the drummer follows a band that was opened as a backing track @full', async ({ app, page }) => {
  const ticks = Array.from({ length: 8 }, (_, bar) => [0, 720, 1440].map((tick) => bar * BAR + tick)).flat();
  const bass = ticks.flatMap((tick) => [on(tick, 40, 100, 1), on(tick + 700, 40, 0, 1)]);
  await app.open();
  await app.openFile('bass.mid', smf([track([[0, [0xc0, 33]], ...bass])], { division: 960 }));
  await expect(page.getByRole('figure', { name: /^Backing track/ })).toBeVisible();
  await app.button('Write drums').click();
  await expect(app.slider('Follow the band')).toBeEnabled();
  expect(await notesIn(app, 2, 3)).toEqual(expect.arrayContaining(['36 32', '36 35', '36 38']));
  await app.textbox('Parts and their bars').fill('verse');
  await app.textbox('Parts and their bars').press('Enter');
  await expect(app.alert('“verse” is not a part')).toBeVisible();
});
