// A repeat must never hide a fault of ours. These run whole timing tests, with a freeze put into the first play.
import { expect, test } from './support/app';
import { expectSameNotes, performOnSteadyClock, timed } from './support/timing';

const FREEZE_MS = 700;
const HATS = Array.from({ length: 16 }, (_, step) => ({ note: 42, ms: 100 * step }));

const freeze = (page) =>
  page.evaluate((ms) => {
    for (const endMs = performance.now() + ms; performance.now() < endMs;);
  }, FREEZE_MS);

/** A timing test that calls `upset` during its first play only. `pages` collects the page of each attempt. */
const upsetOnce = (pages, upset) =>
  timed(async ({ app, page }) => {
    pages.push(page);
    await app.open({ record: true });
    await app.load('tempo 150\npattern A\nhat (x)*16\nsong A');
    await app.connect();
    const { live } = await performOnSteadyClock(app, async () => {
      await app.button('Play').click();
      await app.untilNotes(2);
      if (pages.length === 1) await upset(page);
      await page.locator('.play', { hasText: 'Play' }).waitFor();
    });
    expectSameNotes(live, HATS, live[0].ms);
  });

test('a freeze in the first play fails the test, with no repeat @realtime @full', async ({
  browser,
  server,
  witness,
}) => {
  const pages = [];
  const run = upsetOnce(pages, freeze)({ browser, server, witness }, { title: 'a frozen page' });
  await expect(run).rejects.toMatchObject({ matcherResult: { name: 'toEqual' } });
  expect(pages).toHaveLength(1);
});

test('the same freeze is repeated on a fresh page if the witness stood still too @realtime @full', async ({
  browser,
  server,
  witness,
}) => {
  const pages = [];
  test.skip(process.platform === 'win32', 'Windows cannot pause a process with a signal.');
  await upsetOnce(pages, async (page) => {
    witness.signal('SIGSTOP');
    await freeze(page);
    witness.signal('SIGCONT');
  })({ browser, server, witness }, { title: 'a stall made on purpose' });
  expect(new Set(pages).size).toBeGreaterThan(1);
});
