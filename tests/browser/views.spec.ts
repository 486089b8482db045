import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { driver, expect, test } from './support/app';
import { untilHeard } from './support/recorder';

const SONG = 'pattern A\nsnare |-x-x|\nkick |x-x-|\npattern B\nkick |xxxx|\nsong A x2, B';

const shownView = (page) => page.getByRole('tablist', { name: 'Views' }).getByRole('tab', { selected: true });

test('the first screen has at most 40 controls, of which at most 8 are tabs, each with a label or a tooltip', async ({
  app,
  page,
}) => {
  await app.open();
  const controls = await page
    .locator('button, input, select, textarea, summary, a[href], [role=slider]')
    .evaluateAll((all) =>
      all
        .filter((one) => one.checkVisibility({ visibilityProperty: true }) && !one.closest('.grid-scroller'))
        .map((one) => {
          const words = one.labels?.[0] ?? one.querySelector('span') ?? one;
          const isLabelled = words.getBoundingClientRect().width > 1 || one.type === 'text';
          return {
            name: one.ariaLabel ?? words.textContent,
            role: one.role,
            isExplained: isLabelled || !!one.title,
          };
        }),
    );
  expect(controls.length, controls.map(({ name }) => name).join(', ')).toBeLessThanOrEqual(40);
  expect(controls.filter(({ role }) => role === 'tab').length).toBeLessThanOrEqual(8);
  expect(controls.filter(({ isExplained }) => !isExplained)).toEqual([]);

  const expectNamedControls = async () => {
    for (const name of ['Play', 'Connect MIDI', 'Download MIDI', 'Export', 'Score', 'Share', 'Projects'])
      await expect(app.button(name)).toBeInViewport();
    for (const control of [app.number('Tempo'), app.slider('Swing'), app.slider('Feel')])
      await expect(control).toBeInViewport();
  };
  await expectNamedControls();
  await app.load(SONG);
  await expect(shownView(page)).toHaveText('Song');
  await expectNamedControls();
  for (const control of [app.number('Bar'), app.button('Loop')]) await expect(control).toBeInViewport();
});

test('the first sound needs at most 170 kB of script, and moves the master meter', async ({ app, page }) => {
  await app.open({ record: true });
  await app.button('Play').click();
  await untilHeard(page, 0.1);
  // What comes after the first sounds is not waited for.
  const scripts = await page.evaluate(() => {
    const loads = performance.getEntriesByType('resource');
    const soundsMs = Math.max(
      ...loads.filter(({ name }) => name.endsWith('.flac')).map((load) => load.responseEnd),
    );
    return loads.flatMap(
      ({ name, startTime }) => (startTime < soundsMs && /assets\/.*\.js$/.exec(name)) || [],
    );
  });
  const sizes = scripts.map((path) => gzipSync(readFileSync(`dist/${path}`)).length);
  expect(sizes.length).toBeGreaterThan(0);
  expect(
    sizes.reduce((sum, bytes) => sum + bytes),
    scripts.join(),
  ).toBeLessThanOrEqual(170_000);
  await expect
    .poll(() => page.locator('.master-meter > i').evaluate((cover) => parseFloat(cover.style.scale)))
    .toBeLessThan(0.6);
});

test('the inspector follows the selection, and a menu or the search acts on it', async ({ app, page }) => {
  await app.open();
  const title = page.getByRole('region', { name: 'Inspector' }).getByRole('heading');
  await expect(title).toHaveText('Pattern Pattern 1');
  await app.step('Snare', 5).click({ button: 'right' });
  await app.choose('Flam');
  await expect(title).toHaveText('Hit Snare, step 5');
  await expect(app.step('Snare', 5)).toHaveAccessibleName(/flam/);
  await app.button('Audition Snare').click();
  await expect(title).toHaveText('Drum Snare');

  await page.keyboard.press('Control+k');
  await app.select('Search commands').fill('backwards');
  await page.keyboard.press('Enter');
  await expect.poll(() => app.stepsOn('Snare')).toEqual([1, 4, 7, 9, 12]);
  expect(await app.stepsOn('Kick')).toEqual([1, 4, 9, 11]);
  await page.keyboard.press('Escape');
  await expect(app.button('Busier')).toBeVisible();
});

