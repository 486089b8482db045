import { readFileSync } from 'node:fs';
import { expect, test } from './support/app';

const BEAT = 'hat |xxxxxxxx|\nsnare |----x-------x---|\nkick |x-------x-------|';
/** No two bars alike, so that nothing is written as a repeat. */
function longSong(bars) {
  const kicks = (bar) =>
    [...(bar + 1).toString(2).padStart(8, '0')].map((bit) => (bit === '1' ? 'x' : '-')).join('');
  const patterns = Array.from(
    { length: bars },
    (_, bar) => `pattern P${bar}\nhat |xxxxxxxx|\nkick |${kicks(bar)}|`,
  );
  return `tempo 400\n${patterns.join('\n')}\nsong ${patterns.map((_, bar) => `P${bar}${bar === 0 ? ' as "Verse"' : ''}`).join(', ')}`;
}

const figureOf = (page) => page.getByRole('figure', { name: 'Score' });
const lineOf = (page, name) => figureOf(page).getByRole('img', { name });
const SHAPES = { oval: '#glyph-e0a4', cross: '#glyph-e0a9' };
const heads = (page, shape) => lineOf(page, /^Bar/).locator(`use[href="${SHAPES[shape]}"]`);

async function showScore(app, source) {
  await app.open();
  await app.load(source);
  await app.button('Score').click();
  await expect(heads(app.page, 'oval').first()).toBeVisible();
}

async function saveAs(app, label) {
  const [download] = await Promise.all([
    app.page.waitForEvent('download'),
    app.menu('Print or save', `Save as ${label}`),
  ]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
}

test('the score loads on demand, follows edits, and a click on a note selects its hit', async ({
  app,
  page,
  server,
}) => {
  await app.open();
  expect(server.requests.filter((path) => /score|svg.*js/i.test(path))).toEqual([]);
  await showScore(app, BEAT);
  await expect(lineOf(page, 'Snare on 2, 4.')).toBeVisible();
  await app.step('Snare', 8).click();
  await expect(lineOf(page, 'Snare on 2, 2 a, 4.')).toBeVisible();
  await expect(heads(page, 'oval')).toHaveCount(5);

  const { x, y, width, height } = await heads(page, 'cross').nth(3).boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2);
  await expect(page.getByRole('heading', { name: 'Closed hat, step 4' })).toBeVisible();
  await app.button('Accent').click();
  await expect(lineOf(page, 'Hi-hat accent on 2 and.')).toBeVisible();

  await app.button('Grid').click();
  await expect(page.getByRole('grid')).toHaveCount(0);
  await expect(lineOf(page, 'Legend: Hi-hat, Snare, Kick')).toBeVisible();
  await app.button('Score').click();
  await expect(page.getByRole('grid')).toBeVisible();
  await expect(figureOf(page)).toHaveCount(0);
});

test('it turns its own lines, and a click in a bar goes there @full', async ({ app, page }) => {
  await showScore(app, longSong(40));
  await expect(lineOf(page, 'Bar 37.').locator('svg')).toHaveCount(0);
  await app.set('Bar', 21);
  await expect(lineOf(page, 'Bar 21.')).toBeInViewport({ ratio: 0.95 });
  await app.button('Play').click();
  await expect(lineOf(page, 'Bar 29.')).toBeInViewport({ ratio: 0.95 });
  await expect(page.locator('.score-playhead')).toBeInViewport();
  await app.button('Stop').click();

  await lineOf(page, 'Bar 5.').click({ position: { x: 5, y: 5 } });
  await expect(app.number('Bar')).toHaveValue('5');
});

test('MusicXML and a tab open again as the same notes, and the SVG stands alone @full', async ({
  app,
  page,
}) => {
  await showScore(app, `pattern A\n${BEAT}\npattern B 7/8\nlow tom |x-xx-xx|\nsong A x8 as "Verse", B`);
  const notes = async () => (await app.midiFile()).notes.map(({ note, tick }) => [note, tick]);
  const wanted = await notes();
  const [xml, tab, svg] = [
    await saveAs(app, 'MusicXML'),
    await saveAs(app, 'drum tab'),
    await saveAs(app, 'SVG'),
  ];
  expect([xml, tab, svg].map(({ name }) => name.replace(/^Test \d+/, ''))).toEqual([
    '.musicxml',
    ' tab.txt',
    '.svg',
  ]);
  for (const { name, text } of [xml, tab]) {
    await app.openFile(name, text);
    await expect(page.getByRole('heading', { name: `Opened “${name}”` })).toBeVisible();
    expect(await notes()).toEqual(wanted);
  }
  await app.button('Export').click();
  expect(String(await app.download('Download MusicXML'))).toContain('<rehearsal>Verse</rehearsal>');

  const alone = await page.context().newPage();
  await alone.setContent(svg.text);
  expect((await alone.locator(`use[href="${SHAPES.oval}"]`).first().boundingBox()).width).toBeGreaterThan(10);
});

test('printing gives the whole score, and nothing of the app @full', async ({ app, page }) => {
  await showScore(app, longSong(60));
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  await page.emulateMedia({ media: 'print', colorScheme: 'dark' });
  await expect(app.button('Play')).toBeHidden();
  // A title, fifteen lines and a legend.
  await expect(page.locator('.paper > svg:visible')).toHaveCount(17);
  // Firefox would leave these out.
  await expect(page.locator('.paper use')).toHaveCount(0);
  await expect(page.locator('.paper')).toHaveCSS('color', 'rgb(0, 0, 0)');
  for (const format of ['A4', 'Letter'])
    expect(String(await page.pdf({ format })).match(/\/Type \/Page\b/g)).toHaveLength(2);
});

test('on a phone it takes the grid’s place and fits the width @full', async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await showScore(app, longSong(8));
  await expect(page.getByRole('grid')).toHaveCount(0);
  await expect(heads(page, 'cross').nth(7)).toBeInViewport({ ratio: 1 });
  expect(
    await page
      .locator('.score-scroller')
      .evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth),
  ).toBe(0);
});

test.describe('offline', () => {
  test.use({ serviceWorkers: 'allow' });

  test('it opens for the first time with no network @full', async ({ app, page, server }) => {
    await app.open();
    await page.waitForFunction(() => navigator.serviceWorker.controller, undefined, { timeout: 60_000 });
    server.stop();
    await page.reload();
    await app.button('Score').click();
    await expect(heads(page, 'oval').first()).toBeVisible();
  });
});
