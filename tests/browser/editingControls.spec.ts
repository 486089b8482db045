import { expect, test } from './support/app';

const ROCK = 'hat |x-x-x-x-x-x-x-x-|\nsnare |----x-------x---|\nkick |x-------x-------|';

const controllersIn = (file, number) =>
  file
    .of('controller')
    .filter(({ controllerType }) => controllerType === number)
    .map(({ tick, value }) => [tick, value]);

test('a controller lane is added, drawn, erased and removed, by pointer and by keys @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load(ROCK);
  await app.button('Controllers').click();
  await app.menu('Add controller lane', 'Brightness (74)');
  const track = app.slider('Brightness values');
  const { x, y, width, height } = await track.boundingBox();
  await page.mouse.move(x + width / 32, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 32, y + height + 5);
  await page.mouse.move(x + (7 * width) / 32, y - 5);
  await page.mouse.up();
  expect(controllersIn(await app.midiFile(), 74)).toEqual([
    [0, 0],
    [240, 42],
    [480, 85],
    [720, 127],
  ]);

  await track.click({ button: 'right', position: { x: (3 * width) / 32, y: 9 } });
  for (const key of ['ArrowRight', 'Delete', 'End', '0', 'PageUp', 'ArrowUp']) await page.keyboard.press(key);
  await expect(track).toHaveAttribute('aria-valuetext', 'Step 16: 17');
  expect(controllersIn(await app.midiFile(), 74)).toEqual([
    [0, 0],
    [720, 127],
    [3600, 17],
  ]);
  await app.button('Remove controller lane').click();
  expect(controllersIn(await app.midiFile(), 74)).toEqual([]);
});

test('the pedal and pressure lanes of a project show without being asked for @full', async ({ app }) => {
  await app.open();
  await app.load(`${ROCK}\ncrash |x---|\n+control 4: 1.1=90\n+pressure crash: 1.2=127`);
  await expect(app.slider('Hat pedal values')).toHaveAttribute('aria-valuenow', '90');
  await app.check('It opens Closed hat').check();
  expect((await app.saved()).drums[0].articulation).toBe('hat.variable');
  await app.select('Controller lane').selectOption('Crash pressure');
  await expect(app.slider('Crash pressure values')).toBeVisible();
});

test('a hit takes its own sound, a controller value and a hand @full', async ({ app, page }) => {
  await app.open();
  await app.load(ROCK);
  await app.pick('Snare', 5);
  await app.more();
  await app.slider('Hit Tune').fill('-3');
  await app.menu('Lock a controller', 'Brightness (74)');
  await app.slider('Locked Brightness').fill('20');
  await app.button('Left hand').click();
  await expect(app.step('Snare', 5)).toHaveAccessibleName(
    'Snare, step 5, velocity 100, left hand, own tune, controller 74 at 20',
  );
  await expect(app.step('Snare', 5)).toHaveAttribute('data-badge', '◆');
  expect(controllersIn(await app.midiFile(), 74)).toEqual([
    [960, 20],
    [2880, 64],
  ]);

  await app.button('RLRL: alternate hands').click();
  await expect(app.step('Snare', 13)).toHaveAttribute('data-sticking', 'R');
  await app.button('Back to the drum’s sound').click();
  await app.button('Unlock Brightness').click();
  await app.step('Snare', 5).focus();
  await page.keyboard.press('s');
  await expect(app.step('Snare', 5)).toHaveAccessibleName('Snare, step 5, velocity 100');
});

test('an odd meter is grouped, a lane is locked, and a second bar repeats the first @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load('meter 7/8\nkick |x--x-x-|');
  const beatStarts = () =>
    page.locator('.beat-start > .step').evaluateAll((all) => all.map(({ dataset }) => Number(dataset.step)));
  expect(await beatStarts()).toEqual([0, 2, 4]);
  await app.meter();
  await app.textbox('Grouped').fill('3+2+2');
  await app.textbox('Grouped').press('Enter');
  expect(await beatStarts()).toEqual([0, 3, 5]);
  await app.set('Bars', 2);
  expect(await app.stepsOn('Kick')).toEqual([1, 4, 6, 8, 11, 13]);
  await app.set('Beats in a bar', 5);
  await app.drum('Kick');
  await app.check('Keep when varying').check();
  const [{ meter, lanes }] = (await app.saved()).patterns;
  expect([meter, lanes[0].locked]).toEqual([{ beats: 5, unit: 8 }, true]);
});

test('a typed value goes to what it was typed for, whatever is clicked next @full', async ({ app }) => {
  await app.open();
  await app.load(ROCK);
  await app.pick('Kick', 1);
  await app.number('Nudge').fill('30');
  await app.pick('Snare', 5);
  await expect(app.step('Kick', 1)).toHaveAccessibleName(/30 ms late/);
  await expect(app.step('Snare', 5)).toHaveAccessibleName('Snare, step 5, velocity 100');

  // An empty step takes the field away altogether.
  await app.more();
  await app.number('Length').fill('300');
  await app.pick('Snare', 6);
  await expect(app.step('Snare', 5)).toHaveAccessibleName(/300 ms long/);

  await app.drum('Snare');
  await app.number('Steps').fill('14');
  await app.drum('Kick');
  await app.textbox('Name').fill('Boom');
  await app.pick('Closed hat', 1);
  const { drums, patterns } = await app.saved();
  expect(patterns[0].lanes.map(({ lengthSteps }) => lengthSteps)).toEqual([undefined, 14, undefined]);
  expect(drums.map(({ name }) => name)).toEqual(['Closed hat', 'Snare', 'Boom']);
});

test('strokes recorded while a selection is dragged are kept @full', async ({ app, page }) => {
  await app.open();
  await app.load('ride |----------------|\nkick |xx--------------|');
  await app.connect('E-kit');
  await app.button('Record').click();
  await app.button('Play').click();
  await expect(page.locator('.playhead').first()).toBeVisible();
  await app.button('Select').click();
  await app.step('Kick', 1).click();
  await app.step('Kick', 2).click({ modifiers: ['Shift'] });
  await page.mouse.down();
  await app.step('Kick', 4).hover();
  await app.receive([0x99, 51, 90]);
  await expect.poll(() => app.stepsOn('Ride')).toHaveLength(1);
  await app.step('Kick', 6).hover();
  await expect.poll(() => app.stepsOn('Kick')).toEqual([5, 6]);
  await page.mouse.up();
  const { lanes } = (await app.saved()).patterns[0];
  expect(Object.fromEntries(lanes.map(({ drumId, hits }) => [drumId, hits.length]))).toEqual({
    d1: 1,
    d2: 2,
  });
  expect(await app.stepsOn('Kick')).toEqual([5, 6]);
});
