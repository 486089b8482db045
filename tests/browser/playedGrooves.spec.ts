import { zipSync } from 'fflate';
import { on, smf, tempo, track } from '../buildSmf';
import { playedTake } from '../playedTake';
import { expect, test } from './support/app';

const ZIP = Buffer.from(
  zipSync({
    'groove/drummer1/session1/1_funk_96_beat_4-4.mid': playedTake('AAAABBBB'),
    'groove/drummer2/session1/2_rock_96_fill_4-4.mid': playedTake('FX'),
  }),
);
const names = (page) => page.locator('.groove b');
const drawn = (page, drum) =>
  page
    .getByRole('button', { name: `Find a ${drum} on step` })
    .evaluateAll((steps) => steps.map((step) => (step.ariaPressed === 'true' ? 'x' : '.')).join(''));

test('the dataset’s zip joins the library, is found by a drawn kick after a reload, and can be removed @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.openFile('groove-v1.0.0-midionly.zip', ZIP);
  await expect(page.getByText(/^Added 3 grooves/)).toBeVisible();
  await expect(names(page)).toHaveText(['Rock fill 1', 'Funk 1', 'Funk 2']);

  await page.reload();
  await app.tab('Grooves');
  await app.button('By rhythm').click();
  for (const step of [1, 4, 7, 12, 15]) await app.button(`Find a kick on step ${step}`).click();
  await expect(names(page).first()).toHaveText('Funk 2');
  await names(page).first().click();
  await expect(page.getByText(/Drummer 1 of the Groove MIDI Dataset.*CC BY 4\.0/)).toBeVisible();
  await app.button('Use').click();
  await expect(app.step('Kick', 4)).toHaveAccessibleName(/ms (early|late)/);

  await app.select('Filter by collection').selectOption('Groove MIDI Dataset');
  await app.button('Remove Groove MIDI Dataset').click();
  await expect(app.select('Filter by collection')).toHaveCount(0);
  await app.button('Bring it back').click();
  await expect(names(page)).toHaveCount(3);
});

test('a groove is found by the keys, and by the bass of a backing track @full', async ({ app, page }) => {
  await app.open();
  await app.command('Find a groove by tapping or drawing');
  await expect(page.getByRole('region', { name: 'Rhythm to find' })).toBeFocused();
  await page.keyboard.press('k');
  await expect.poll(() => drawn(page, 'kick')).toBe('x...............');

  const bass = Array.from({ length: 8 }, (_, bar) => [0, 3, 6, 10].map((step) => bar * 1920 + step * 120))
    .flat()
    .flatMap((tick) => [on(tick, 36, 100, 2), on(tick + 100, 36, 0, 2)]);
  await app.openFile('riff.mid', Buffer.from(smf([track([tempo(0, 600_000), [0, [0xc1, 33]], ...bass])])));
  await expect(page.getByRole('figure', { name: /^Backing track/ })).toBeVisible();
  await app.command('Find grooves for these bars');
  await expect.poll(() => drawn(page, 'kick')).toBe('x..x..x...x.....');
  expect(await drawn(page, 'snare')).toBe('....x.......x...');
});

test('the dataset is asked of a mirror only after a click, and a failure gives its address @full', async ({
  app,
  page,
}) => {
  const asked = [];
  page.on('request', (request) => request.url().endsWith('.zip') && asked.push(new URL(request.url())));
  await app.open();
  await page.evaluate(() => {
    document.querySelector('meta[name=stickwork-mirror]')?.remove();
    document.head.append(
      Object.assign(document.createElement('meta'), { name: 'stickwork-mirror', content: 'packs/' }),
    );
  });
  await app.command('Get grooves played by people');
  await expect(page.getByRole('link', { name: 'the dataset’s page' })).toBeVisible();
  expect(asked).toEqual([]);
  await app.button('Get Groove MIDI Dataset').click();
  await expect(page.getByRole('alert').filter({ hasText: 'groove-v1.0.0-midionly.zip' })).toContainText(
    'drop the zip',
    { timeout: 60_000 },
  );
  expect(asked[0].href).toBe(
    new URL('packs/storage.googleapis.com/magentadata/datasets/groove/groove-v1.0.0-midionly.zip', page.url())
      .href,
  );
});
