import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import MusicTempo from 'music-tempo';
import { encodeWav } from '../../src/formats/writers/wav/encodeWav';
import { test } from '../browser/support/app';
import { backingAtKicks, openBurstsOverBursts, swayingBeats } from '../browser/support/backing';
import { letAudioRun, median, takeRecording } from '../browser/support/recorder';
import { evenBeats, strumming } from '../unit/listening/strumming';
import { ms, report } from './measure';

const RATE = 44_100;
const DRIFT_MINUTES = Number(process.env.BENCH_MINUTES ?? 10);
const PRINT_CPU = `data:text/javascript,process.on('exit',()=>console.log(String(process.cpuUsage().user+process.cpuUsage().system)))`;

const song = (minutes) => strumming(evenBeats(112, 0.4, Math.floor(112 * minutes) - 2), 4, RATE);

/** Processor time, so that a busy machine matters less. It includes starting Node and decoding the file. */
function convertMs(path, target) {
  const args = ['--import', PRINT_CPU, 'lib/stickwork.js', 'convert', '--quiet', '--click', path, target];
  return Number(execFileSync(process.execPath, args)) / 1000;
}

// eslint-disable-next-line no-empty-pattern -- Playwright requires the pattern
test('finding bars', ({}, info) => {
  const timeOf = (minutes) => {
    const path = info.outputPath(`${minutes}.wav`);
    writeFileSync(path, encodeWav([song(minutes)], RATE, 16));
    return median([0, 1, 2].map(() => convertMs(path, info.outputPath('click.mid'))));
  };
  const samples = song(4);
  const baselineMs = () => {
    const before = process.cpuUsage();
    new MusicTempo(samples);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  };
  report(
    'The bars of four minutes, processor time, median of three',
    ms(timeOf(4)),
    `music-tempo ${ms(median([0, 1, 2].map(baselineMs)))}`,
  );
  const [short, long] = [timeOf(3), timeOf(30)];
  report('The bars of 30 minutes', `${ms(long)}, ${(long / short).toFixed(1)} × three minutes`);
});

/** What all of the browser's pages hold, counting shared memory once. Linux only. */
async function megabytesOf(browser, page) {
  await (await page.context().newCDPSession(page)).send('HeapProfiler.collectGarbage');
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const kilobytes = (id) => Number(/Pss:\s+(\d+)/.exec(readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))[1]);
  return (
    processInfo.filter(({ type }) => type === 'renderer').reduce((sum, { id }) => sum + kilobytes(id), 0) /
    1000
  );
}

test('memory', async ({ app, page, browser }, info) => {
  const path = info.outputPath('song.wav');
  const samples = song(4);
  writeFileSync(path, encodeWav([samples, samples], RATE, 16));
  const whilePlaying = async () => {
    await app.button('Play').click();
    await page.waitForTimeout(8000);
    const megabytes = await megabytesOf(browser, page);
    await app.button('Stop').click();
    return megabytes;
  };
  await app.open();
  const before = await whilePlaying();
  await page.getByLabel('Open file').setInputFiles(path);
  await page.getByText('Bar 1 is at').waitFor({ timeout: 120_000 });
  const plain = await whilePlaying();
  await app.tab('Practice');
  await app.slider('Speed').fill('75');
  const slowed = await whilePlaying();
  report(
    'Memory added by playing four minutes of stereo',
    `${(plain - before).toFixed(0)} MB; ${(slowed - before).toFixed(0)} MB when slowed`,
  );
});

test('drift against the drums', async ({ app, page }, info) => {
  await app.open({ record: true });
  await openBurstsOverBursts(
    app,
    swayingBeats(120 * DRIFT_MINUTES + 61),
    info.outputPath('bursts.stickwork'),
  );
  await app.button('Play').click();
  // Play does not wait for ever for so long a file to be decoded.
  await letAudioRun(page, 10);
  const worstMs = [];
  for (let minute = 0; minute <= DRIFT_MINUTES; minute++) {
    await page.evaluate(() => (window.recorder.blocks.length = window.recorder.clock.length = 0));
    await letAudioRun(page, 4);
    const kicks = backingAtKicks(await takeRecording(page)).kicks.slice(1, -1);
    worstMs.push(kicks.length > 0 ? Math.max(...kicks.map(({ lateMs }) => Math.abs(lateMs))) : NaN);
    if (minute < DRIFT_MINUTES) await letAudioRun(page, 56);
  }
  report(
    `Recording against drums, each minute for ${DRIFT_MINUTES}`,
    `${worstMs.map((worst) => worst.toFixed(2)).join(' ')} ms`,
  );
});
