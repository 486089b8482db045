import { expect, test } from './support/app';

const SCREENS = [
  { width: 844, height: 390, touch: true },
  { width: 720, height: 450, touch: false },
  { width: 390, height: 844, touch: true },
  { width: 1024, height: 768, touch: true },
  { width: 1366, height: 650, touch: false },
  // A 1366 × 650 window at 200% zoom.
  { width: 683, height: 325, touch: false },
];
const CORE = ['Closed hat', 'Snare', 'Kick'];
const PERCUSSION = Array.from({ length: 24 }, (_, index) => `${56 + index} |x---|`).join('\n');
/** Its beat's three drums come after two dozen that only the ending plays. */
const SONG = `pattern End\n${PERCUSSION}\npattern Beat\nhat |xxxx|\nsnare |-x-x|\nkick |x-x-|\nsong Beat x8, End`;

/** The height of a cell that shows from top to bottom, with nothing over it, or else 0. */
const heightInView = (cell) =>
  cell.evaluate((button) => {
    const { x, y, width, height } = button.getBoundingClientRect();
    const shows = [y + 2, y + height - 2].every(
      (at) => document.elementFromPoint(x + width / 2, at) === button,
    );
    return shows ? height : 0;
  });

async function expectInView(app, drums) {
  for (const drum of drums)
    await expect.poll(() => heightInView(app.step(drum, 1)), drum).toBeGreaterThanOrEqual(24);
}

/** The controls that a user could not bring under a finger by scrolling. */
const outOfReach = (page, within = 'body') =>
  page.locator(within).evaluate((root) =>
    [
      ...root.querySelectorAll(
        'button:not(.step), select, input:not(.unseen, .mix-grip *), .mix-grip, label.button, [role=slider]',
      ),
    ]
      .filter((control) => control.checkVisibility({ visibilityProperty: true }))
      .filter((control) => {
        control.scrollIntoView({ block: 'center', inline: 'center' });
        const { x, y, width, height } = control.getBoundingClientRect();
        const forced = (box, axis, scrolled) => box[scrolled] > 0 && getComputedStyle(box)[axis] === 'hidden';
        for (let box = control.parentElement; box; box = box.parentElement)
          if (forced(box, 'overflowX', 'scrollLeft') || forced(box, 'overflowY', 'scrollTop')) return true;
        return !control.contains(document.elementFromPoint(x + width / 2, y + height / 2));
      })
      .map((found) => found.querySelector('input') ?? found)
      .map((control) => control.ariaLabel ?? control.labels?.[0]?.textContent ?? control.textContent),
  );

for (const { width, height, touch } of SCREENS) {
  test.describe(`at ${width} × ${height}`, () => {
    test.use({ viewport: { width, height }, hasTouch: touch, isMobile: touch });
    const isPhone = touch && width < 1000;

    test(`hat, snare and kick are in view and every control is in reach, with and without a song${isPhone ? '' : ' @full'}`, async ({
      app,
      page,
    }) => {
      await app.open();
      await expectInView(app, CORE);
      expect(await outOfReach(page)).toEqual([]);
      await app.load(SONG);
      await expectInView(app, CORE);
      expect(await outOfReach(page)).toEqual([]);
    });

    test('every control of every view and panel is in reach @full', async ({ app, page }) => {
      await app.open();
      await app.load(SONG);
      await app.connect();
      const found = [];
      const look = async (name) =>
        found.push(...(await outOfReach(page)).map((control) => `${name}: ${control}`));
      for (const name of ['Live', 'Practice', 'Song', 'Beat']) {
        await app.tab(name);
        await look(name);
      }
      await app.pick('Kick', 1);
      await app.settled();
      await look('A hit');
      await app.drum('Kick');
      await look('A drum');
      await app.button('More').click();
      for (const name of await page.locator('.rail').getByRole('tab').allTextContents()) {
        await app.tab(name);
        const panel = page.getByRole('tabpanel', { name, exact: true });
        await expect(panel.locator('input, [role=textbox]').filter({ visible: true }).first()).toBeVisible();
        await look(name);
      }
      expect(found).toEqual([]);
    });
  });
}

