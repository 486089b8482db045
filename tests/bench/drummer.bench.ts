import { expect, test } from '../browser/support/app';
import { on, smf, track } from '../buildSmf';
import { ms, percentile, report } from './measure';

const BARS = 200;

/** A bass, a guitar and, in every other eight bars, an organ. No two bars of the bass are alike. */
function band() {
  const player = (channel, program, keys, plays) => {
    const steps = Array.from({ length: 16 * BARS }, (_, step) => step).filter(plays);
    const notes = steps.flatMap((step) =>
      keys.flatMap((key) => [on(120 * step, key, 90, channel), on(120 * step + 230, key, 0, channel)]),
    );
    return track([[0, [0xbf + channel, program]], ...notes]);
  };
  return smf([
    player(1, 33, [40], (step) => step % 16 === 0 || (step % 2 === 0 && Math.sin(step * step) > 0.2)),
    player(2, 27, [59, 64, 67], (step) => step % 2 === 0),
    player(3, 18, [72, 76], (step) => step % 4 === 0 && step % 256 >= 128),
  ]);
}

test('the drummer', async ({ app, page, context }) => {
  await app.open();
  const session = await context.newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const cpuMs = async () =>
    1000 *
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  /** The main thread's CPU time, with drawing and with Playwright's own queries. */
  const cost = async (act) => {
    const before = await cpuMs();
    await act();
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
    return (await cpuMs()) - before;
  };
  const pad = page.locator('.drummer-pad');

  const opening = await cost(async () => {
    await app.openFile('band.mid', band());
    await expect(page.locator('figure[aria-label^="Backing track"]')).toBeVisible();
  });
  const write = await app.button('Write drums').elementHandle();
  const writing = await cost(async () => {
    await write.evaluate((button) => button.click());
    await pad.waitFor();
  });
  report(
    `Write drums for ${BARS} bars, with loading its code`,
    ms(writing),
    `${ms(opening)} to open the band`,
  );

  await pad.locator('input').first().focus();
  const presses = async (keys) => {
    const costs = [];
    for (let press = 0; press < 20; press++)
      costs.push(await cost(() => page.keyboard.press(keys[press % 2])));
    return `${ms(percentile(costs, 50))}, worst ${ms(percentile(costs, 100))}`;
  };
  const steering = await presses(['ArrowUp', 'ArrowDown']);
  await page.evaluate(() => document.activeElement.blur());
  report(
    'One move of the pad',
    steering,
    `${await presses(['Control+z', 'Control+Shift+z'])} to undo or redo it`,
  );
});
