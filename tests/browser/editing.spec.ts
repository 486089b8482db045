import { expect, test } from './support/app';

const ROCK = 'hat |x-x-x-x-x-x-x-x-|\nsnare |----x-------x---|\nkick |x-------x-------|';

async function dragAcross(page, from, to) {
  await from.hover();
  await page.mouse.down();
  await to.hover();
  await page.mouse.up();
}

test('opens on a beat of eight drums, and loads only their sounds', async ({ app, page, server }) => {
  await app.open();
  await expect(page.getByRole('grid').getByRole('row')).toHaveCount(8);
  const keys = () => new Set(server.requests.flatMap((path) => /(\d+)[\w-]*\.flac$/.exec(path)?.[1] ?? []));
  await expect.poll(() => keys().size).toBe(8);
  await app.button('Play').click();
  const playhead = page.locator('.playhead').first();
  await expect(playhead).toBeVisible();
  const { x } = await playhead.boundingBox();
  await expect.poll(async () => (await playhead.boundingBox()).x).not.toBe(x);
});

test('a drag paints or erases without gaps, as one step to undo', async ({ app, page }) => {
  await app.open();
  await dragAcross(page, app.step('Ride', 2), app.step('Ride', 6));
  expect(await app.stepsOn('Ride')).toEqual([2, 3, 4, 5, 6]);
  await dragAcross(page, app.step('Ride', 5), app.step('Ride', 3));
  expect(await app.stepsOn('Ride')).toEqual([2, 6]);
  await app.button('Undo').click();
  expect(await app.stepsOn('Ride')).toEqual([2, 3, 4, 5, 6]);
  await page.keyboard.press('Control+z');
  expect(await app.stepsOn('Ride')).toEqual([]);
  await expect(app.button('Undo')).toBeDisabled();
  await page.keyboard.press('Control+Shift+z');
  expect(await app.stepsOn('Ride')).toHaveLength(5);
});

test('a click between two eighths draws a sixteenth, and the roll brush paints rolls @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load('hat |xxxxxxxx|\nkick |x---x---|');
  await app.step('Kick', 2).click();
  expect(await app.stepsOn('Kick')).toEqual([1, 2, 5]);
  const { x, y, width, height } = await app.step('Kick', 5).boundingBox();
  await page.mouse.click(x + 1.5 * width, y + height / 2);
  expect(await app.stepsOn('Kick')).toEqual([1, 3, 9, 10]);

  await app.menu('Brush: Normal', 'Roll of 3 brush');
  await dragAcross(page, app.step('Closed hat', 7), app.step('Closed hat', 8));
  const hats = (await app.midiFile()).notes.filter(({ note }) => note === 42).map(({ tick }) => tick);
  expect(hats.slice(5)).toEqual([2400, 2880, 3040, 3200, 3360, 3520, 3680]);
});

test('the grid is one tab stop, and works by keyboard alone', async ({ app, page }) => {
  await app.open();
  await app.load(ROCK);
  const press = async (keys) => {
    for (const key of keys.split(' ')) await page.keyboard.press(key);
  };
  await app.button('Add drum').focus();
  await press('Tab');
  await expect(app.step('Kick', 1)).toBeFocused();
  await press('ArrowRight ArrowRight Enter g . r r ArrowUp 9 End f');
  await expect(app.step('Kick', 3)).toHaveAccessibleName('Kick, step 3, velocity 40, 5 ms late, roll of 3');
  await expect(app.step('Snare', 3)).toHaveAccessibleName('Snare, step 3, velocity 127');
  await expect(app.step('Snare', 16)).toHaveAccessibleName('Snare, step 16, velocity 100, flam');
  await press('Home ArrowLeft ArrowLeft Enter');
  await expect(app.button('Mute Snare')).toHaveAttribute('aria-pressed', 'true');
  await press('ArrowRight ArrowRight Shift+PageDown Delete Space');
  expect(await app.stepsOn('Snare')).toEqual([]);
  await expect(app.button('Stop')).toBeVisible();
  await press('Tab');
  await expect(app.button('Velocity')).toBeFocused();
});