test('empty rows fold and unfold, and no edit moves a row @full', async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 650 });
  await app.open();
  await app.load(SONG);
  const rows = page.getByRole('grid').getByRole('row');
  await expectInView(app, CORE);
  const shown = await rows.count();
  const before = await app.step('Kick', 1).boundingBox();
  for (const step of [2, 4]) await app.step('Snare', step).click();
  await app.step('Kick', 2).click();
  expect([await rows.count(), await app.step('Kick', 1).boundingBox()]).toEqual([shown, before]);

  await app.button(`Show ${27 - shown} empty rows`).click();
  await expect(rows).toHaveCount(27);
  await page.getByRole('button', { name: /^Fold \d+ empty rows/ }).click();
  await expect(rows).toHaveCount(shown);
  await expect(app.slider('Velocity')).toBeVisible();
  await expectInView(app, ['Closed hat', 'Kick']);
});

test('an added drum is scrolled into view @full', async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 650 });
  await app.open();
  await app.load(PERCUSSION);
  await app.button('Add drum').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Crash', exact: true }).click();
  await expectInView(app, ['Crash']);
});

test('the ruler gives the song’s own bar @full', async ({ app, page }) => {
  await app.open();
  await app.load('pattern A\nkick |x|\npattern B\nsnare |x|x|\nsong A x36, B');
  await page.getByRole('listbox', { name: 'Sections' }).getByRole('option').nth(1).click();
  await expect(page.locator('.ruler .bar-mark')).toHaveText(['37', '38']);
});

test.describe('a phone in portrait', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('starts its rows within 190 px, has one bar of tabs, and unfolds the rest of the transport @full', async ({
    app,
    page,
  }) => {
    await app.open();
    await expect(page.locator('.overview')).toBeVisible();
    expect((await app.step('Crash', 1).boundingBox()).y).toBeLessThanOrEqual(190);
    const bottoms = await page
      .getByRole('tab')
      .evaluateAll((all) => all.map((tab) => tab.getBoundingClientRect().bottom));
    expect(bottoms).toEqual(Array(8).fill(844));
    await page.setViewportSize({ width: 320, height: 568 });
    await app.button('Swing, feel, kit and MIDI').tap();
    await expect(app.slider('Swing')).toBeInViewport({ ratio: 1 });
    expect(await outOfReach(page)).toEqual([]);
  });

  test('has mutes, and an overview that goes to the other half of the bar @full', async ({ app, page }) => {
    await app.open();
    await app.button('Mute Snare').tap();
    await expect(app.button('Mute Snare')).toHaveAttribute('aria-pressed', 'true');
    await expect(page.locator('.overview path')).toHaveCount(4);
    await expect(app.step('Kick', 16)).not.toBeInViewport();
    await page.locator('.overview').tap({ position: { x: 350, y: 18 } });
    await expect(app.step('Kick', 16)).toBeInViewport();
  });
});

test.describe('a phone on its side', () => {
  test.use({ viewport: { width: 568, height: 320 }, hasTouch: true, isMobile: true });

  test('shows a whole line of score with its sticking in Practice, and brings it back when scrolled away @full', async ({
    app,
    page,
  }) => {
    const bars = Array.from(
      { length: 12 },
      (_, bar) =>
        `pattern P${bar}\nhat |xxxxxxxx|\nsnare |${'-'.repeat(bar)}x[R]x[L]${'-'.repeat(14 - bar)}|\nkick |x---|`,
    );
    await app.open();
    await app.load(`tempo 20\n${bars.join('\n')}\nsong ${bars.map((_, bar) => `P${bar}`).join(', ')}`);
    await app.tab('Practice');
    await app.button('Speed and part').tap();
    await app.button('Play along').tap();
    expect(await outOfReach(page)).toEqual([]);
    await app.button('Speed and part').tap();
    const line = page.getByRole('figure', { name: 'Score' }).getByRole('img', { name: /^Bar 1\./ });
    for (const [width, height] of [
      [802, 293],
      [740, 310],
      [658, 320],
      [844, 340],
      [568, 320],
    ]) {
      await page.setViewportSize({ width, height });
      await expect(line, `${width} × ${height}`).toBeInViewport({ ratio: 0.98 });
      expect(await outOfReach(page)).toEqual([]);
    }
    await page.locator('.score-scroller').evaluate((box) => box.scrollTo({ top: 400, behavior: 'instant' }));
    await expect(line).not.toBeInViewport();
    await app.button('Play').tap();
    await expect(line).toBeInViewport({ ratio: 0.98 });
  });
});
