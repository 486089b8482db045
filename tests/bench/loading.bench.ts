// Set BASELINE_DIST to the `dist` folder of another build to measure that beside this one.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { launchOptions } from '../../scripts/browser.js';
import { test } from '../browser/support/app';
import { median } from '../browser/support/recorder';
import { ms, report } from './measure';

const BYTES_A_MS = 4e6 / 8 / 1000;
const ROUND_TRIP_MS = 40;
const PACKET_BYTES = 4096;
const RUNS = 5;
const TEXT_TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** Serves a build as a web host would, with its text gzipped, over one slow link that all its answers share. */
async function host(folder) {
  const bodies = new Map();
  let linkFreeMs = 0;
  const server = createServer(async (request, response) => {
    const path = join(folder, request.url === '/' ? 'index.html' : request.url);
    if (!existsSync(path)) return response.writeHead(404).end();
    const type = TEXT_TYPES[extname(path)];
    if (!bodies.has(path)) bodies.set(path, type ? gzipSync(readFileSync(path)) : readFileSync(path));
    const body = bodies.get(path);
    await sleep(ROUND_TRIP_MS);
    response.writeHead(200, type && { 'content-type': type, 'content-encoding': 'gzip' });
    for (let at = 0; at < body.length && !response.destroyed; at += PACKET_BYTES) {
      const packet = body.subarray(at, at + PACKET_BYTES);
      // A timer that wakes a little late does not make the link idle.
      linkFreeMs = Math.max(linkFreeMs, performance.now() - 3) + packet.length / BYTES_A_MS;
      await sleep(Math.max(0, linkFreeMs - performance.now()));
      response.write(packet);
    }
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}

/** Runs in the page. Presses Play the moment that it is there, and settles when the first stroke is due. */
function playAtOnce() {
  window.firstSound = new Promise((resolve) => {
    let pressedMs;
    new MutationObserver((_, observer) => {
      const play = document.querySelector('.play');
      if (!play) return;
      observer.disconnect();
      requestAnimationFrame(() =>
        setTimeout(() => {
          pressedMs = performance.now();
          play.click();
        }),
      );
    }).observe(document, { subtree: true, childList: true });
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (seconds, ...rest) {
      const soundMs = performance.now() + 1000 * Math.max(0, seconds - this.context.currentTime);
      resolve({ pressedMs, soundMs });
      start.call(this, seconds, ...rest);
    };
  });
}

async function visit(browser, url, cpuSlowdown) {
  const context = await browser.newContext();
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: cpuSlowdown });
  await page.addInitScript(playAtOnce);
  await page.goto(url);
  const result = await page.evaluate(async () => {
    const { pressedMs, soundMs } = await window.firstSound;
    const arrived = (pattern) =>
      performance
        .getEntriesByType('resource')
        .filter(({ name, responseEnd }) => pattern.test(name) && responseEnd < soundMs);
    const kilobytes = (entries) =>
      entries.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0) / 1000;
    const [scripts, samples] = [arrived(/\.js$/), arrived(/\.flac$/)];
    return {
      scriptMs: Math.max(...scripts.map(({ responseEnd }) => responseEnd)),
      pressedMs,
      samplesMs: Math.max(...samples.map(({ responseEnd }) => responseEnd)),
      soundMs,
      scriptKb: kilobytes(scripts),
      samplesKb: kilobytes(samples),
    };
  });
  await context.close();
  return result;
}

function describeRuns(runs) {
  const middle = (key) => median(runs.map((run) => run[key]));
  const soundsMs = runs.map(({ soundMs }) => soundMs);
  return (
    `${middle('scriptKb').toFixed(1)} kB of script by ${ms(middle('scriptMs'))}, Play pressed at ${ms(middle('pressedMs'))}, ` +
    `${middle('samplesKb').toFixed(0)} kB of samples by ${ms(middle('samplesMs'))}, ` +
    `first sound at ${ms(middle('soundMs'))} (${ms(Math.min(...soundsMs))} to ${ms(Math.max(...soundsMs))})`
  );
}

// The script's press on Play is no gesture.
const { args, executablePath } = launchOptions();
test.use({
  launchOptions: { executablePath, args: [...args, '--autoplay-policy=no-user-gesture-required'] },
});

for (const cpuSlowdown of [1, 4]) {
  test(`the first load, with the CPU slowed ${cpuSlowdown} times`, async ({ browser }) => {
    const hosts = await Promise.all(['dist', process.env.BASELINE_DIST].filter(Boolean).map(host));
    const runs = hosts.map(() => []);
    // The builds take turns, so that the machine treats them alike. The first visit to each gzips its files, and is not counted.
    for (let run = 0; run <= RUNS; run++)
      for (const [build, { url }] of hosts.entries())
        runs[build].push(await visit(browser, url, cpuSlowdown));
    for (const { server } of hosts) server.close().closeAllConnections();
    report(
      `The first load at 4 Mbit/s, CPU slowed ${cpuSlowdown} times, medians of ${RUNS}`,
      ...runs.map((all) => describeRuns(all.slice(1))),
    );
  });
}