test('the view, the pattern, the speed and the theme survive a reload @full', async ({ app, page }) => {
  await app.open();
  await app.load(SONG);
  await app.tab('Beat');
  await app.button('B').click();
  await app.tab('Practice');
  await app.set('Speed', 70);
  await app.menu('Menu', 'Theme', 'Dark theme');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.reload();
  await expect(shownView(page)).toHaveText('Practice');
  await expect(app.button('B')).toHaveAttribute('aria-current', 'true');
  await expect(app.number('Speed')).toHaveValue('70');
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');

  // None of the practice follows into another project.
  await app.button('Play along').click();
  await app.command('New project');
  await expect(page.getByRole('grid')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Practising' })).toHaveCount(0);
});

test('a link opens in Practice at its speed, and makes a second copy only once the first is edited @full', async ({
  app,
  browser,
  server,
}) => {
  await app.open();
  await app.load(SONG);
  const name = 'Lesson';
  await app.textbox('Project name').fill(name);
  await app.button('Share').click();
  await app.check('Open in Practice').check();
  await app.set('At a speed of', 60);
  const link = await app.textbox('Link').inputValue();

  const pupil = driver(await browser.newPage(), server.url);
  const follow = async (said) => {
    await pupil.page.goto('about:blank');
    await pupil.page.goto(link);
    await expect(pupil.page.getByText(said)).toBeVisible();
    await expect(pupil.page.getByText('Saved', { exact: true })).toBeVisible();
  };
  await follow(`Opened “${name}” from the link`);
  await expect(pupil.number('Speed')).toHaveValue('60');
  await expect(pupil.page.getByRole('figure', { name: 'Score' })).toBeVisible();
  await follow(`Opened “${name}”, which you already had`);
  await pupil.set('Tempo', 99);
  await expect(pupil.page.getByText('Saved', { exact: true })).toBeVisible();
  await follow(`Opened “${name} 2” from the link`);
  await pupil.page.close();
});

test('drum names light as they sound, and a muted one stays dark @full', async ({ app, page }) => {
  await app.open();
  await app.load('tempo 200\nhat |xxxx|\nsnare |-x-x|\nkick |x-x-|');
  await app.button('Mute Snare').click();
  await page.evaluate(() => {
    const { animate } = Element.prototype;
    window.lit = [];
    Element.prototype.animate = function (...given) {
      window.lit.push(this.parentElement.querySelector('.drum-name').textContent);
      return animate.apply(this, given);
    };
  });
  await app.button('Play').click();
  await page.waitForFunction(() => window.lit.length > 12);
  expect(new Set(await page.evaluate(() => window.lit.map((name) => name.replace(/\d.*/, ''))))).toEqual(
    new Set(['Closed hat', 'Kick']),
  );
});

test('a refusal goes with its project, Ctrl+Z after a tempo undoes it, and a name reverses no other words @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.command('Delete pattern');
  await expect(app.alert('This is the only pattern.')).toBeVisible();
  await app.command('New project');
  await expect(page.getByRole('alert')).toHaveCount(0);

  await app.set('Tempo', 140);
  await page.keyboard.press('Control+z');
  await expect(app.button('Undo')).toBeDisabled();
  await expect(app.number('Tempo')).toHaveValue('120');

  await app.button('Audition Kick').click();
  await app.textbox('Name').fill('Bo\u202Eom');
  await app.menu('Edit the drum', 'Remove drum');
  await expect(page.locator('.notice')).toHaveText(/^Removed Boom from/);
});

test('Ctrl+P prints the score, and the browser’s own Print leaves out the controls @full', async ({
  app,
  page,
}) => {
  await app.open();
  await page.emulateMedia({ media: 'print' });
  await expect(page.locator('.button:visible, select:visible')).toHaveCount(0);
  await expect(app.step('Kick', 1)).toBeVisible();
  await page.emulateMedia({ media: 'screen' });
  await page.evaluate(() => (window.print = () => dispatchEvent(new Event('beforeprint'))));
  await page.keyboard.press('Control+p');
  await expect(page.locator('.paper > svg')).not.toHaveCount(0);
});