test('a hit is shaped in the inspector, and a lane in the strip', async ({ app, page }) => {
  await app.open();
  await app.load(ROCK);
  await app.pick('Snare', 5);
  await app.slider('Velocity').fill('77');
  await app.set('Nudge', -20);
  await app.more();
  await app.set('Length', 300);
  await app.select('Roll').selectOption('4');
  await app.set('Crescendo', 50);
  await app.slider('Chance').fill('80');
  await app.select('Condition').selectOption('Pass A of every B');
  await app.set('Of every', 4);
  await app.button('Flam').click();
  await expect(app.step('Snare', 5)).toHaveAccessibleName(
    'Snare, step 5, velocity 77, 20 ms early, chance 80%, pass 1 of every 4, roll of 4, flam, 300 ms long',
  );
  // At 120 BPM a tick is 1000 / 1920 ms.
  expect((await app.saved()).patterns[0].lanes[1].hits[0]).toMatchObject({
    nudgeTicks: -38,
    lengthTicks: 576,
  });
  await app.button('Another hit on this step').click();
  await expect(app.step('Snare', 5)).toHaveAttribute('data-badge', '×2');

  await app.pick('Closed hat', 1);
  const { x, y, width, height } = await page.locator('.shape .track').boundingBox();
  await page.mouse.move(x + 2, y + height - 2);
  await page.mouse.down();
  await page.mouse.move(x + width - 2, y + 1);
  await page.mouse.up();
  const velocities = (await app.saved()).patterns[0].lanes[0].hits.map(({ velocity }) => velocity);
  expect(velocities).toEqual([...new Set(velocities)].sort((a, b) => a - b));
});

test('drums are added, renamed, reordered, routed, soloed and removed @full', async ({ app, page }) => {
  await app.open();
  await app.load(ROCK);
  await app.button('Add drum').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Cowbell', exact: true }).click();
  await app.step('Cowbell', 2).click();
  await app.drum('Cowbell');
  await app.textbox('Name').fill('<b>Bell</b>');
  await app.set('Note', 70);
  await app.set('Channel', 4);
  await app.menu('Edit the drum', 'Move drum up');
  await expect(page.getByRole('rowheader')).toContainText(['Closed hat', 'Snare', '<b>Bell</b>', 'Kick']);
  await app.button('Solo <b>Bell</b>').click();
  expect((await app.midiFile()).notes).toMatchObject([{ note: 70, channel: 4, tick: 240 }]);
  await app.button('Audition <b>Bell</b>').click({ button: 'right' });
  await app.choose('Remove drum');
  expect((await app.midiFile()).notes).toHaveLength(12);
});

test('tempo, meter and bars are set, and a bad value is refused beside its field @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.set('Tempo', 1000);
  await expect(app.number('Tempo')).toHaveAccessibleDescription('Tempo must be a number from 10 to 999.');
  await app.set('Tempo', 87.5);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await app.meter();
  await app.set('Beats in a bar', 7);
  await app.select('Beat unit').selectOption('8');
  await app.set('Bars', 2);
  const file = await app.midiFile();
  expect([file.endTick, file.of('setTempo')[0].microsecondsPerBeat]).toEqual([6720, 685_714]);
  await app.button('Tap').evaluate((button) => {
    for (const timeStamp of [10_000, 10_400, 10_800])
      button.dispatchEvent(
        Object.defineProperty(new MouseEvent('click', { bubbles: true }), 'timeStamp', { value: timeStamp }),
      );
  });
  await expect(app.number('Tempo')).toHaveValue('150');
});

test('text left in a field does not carry over to the next project @full', async ({ app, page }) => {
  await app.open();
  await app.set('Tempo', 1000);
  await app.load('tempo 133\nkick |x|');
  await expect(app.number('Tempo')).toHaveValue('133');
  await expect(page.getByRole('alert')).toHaveCount(0);

  await app.textbox('Project name').fill('Half typed');
  await app.load('snare |x|');
  await app.textbox('Project name').blur();
  await expect(app.textbox('Project name')).toHaveValue(/^Test \d+$/);
});

