// Set GROOVE_ZIP to the Groove MIDI Dataset's zip to time that too.
import { zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { roll } from '../../src/music/notes/dice';
import { expect, test } from '../browser/support/app';
import { median } from '../browser/support/recorder';
import { playedTake } from '../playedTake';
import { ms, report } from './measure';

/** Each has 50 phrases of four bars, with kicks and snares at random so that none are twins. */
function takeOf(seed) {
  const notes = Array.from({ length: 200 * 16 }, (_, step) =>
    [36, 38, 42]
      .filter((note) => (note === 42 ? step % 2 === 0 : roll(seed, step, note) < 0.2))
      .map((note) => ({ note, tick: step * 120 + Math.floor(14 * roll(step, note)), velocity: 100 })),
  );
  return playedTake('', notes.flat());
}

async function add(app, name, zip) {
  const startMs = Date.now();
  await app.openFile(name, zip);
  const outcome = app.page.getByText(/^Added [\d,]+ grooves/);
  await expect(outcome).toBeVisible({ timeout: 250_000 });
  return `${(await outcome.textContent()).split('.')[0]} in ${ms(Date.now() - startMs)}`;
}

/** Processor time of the page's thread, which other work on the machine does not stretch, until the list is painted. */
async function searchTimes(app) {
  const { page } = app;
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busyMs = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value *
    1000;
  const timeOf = async (selector, act, inputs) => {
    const element = await page.locator(selector).elementHandle();
    const runs = [];
    for (const input of inputs) {
      const beforeMs = await busyMs();
      await element.evaluate(act, input);
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
      runs.push((await busyMs()) - beforeMs);
    }
    return ms(median(runs));
  };
  const type = (input, text) => {
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(input, text);
    input.dispatchEvent(new Event('input', { bubbles: true }));
  };
  const words = await timeOf('[aria-label="Search grooves"]', type, [
    'fill',
    'straight',
    'rock',
    '16ths',
    'hard',
    'phrase',
    'funk',
    'medium',
    '',
  ]);
  await app.button('By rhythm').click();
  const rhythm = await timeOf(
    '.sketch-steps.kick',
    (row, step) => row.children[step].click(),
    [0, 3, 6, 10, 8, 14, 3, 7, 11],
  );
  await app.button('By rhythm').click();
  return `words ${words}; a drawn rhythm ${rhythm}`;
}

test('a library of 5,000 grooves', async ({ app, page }) => {
  await app.open();
  await app.tab('Grooves');
  const builtIn = await searchTimes(app);
  const takes = Array.from({ length: 100 }, (_, seed) => [`Takes/${seed}.mid`, takeOf(seed)]);
  report('100 takes of 200 bars', await add(app, 'takes.zip', zipSync(Object.fromEntries(takes))));
  await page.reload();
  await app.tab('Grooves');
  await expect(page.getByText(/^5,\d+ grooves$/)).toBeVisible();
  report(
    'A search of over 5,000 grooves, to the painted list',
    await searchTimes(app),
    `Built in alone: ${builtIn}`,
  );
});

test('the Groove MIDI Dataset', async ({ app }) => {
  test.skip(!process.env.GROOVE_ZIP, 'GROOVE_ZIP is not set');
  await app.open();
  report('The dataset’s zip', await add(app, 'groove.zip', readFileSync(process.env.GROOVE_ZIP)));
});
