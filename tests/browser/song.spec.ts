import { expect, noteOns, test } from './support/app';

const BAR = 3840;
const PATTERNS = `
pattern Verse
hat   |x-x-x-x-x-x-x-x-|
snare |----x-------x---|
kick  |x-------x-------|
pattern Chorus
ride  |x-x-x-x-x-x-x-x-|
snare |----x-------x---|
kick  |x---x---x---x---|
`;
const FILL = 'pattern Fill\nsnare |xxxxxxxx--------|\nkick |x---------------|\n';
/** 110 bars, with a fill in every fourth up to bar 104. Bar 37 starts a chorus. */
const LONG = `tempo 200${PATTERNS}${FILL}song ${Array(13).fill('Verse x3, Fill, Chorus x3, Fill').join(', ')}, Verse x6`;

const sections = (page) => page.getByRole('listbox', { name: 'Sections' });
const block = (page, name) => sections(page).getByRole('option', { name });
const labels = (page) =>
  sections(page)
    .getByRole('option')
    .evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel.replace(', 4/4', '')));

/** A point on a section, so far across it, in one of the timeline's rows. */
async function spot(page, name, share, row) {
  const { x, y, width, height } = await block(page, name).boundingBox();
  const top = (await page.getByRole('group', { name: 'Timeline' }).boundingBox()).y;
  return { x: x + share * width, y: { ruler: top + 8, title: y + 7, body: y + height - 5 }[row] };
}

async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
}

/** Counts what the page is sent: a press of the pointer, an entry in a field or list, or a key. */
async function countActions(page) {
  await page.evaluate(() => {
    window.actions = 0;
    const count = () => window.actions++;
    for (const type of ['pointerdown', 'input']) addEventListener(type, count, true);
    addEventListener('keydown', ({ key }) => ['Control', 'Shift', 'Alt'].includes(key) || count(), true);
  });
  return () => page.evaluate(() => window.actions);
}

test('open a 110-bar song, play from bar 37, loop four bars and change one fill only there, in 10 actions', async ({
  app,
  page,
}) => {
  await app.open();
  await app.connect();
  const actions = await countActions(page);
  await app.load(LONG);
  await expect(page.getByText('0:00 / 2:12')).toBeVisible();
  await app.set('Bar', 37);
  await drag(
    page,
    await spot(page, 'bars 37–39', 0.1, 'ruler'),
    await spot(page, 'Fill, bar 40,', 0.5, 'ruler'),
  );
  await expect(app.button('Loop')).toHaveAttribute('aria-pressed', 'true');
  await app.button('Play').click();
  await block(page, 'Fill, bar 40,').click();
  await page.getByRole('grid').hover();
  await expect(page.getByRole('radio', { name: 'This bar' })).toBeChecked();
  await app.step('Snare', 16).click();
  expect(await actions()).toBeLessThanOrEqual(10);

  // The chorus, its fill and the chorus again, and never a verse.
  await expect
    .poll(async () => noteOns(await app.sent()).filter(({ note }) => note === 51).length)
    .toBeGreaterThan(24);
  await app.button('Stop').click();
  expect(noteOns(await app.sent()).filter(({ note }) => note === 42)).toEqual([]);
  await expect(app.number('Bar')).toHaveValue(/^(37|38|39|40)$/);
  const added = (await app.midiFile()).notes.filter(({ tick, note }) => note === 38 && tick % BAR === 3600);
  expect(added.map(({ tick }) => tick)).toEqual([39 * BAR + 3600]);
});