test('a lane takes its own step, length and alternate, and the grid shows which is sounding @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load(`tempo 400\n${ROCK}`);
  await app.drum('Kick');
  await app.set('Steps', 14);
  await expect(page.getByText('Rows meet again after 7 bars')).toBeVisible();
  await app.drum('Snare');
  await app.select('Step size').selectOption('8th triplets');
  expect(await app.stepsOn('Snare')).toEqual([4, 10]);
  const [straight, triplet] = [
    await app.step('Closed hat', 5).boundingBox(),
    await app.step('Snare', 4).boundingBox(),
  ];
  expect(Math.abs(straight.x - triplet.x)).toBeLessThan(1);

  await app.button('Add alternate').click();
  await app.step('Snare', 12).click();
  await app.button('Show main row of Snare').click();
  expect(await app.stepsOn('Snare')).toEqual([4, 10]);
  await app.button('Play').click();
  await page.waitForFunction(
    () => document.querySelector('[aria-label="Show alternate A of Snare"]').dataset.sounding === 'true',
  );
  await app.button('Export').click();
  await app.set('Passes', 4);
  expect(
    (await app.midiFile()).notes
      .filter(({ note }) => note === 38)
      .map(({ tick }) => tick)
      .slice(-3),
  ).toEqual([12_480, 14_400, 15_040]);
});

test('a range is selected, copied, pasted, moved and reshaped @full', async ({ app, page }) => {
  await app.open();
  await app.load(ROCK);
  await app.button('Select').click();
  await dragAcross(page, app.step('Snare', 1), app.step('Kick', 5));
  await page.keyboard.press('Control+c');
  await app.step('Snare', 10).click();
  await page.keyboard.press('Control+v');
  expect([await app.stepsOn('Snare'), await app.stepsOn('Kick')]).toEqual([
    [5, 14],
    [1, 9, 10],
  ]);

  await dragAcross(page, app.step('Kick', 9), app.step('Kick', 10));
  await dragAcross(page, app.step('Kick', 9), app.step('Snare', 7));
  expect([await app.stepsOn('Snare'), await app.stepsOn('Kick')]).toEqual([[5, 7, 8, 14], [1]]);

  await app.drum('Snare');
  await app.button('Exact amounts').click();
  await app.button('Spread evenly').click();
  expect(await app.stepsOn('Snare')).toEqual([1, 5, 8, 11, 14]);
  await app.menu('Pattern menu', 'Tools', 'Half time');
  await app.meter();
  await expect(app.number('Bars')).toHaveValue('2');
});

test('a song is built, reordered and exported with its meters, marks and markers @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load(ROCK);
  await app.tab('Song');
  await app.button('Add to song').click();
  await app.textbox('Part name').fill('Verse');
  await app.set('Repeats', 2);
  await app.menu('Pattern menu', 'Duplicate pattern');
  await app.menu('Pattern menu', 'Adapt to time signature', '7/8');
  await app.button('Add to song').click();
  await app.textbox('Part name').fill('Odd');
  await app.more();
  await app.button('Add a change').click();
  await app.set('BPM', 150);
  await app.set('Beat', 3);
  const sections = page.getByRole('listbox', { name: 'Sections' });
  await sections.press('Alt+ArrowLeft');
  const file = await app.midiFile();
  expect([file.texts('marker'), file.endTick]).toEqual([['Odd', 'Verse'], 3360 + 7680]);
  // The verse keeps its own tempo when it is moved.
  expect(file.of('setTempo').map(({ tick }) => tick)).toEqual([0, 960, 3360]);
  await sections.press('Alt+ArrowRight');
  await expect(sections.getByRole('option', { selected: true })).toHaveAccessibleName(/^Odd.*bar 3/);
  await app.tab('Beat');
  expect((await app.midiFile()).endTick).toBe(3360);
});

test('a refusal clears once its field has been left, and focus survives a button that goes @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.set('Tempo', 5000);
  await app.button('Audition Kick').click();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await app.button('Connect MIDI').press('Enter');
  await expect(app.select('MIDI output')).toBeFocused();
});

test('browsing a menu with the arrows does none of them @full', async ({ app, page }) => {
  await app.open();
  await app.button('Pattern menu').press('Enter');
  await expect(page.getByRole('menu')).toBeVisible();
  for (const key of ['ArrowDown', 'ArrowDown', 'Escape']) await page.keyboard.press(key);
  await expect(app.button('Pattern menu')).toBeFocused();
  await expect(app.button('Undo')).toBeDisabled();
});
