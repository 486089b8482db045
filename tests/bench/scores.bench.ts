import { writeFileSync } from 'node:fs';
import { driver, test } from '../browser/support/app';
import { median } from '../browser/support/recorder';
import { longSong } from '../unit/importers/buildScores';
import { WRITERS } from './longSongs';
import { ms, peakMegabytes, report, timeInPage } from './measure';

/** On a first visit, so that the time includes starting the worker and loading the format's reader. */
async function timeOpening(browser, server, path) {
  const context = await browser.newContext();
  const app = driver(await context.newPage(), server.url);
  await app.open();
  await app.page.waitForLoadState('networkidle');
  const { totalMs } = await timeInPage(app.page, 'change', () =>
    app.page.getByLabel('Open file').setInputFiles(path),
  );
  await context.close();
  return totalMs;
}

for (const [name, write] of Object.entries(WRITERS)) {
  test(`opening a long ${name}`, async ({ browser, server }, info) => {
    const path = info.outputPath(name);
    const measure = async (bars, runs) => {
      writeFileSync(path, write(longSong(bars)));
      // First, so that a file that is refused ends the test with the reason.
      const megabytes = peakMegabytes(path, info.outputPath(`${bars}.stickwork`));
      const times = [];
      while (times.length < runs) times.push(await timeOpening(browser, server, path));
      return { totalMs: median(times), megabytes };
    };
    // Our .gpx is barely compressed, and at 2,000 bars would be over the size limit.
    const manyBars = name.endsWith('.gpx') ? 1000 : 2000;
    const [small, large] = [await measure(200, 3), await measure(manyBars, 1)];
    const growth = (key) => `${(large[key] / small[key]).toFixed(1)} ×`;
    report(
      `Opening ${name}, 200 bars, median of three`,
      `${ms(small.totalMs)}; ${manyBars} bars take ${growth('totalMs')} the time and ${growth('megabytes')} the memory (${large.megabytes.toFixed(0)} MB)`,
    );
  });
}
