import { test } from '../browser/support/app';
import { guitarPro6, guitarPro7, guitarProBinary } from '../unit/importers/buildGuitarPro';
import { longSong, museScore, musicXml } from '../unit/importers/buildScores';
import { ms, report, timeInPage } from './measure';

const WRITERS = {
  musicxml: musicXml,
  mscx: museScore,
  gp5: (bars) => guitarProBinary(bars, 5),
  gpx: guitarPro6,
  gp: guitarPro7,
};

for (const [extension, write] of Object.entries(WRITERS)) {
  test(`opening a long .${extension}`, async ({ app, page }) => {
    const times = [];
    for (const bars of [200, 1000]) {
      const contents = write(longSong(bars));
      await app.open();
      times.push(
        (await timeInPage(page, 'change', () => app.openFile(`song.${extension}`, contents))).totalMs,
      );
    }
    report(
      `A .${extension} of 200 bars, with loading its reader`,
      `${ms(times[0])}; 1,000 bars ${ms(times[1])}`,
    );
  });
}