test('arrange six sections from two patterns, with a fill and a crash at each change, in 15 actions @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load(PATTERNS);
  const actions = await countActions(page);
  await app.tab('Song');
  await app.button('Add to song').click();
  await drag(page, await spot(page, 'Verse', 0.97, 'body'), await spot(page, 'Verse', 8, 'body'));
  await app.button('Chorus').dragTo(sections(page));
  await drag(page, await spot(page, 'Chorus', 0.97, 'body'), await spot(page, 'Chorus', 4, 'body'));
  for (const key of ['a', 'd', 'd']) await page.keyboard.press(`Control+${key}`);
  await app.menu('Whole song', 'Fill and crash at every change');
  await expect(block(page, 'ends with')).toHaveCount(5);
  expect(await actions()).toBeLessThanOrEqual(15);

  const file = await app.midiFile();
  const changes = [8, 12, 20, 24, 32].map((bar) => bar * BAR);
  expect(file.texts('marker')).toEqual(['Verse', 'Chorus', 'Verse', 'Chorus', 'Verse', 'Chorus']);
  expect(file.endTick).toBe(36 * BAR);
  expect(
    file.notes.filter(({ note, tick }) => note === 49 && tick % BAR === 0).map(({ tick }) => tick),
  ).toEqual(changes);
  const barBefore = (end) =>
    file.notes
      .filter(({ tick }) => tick >= end - BAR && tick < end)
      .map(({ tick, note }) => [tick % BAR, note]);
  for (const tick of changes) expect(barBefore(tick)).not.toEqual(barBefore(tick - BAR));
});

test('the mouse selects bars, moves and names sections, and drops a fill from the library @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load(`${PATTERNS}song Verse x8, Chorus x4`);
  await drag(page, await spot(page, 'Chorus', 0.5, 'title'), await spot(page, 'Verse', 0, 'title'));
  await drag(page, await spot(page, 'Verse', 0.55, 'body'), await spot(page, 'Verse', 0.7, 'body'));
  await app.button('Delete').click();
  await block(page, 'Chorus').dblclick();
  await page.keyboard.type('Hook\n');
  await app.tab('Grooves');
  await page.getByRole('searchbox').fill('around the toms');
  await page.getByRole('button', { name: /^Around the toms/ }).dragTo(block(page, 'Hook'));
  await expect
    .poll(() => labels(page))
    .toEqual([
      'Hook, Chorus 4 times, bars 1–4, ends with Around the toms',
      'Verse 4 times, bars 5–8',
      'Verse 2 times, bars 9–10',
    ]);
});

test('the keyboard selects, splits, moves, copies and joins, and a tempo ramp reaches the file @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load(`${PATTERNS}song Verse x4, Chorus x2`);
  const press = async (...keys) => {
    for (const key of keys) await sections(page).press(key);
  };
  await press(
    'Home',
    'Control+Shift+ArrowLeft',
    's',
    'Alt+ArrowRight',
    'End',
    'ArrowUp',
    'Control+c',
    'Home',
    'Control+v',
  );
  expect(await labels(page)).toEqual([
    'Verse, bar 1',
    'Chorus 3 times, bars 2–4',
    'Verse 3 times, bars 5–7',
    'Chorus 3 times, bars 8–10',
  ]);
  await press('Delete', 'Home', 'j');
  expect(await labels(page)).toEqual(['Verse 4 times, bars 1–4', 'Chorus 3 times, bars 5–7']);
  await expect(sections(page).getByRole('option', { selected: true })).toHaveAccessibleName(/^Verse/);

  await app.more();
  await app.set('From bar', 6);
  await app.set('BPM from here', 136);
  await app.set('Ramp, in bars', 1);
  const tempos = (await app.midiFile()).of('setTempo');
  expect(tempos.map(({ tick }) => tick)).toEqual([
    0,
    ...Array.from({ length: 16 }, (_, step) => 5 * BAR + 240 * (step + 1)),
  ]);
});

test('Every repeat reaches the bars that it lights, and a tab from elsewhere is opened in place of old bars @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load(`${PATTERNS}song Verse x2, Chorus, Verse`);
  await app.set('Bar', 2);
  await page.getByRole('radio', { name: 'Every repeat' }).check();
  await expect(page.getByText('3 bars in all')).toBeVisible();
  await app.step('Kick', 16).click();
  const added = (await app.midiFile()).notes.filter(({ tick, note }) => note === 36 && tick % BAR === 3600);
  expect(added.map(({ tick }) => Math.floor(tick / BAR) + 1)).toEqual([1, 2, 4]);

  await sections(page).press('Control+c');
  await app.paste('Shuffle\nHH|x-xx-xx-xx-x|\nS |---o-----o--|');
  await expect(app.textbox('Project name')).toHaveValue('Shuffle');
});

