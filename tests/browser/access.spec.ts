import { AxeBuilder } from '@axe-core/playwright';
import { on, smf, track } from '../buildSmf';
import { expect, fixture, test } from './support/app';

const PANELS = ['Grooves', 'Text', 'Mixer', 'MIDI'];
const DIALOGS = ['Projects', 'Export', 'Share', 'Search commands'];

/** Opens every part of the page in turn. */
async function tour(app, look) {
  const { page } = app;
  await app.load(fixture('everything'));
  await app.connect();
  await look('Song');
  await page.getByRole('listbox', { name: 'Sections' }).press('Home');
  await app.settled();
  await look('Bars');
  for (const name of ['Live', 'Practice', 'Beat']) {
    await app.tab(name);
    if (name !== 'Live') await app.more();
    await look(name);
  }
  await app.drum('Kick');
  await look('A drum');
  await page
    .getByRole('grid')
    .getByRole('button', { name: /^Kick, step/, pressed: true })
    .first()
    .click({ button: 'right' });
  await expect(page.getByRole('menu')).toBeVisible();
  await look('A hit and its menu');
  await page.keyboard.press('Escape');
  await app.menu('Lock a controller', 'Brightness (74)');
  await app.button('Controllers').click();
  await app.menu('Add controller lane', 'Hat pedal (4)');
  await look('Locks and controllers');
  await app.button('More').click();
  await app.meter();
  await expect(app.number('Bars')).toBeVisible();
  await look('Time signature');
  await page.keyboard.press('Escape');
  for (const name of PANELS) {
    await app.tab(name);
    const panel = page.getByRole('tabpanel', { name, exact: true });
    await expect(panel.locator('input, [role=textbox]').filter({ visible: true }).first()).toBeVisible();
    if (name === 'Grooves') await page.locator('.groove-face').first().click();
    if (name === 'Text')
      await app.textbox('Notation').fill('tempo 90 // slow\nhat |x[v9]-|\nsnare |-x|\nkick |q');
    if (name === 'MIDI')
      for (const button of ['Keys of Note map', 'Own map']) await app.button(button).click();
    await page.locator('details').evaluateAll((all) => all.forEach((details) => (details.open = true)));
    await look(name);
  }
  await app.button('Close panel').click();
  await app.button('Score').click();
  await expect(page.getByRole('figure', { name: 'Score' }).getByRole('img').first()).toBeVisible();
  await look('Score');
  await app.button('Score').click();
  for (const [name, open] of [
    ['Add a drum', () => app.button('Add drum').click()],
    ['Your kits', () => app.command('Kits')],
    ['Help and shortcuts', () => app.menu('Menu', 'Help and shortcuts')],
    ['Convert a groove pack', () => app.command('Export').then(() => app.button('Convert a pack…').click())],
  ]) {
    await open();
    await expect(page.getByRole('dialog', { name })).toBeVisible();
    await look(name);
    await page.keyboard.press('Escape');
  }
  for (const name of DIALOGS) {
    // A phone has some of these only in its menu.
    const opener = (await app.button(name).isVisible()) ? name : 'Menu';
    await (opener === name ? app.button(name).click() : app.menu('Menu', name));
    await expect(page.getByRole('dialog', { name })).toBeVisible();
    await look(name);
    await page.keyboard.press('Escape');
    await expect(app.button(opener)).toBeFocused();
  }
  await app.openFile('piano.mid', smf([track([on(0, 36, 90, 1), on(0, 60, 90, 2)])]));
  await expect(app.alert('Choose the drums')).toBeVisible();
  await look('Import');
  await app.paste('Verse x2\nHH|x-x-x-x-|\n\nrepeat to fade');
  await app.button('Show the text').click();
  await look('A marked tab');
}

for (const colorScheme of ['dark', 'light']) {
  test(`axe finds nothing in any panel or dialog, ${colorScheme} @full`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await app.open();
    const found = [];
    let looks = 0;
    await tour(app, async (name) => {
      const axe = new AxeBuilder({ page }).setLegacyMode();
      // The grid's cells take most of the time, and one look at them is enough.
      if (looks++ > 0) axe.exclude('.step');
      const { violations } = await axe.options({ resultTypes: ['violations'] }).analyze();
      found.push(
        ...violations.map(
          ({ id, nodes }) =>
            `${name}: ${id} at ${nodes
              .slice(0, 3)
              .map(({ target }) => target)
              .join(' | ')}`,
        ),
      );
    });
    expect(found).toEqual([]);
  });
}

test('the timeline reads as a list of sections, and says what is selected', async ({ app, page }) => {
  await app.open();
  await app.load(
    'pattern Rock\nkick |x|\npattern Toms\ntom |x|\npattern Odd 7/8\nsnare |x|\n' +
      'song Rock x8 as "Verse" +fill Toms (2 beats)\nsong Odd x2 +crash\n  tempo 90 at bar 1',
  );
  const sections = page.getByRole('listbox', { name: 'Sections' });
  await sections.press('End');
  await expect(page.getByRole('group', { name: 'Timeline' })).toMatchAriaSnapshot(`
    - listbox "Sections":
      - option "Verse, Rock 8 times, bars 1–8, 4/4, ends with Toms"
      - option "Odd 2 times, bars 9–10, 7/8, goes to 90 BPM, opens with a crash" [selected]
  `);
  await expect(sections).toHaveAccessibleDescription(/Left and Right choose a section/);
  await expect(page.locator('[aria-live]', { hasText: 'Bars 9–10 selected' })).toHaveCount(1);
});

