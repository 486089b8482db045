import { expect, noteOns, test } from './support/app';

const PATTERNS = `tempo 200
pattern Verse
hat |x-x-x-x-x-x-x-x-|
snare |----x-------x---|
kick |x-----x-x-------|
pattern Chorus
ride |x-x-x-x-x-x-x-x-|
kick |x---x---x---x---|`;

const byKey = (notes) =>
  notes.toSorted((a, b) => a.note - b.note).map(({ note, velocity }) => `${note} ${velocity}`);
const sentOn = async (app, key) => noteOns(await app.sent()).filter(({ note }) => note === key).length;

async function goLive(app, text, input?) {
  await app.open();
  await app.load(text);
  await app.connect(input);
  if (!input) await app.tab('MIDI');
  // So that a stall of the machine drops no note.
  await app.set('Send ahead by', 1000);
  await app.tab('Live');
  await expect(app.button('Kick pad')).toBeVisible();
}

test('Record keeps switches, mutes and fills as a song that holds what the device got @full', async ({
  app,
  page,
}) => {
  await goLive(app, `+feel 50\n${PATTERNS}`);
  await app.select('Switch at').selectOption({ label: 'Next beat' });
  await app.button('Record').click();
  await app.set('Count-in to record', 0);
  await app.button('Play').click();
  await expect(app.button('Verse, playing')).toBeVisible();
  const after = async (act) => {
    await act();
    await app.untilNotes(noteOns(await app.sent()).length + 6);
  };
  for (const key of ['2', 'Shift+Digit1', 'b', 'b', 's', '1']) await after(() => page.keyboard.press(key));
  await app.button('Stop').click();
  await page.getByRole('button', { name: 'Show it' }).click();

  const sent = noteOns(await app.sent());
  expect(new Set(sent.map(({ note }) => note))).toEqual(new Set([36, 38, 42, 51]));
  expect(byKey((await app.midiFile()).notes)).toEqual(byKey(sent));
});

test('no key edits a note, and the letters play drums that Capture can keep @full', async ({ app, page }) => {
  await goLive(app, PATTERNS);
  for (const key of ['5', 'Delete', 'Backspace', 'Enter', 'ArrowLeft', 'Control+x', 'a', 's', 'a', 's'])
    await page.keyboard.press(key, { delay: 80 });
  expect([await sentOn(app, 36), await sentOn(app, 38)]).toEqual([2, 2]);
  await expect(app.button('Undo')).toBeDisabled();
  await app.button('Capture').click();
  await expect(app.button('Captured')).toHaveAttribute('aria-pressed', 'true');
});

test('a part is queued from its key, a held pad repeats, and the screen stays awake @full', async ({
  app,
  page,
}) => {
  await page.addInitScript(() => {
    window.locks = 0;
    const request = async () => (window.locks++, { release: async () => window.locks-- });
    Object.defineProperty(navigator, 'wakeLock', { value: { request } });
  });
  await goLive(app, `${PATTERNS.replace('200', '100')}\nsong Verse x2, Chorus x2`);
  const part = (name) =>
    page.getByRole('region', { name: 'Parts' }).getByRole('button', { name, exact: true });
  await page.keyboard.press('z');
  await app.button('Play').click();
  await expect(part('Verse, playing')).toBeVisible();
  await part('Chorus').evaluate((pad) => {
    window.labels = [];
    new MutationObserver(() => window.labels.push(pad.ariaLabel)).observe(pad, {
      attributeFilter: ['aria-label'],
    });
  });
  await page.keyboard.press('x');
  await expect.poll(() => page.evaluate(() => window.labels)).toEqual(['Chorus, next', 'Chorus, playing']);
  expect(await page.evaluate(() => window.locks)).toBe(1);

  await app.select('Note repeat').selectOption('1/16');
  await app.forgetSent();
  await app.button('Snare pad').hover();
  await page.mouse.down();
  await expect.poll(() => sentOn(app, 38)).toBeGreaterThan(8);
  await page.mouse.up();
  const repeated = await sentOn(app, 38);
  await app.untilNotes(noteOns(await app.sent()).length + 8);
  expect(await sentOn(app, 38)).toBe(repeated);
  await app.button('Stop').click();
  await expect.poll(() => page.evaluate(() => window.locks)).toBe(0);
});

test('a learned fader takes over Swing when it reaches it @full', async ({ app }) => {
  await goLive(app, `swing 65\n${PATTERNS}`, 'E-kit');
  await app.select('Action').selectOption('Knob: Swing');
  await app.button('Learn trigger').click();
  await app.receive([0xb0, 7, 3], [0xb0, 7, 10]);
  await expect(app.page.getByText('Turn up to pick up Swing.')).toBeVisible();
  await expect(app.slider('Swing')).toHaveValue('65');
  await app.receive([0xb0, 7, 70], [0xb0, 7, 127]);
  await expect(app.slider('Swing')).toHaveValue('80');
});