test('Follow leaves the grid alone under the pointer, and catches up when that goes @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load(`tempo 300${PATTERNS}song Verse, Chorus x999`);
  await app.step('Kick', 5).hover();
  await page.keyboard.press('Space');
  await expect(app.number('Bar')).not.toHaveValue(/^[12]$/);
  expect(await app.stepsOn('Kick')).toEqual([1, 9]);
  await app.button('Stop').hover();
  await expect.poll(() => app.stepsOn('Kick')).toEqual([1, 5, 9, 13]);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a finger selects and moves, and two zoom @full', async ({ app, page }) => {
    await app.open();
    await app.load(`${PATTERNS}song Verse x8, Chorus x4`);
    const session = await page.context().newCDPSession(page);
    const swipe = async (...paths) => {
      const touch = (type, touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
      for (const [index, type] of ['touchStart', 'touchMove'].entries())
        await touch(
          type,
          paths.map((path, id) => ({ ...path[index], id })),
        );
      await touch('touchEnd', []);
    };
    const at = (name, share) => spot(page, name, share, 'body');
    await swipe([await at('Verse', 0.05), await at('Verse', 0.2)]);
    await app.menu('Edit bars', 'Duplicate bars');
    await block(page, 'Chorus').tap();
    await swipe([await at('Chorus', 0.3), await at('bars 1–2', 0)]);
    await expect
      .poll(() => labels(page))
      .toEqual([
        'Chorus 4 times, bars 1–4',
        'Verse 2 times, bars 5–6',
        'Verse 2 times, bars 7–8',
        'Verse 6 times, bars 9–14',
      ]);

    const { width } = await block(page, 'Chorus').boundingBox();
    await swipe(
      [await at('Chorus', 0.2), await at('Chorus', 0.2)],
      [await at('Chorus', 0.9), await at('Chorus', 2)],
    );
    await expect
      .poll(async () => (await block(page, 'Chorus').boundingBox()).width)
      .toBeGreaterThan(2 * width);
    await expect(app.button('Loop')).toBeInViewport({ ratio: 1 });
    await expect(app.button('Edit bars')).toBeInViewport({ ratio: 1 });
  });
});

for (const viewport of [
  { width: 390, height: 844 },
  { width: 844, height: 390 },
]) {
  test.describe(`on a ${viewport.width} × ${viewport.height} phone`, () => {
    test.use({ viewport, hasTouch: true, isMobile: true });

    test('two verses and choruses are arranged with fills and crashes in 15 actions @full', async ({
      app,
      page,
    }) => {
      await app.open();
      await app.load(PATTERNS);
      const session = await page.context().newCDPSession(page);
      const stretch = async (name, times) => {
        const [from, to] = [await spot(page, name, 0.9, 'body'), await spot(page, name, times, 'body')];
        // The finger rests before it lifts. After a flick, the browser would swallow the next tap.
        const startSeconds = Date.now() / 1000 - 1;
        for (const [index, [type, touchPoints]] of [
          ['touchStart', [from]],
          ['touchMove', [to]],
          ['touchEnd', []],
        ].entries())
          await session.send('Input.dispatchTouchEvent', {
            type,
            touchPoints,
            timestamp: startSeconds + index / 2,
          });
        await expect(block(page, `${name} ${times} times`)).toBeVisible();
      };
      const actions = await countActions(page);
      await app.tab('Song');
      await app.button('Add to song').tap();
      await stretch('Verse', 8);
      await app.button('Chorus').tap();
      await app.button('Add to song').tap();
      await stretch('Chorus', 4);
      await app.menu('Whole song', 'Select the whole song');
      await app.menu('Edit bars', 'Duplicate bars');
      await app.menu('Whole song', 'Fill and crash at every change');
      await expect(block(page, 'ends with')).toHaveCount(3);
      expect(await actions()).toBeLessThanOrEqual(15);
      const file = await app.midiFile();
      expect([file.texts('marker'), file.endTick]).toEqual([
        ['Verse', 'Chorus', 'Verse', 'Chorus'],
        24 * BAR,
      ]);
    });
  });
}