test('Tab reaches every control of every view, and gets out again @full', async ({ app, page }) => {
  await app.open();
  await app.load(fixture('everything'));
  await app.button('Score').press('Enter');
  await expect(page.getByRole('group', { name: 'Lines of the score' })).toBeVisible();
  for (const [tab, control] of [
    ['Song', app.button('Loop')],
    ['Beat', app.button('Busier')],
    ['Live', app.button('Kick pad')],
    ['Practice', app.button('Play along')],
  ]) {
    await app.tab(tab);
    await expect(control).toBeVisible();
    await page.evaluate(() => {
      window.reached = new Set();
      addEventListener('focusin', ({ target }) => window.reached.add(target));
    });
    await app.button('Projects').focus();
    const rail = page.locator('.rail :focus');
    for (let presses = 0; presses < 150 && (await rail.count()) === 0; presses++)
      await page.keyboard.press('Tab');
    await expect(rail).toHaveCount(1);
    const missed = await page
      .locator(
        ':is(.transport, .view) :is(button, input, select, [tabindex]):not([tabindex="-1"], [type=radio]:not(:checked))',
      )
      .evaluateAll((all) =>
        all
          .filter((one) => one.checkVisibility() && !one.disabled && !window.reached.has(one))
          .map((one) => one.ariaLabel ?? one.textContent),
      );
    expect(missed, tab).toEqual([]);
  }
});

test('playing changes nothing that a screen reader would announce, and no cell', async ({ app, page }) => {
  await app.open();
  await app.button('Play').click();
  await expect(page.locator('.playhead').first()).toBeVisible();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  const changed = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const others = [];
        let moves = 0;
        new MutationObserver((records) => {
          for (const { target } of records) {
            if (target.closest('[aria-hidden=true]')) moves++;
            else others.push(target.outerHTML.slice(0, 80));
          }
          if (moves > 200) resolve(others);
        }).observe(document.body, { subtree: true, attributes: true, childList: true });
      }),
  );
  expect(changed).toEqual([]);
});

test.describe('on a 390 px touch screen', () => {
  test.use({ viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true });

  async function swipe(page, from, byX, holdUntil?) {
    const session = await page.context().newCDPSession(page);
    const { x, y, width, height } = await from.boundingBox();
    const touch = (type, dx) =>
      session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: dx === undefined ? [] : [{ x: x + width / 2 + dx, y: y + height / 2 }],
      });
    // Sent together, so that a slow machine cannot turn a swipe into a hold.
    await Promise.all([touch('touchStart', 0), holdUntil ? holdUntil() : touch('touchMove', byX / 4)]);
    for (let part = 3; part <= 8; part++) await touch('touchMove', (byX * part) / 8);
    await touch('touchEnd');
  }

  test('one can paint, scroll, edit a hit, play and export @full', async ({ app, page }) => {
    await app.open();
    const cell = await app.step('Ride', 1).boundingBox();
    expect(Math.min(cell.width, cell.height)).toBeGreaterThanOrEqual(32);
    await app.step('Crash', 2).tap();
    await swipe(page, app.step('Ride', 1), 3 * cell.width, () =>
      expect(app.step('Ride', 1)).toHaveAttribute('aria-pressed', 'true'),
    );
    expect([await app.stepsOn('Crash'), await app.stepsOn('Ride')]).toEqual([[2], [1, 2, 3, 4]]);

    // A tap made while the grid is still gliding only stops it.
    await page.evaluate(() => addEventListener('scrollend', () => (window.gridIsStill = true), true));
    await swipe(page, app.step('Crash', 8), -240);
    await page.waitForFunction(() => window.gridIsStill);
    await expect(app.step('Crash', 13)).toBeInViewport();
    expect(await app.stepsOn('Crash')).toEqual([2]);

    await app.button('Select').tap();
    await app.step('Snare', 13).tap();
    await app.button('Ghost').tap();
    await expect(app.step('Snare', 13)).toHaveAccessibleName(/velocity 40/);
    await app.button('Play').tap();
    await expect(app.button('Stop')).toBeVisible();
    expect((await app.midiFile()).notes.filter(({ note }) => note === 51)).toHaveLength(4);
  });

  test('a hold picks a hit, and scrolling over a slider leaves it alone @full', async ({ app, page }) => {
    await app.open();
    await swipe(page, app.step('Snare', 5), 0, () => expect(app.step('Snare', 5)).toHaveClass(/cursor/));
    await expect(page.getByText('Snare, step 5', { exact: true })).toBeVisible();
    await app.more();
    await app.slider('Hit Tune').scrollIntoViewIfNeeded();
    const scrolled = () => page.locator('.inspector-more').evaluate((panel) => panel.scrollTop);
    const before = await scrolled();
    const { x, y } = await app.slider('Hit Tune').boundingBox();
    const session = await page.context().newCDPSession(page);
    for (const [type, up] of [['touchStart', 0], ['touchMove', 30], ['touchMove', 90], ['touchEnd']]) {
      await session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: up === undefined ? [] : [{ x: x + 20, y: y + 12 - up }],
      });
    }
    await expect.poll(scrolled).toBeGreaterThan(before);
    await expect(app.button('Undo')).toBeDisabled();
    await app.slider('Chance').tap();
    await expect(app.button('Undo')).toBeEnabled();
  });

  test('nothing runs off the side of the page @full', async ({ app, page }) => {
    await app.open();
    const overflowing = [];
    await tour(app, async (name) => {
      const boxes =
        'html, .header, .transport, .toolbar, .arrangement, .inspector, .panel-body, .modal-body, .import';
      const wide = await page
        .locator(boxes)
        .evaluateAll((all) =>
          all
            .filter((box) => box.scrollWidth > box.clientWidth + 1)
            .map((box) => box.className || box.tagName),
        );
      overflowing.push(...wide.map((box) => `${name}: ${box}`));
    });
    expect(overflowing).toEqual([]);
  });
});
