import { test as base } from '@playwright/test';
import { FREEZE_MS, repeatIfStalled } from '../../browser/support/repeats';
import { startServer } from '../../browser/support/server';
import { machineMs, startWitness } from '../../browser/support/witness';
import { appIn } from './app';
import { BUNDLED_MS } from './checks';
import { deviceOn } from './device';
import { inTime } from './limits';
import { launchWithPuppeteer } from './puppeteerBrowser';
import { startRig } from './rig';
import { listen } from './speaker';
import { launchWebKit } from './webkitBrowser';

export { expect } from '@playwright/test';

function forWorker(start) {
  const fixture = async ({ engine }, use) => {
    const started = await start(engine);
    await use(started);
    await started.stop();
  };
  return [fixture, { scope: 'worker' }];
}

/**
 * Every test is a first visit, on which the service worker stores some hundreds of files. On two cores that keeps the
 * browser's own MIDI thread waiting for 10 ms at a time, so it is refused here, as it is in the other browser tests.
 */
async function serveWithoutWorker() {
  const server = await startServer();
  server.overrides.set(new URL('sw.js', server.url).pathname, (response) => response.writeHead(404).end());
  return server;
}

export const test = base.extend({
  engine: ['chromium', { option: true, scope: 'worker' }],
  rig: forWorker(startRig),
  server: forWorker(serveWithoutWorker),
  witness: forWorker(startWitness),
  realBrowser: [
    async ({ engine, rig }, use) => {
      const browser = await (engine === 'webkit' ? launchWebKit(rig) : launchWithPuppeteer(engine, rig));
      await use(browser);
      await browser.close();
    },
    { scope: 'worker', timeout: 120_000 },
  ],
});

/** Runs in the page. Notes its errors, and its freezes while it plays or is about to. */
function watchPage(freezeMs) {
  const seen = (window.seen = { errors: [], freezes: [] });
  addEventListener('error', ({ message }) => seen.errors.push(message));
  addEventListener('unhandledrejection', ({ reason }) => seen.errors.push(String(reason)));
  let lastMs = Date.now();
  setInterval(() => {
    if (Date.now() - lastMs >= freezeMs) seen.freezes.push([lastMs, Date.now()]);
    lastMs = Date.now();
  }, 20);
}

/** The freezes between the first and the last thing that a device was sent, on the machine's clock. */
function freezesInPlay(freezes, devices) {
  const times = devices.flatMap((device) => device.messages().map(({ ms }) => ms));
  const shiftMs = machineMs() - Date.now();
  return freezes
    .map(([fromMs, toMs]) => ({ fromMs: fromMs + shiftMs, toMs: toMs + shiftMs }))
    .filter(({ fromMs, toMs }) => toMs > Math.min(...times) - FREEZE_MS && fromMs < Math.max(...times));
}

/**
 * A test's body, run on a fresh page that is already open. It is handed `app`, `engine`, `device(name)`, `listen(perform)`, and `timing`
 * for the checks in checks.ts.
 */
export const onWire =
  (body) =>
  ({ engine, rig, server, witness, realBrowser }, { title }) =>
    repeatIfStalled(title, witness, async (upsets) => {
      const tab = await inTime('opening a tab', realBrowser.newTab(server.origin), 90_000);
      const app = appIn(tab, rig, server.url);
      const devices = [];
      const device = (name) => {
        const stalls = [];
        // A device that plays late is as much outside the page as a core that stalls.
        witness.cores.push(stalls);
        devices.push(deviceOn(rig, name, stalls));
        return devices.at(-1);
      };
      try {
        await app.open();
        await app.evaluate(watchPage, FREEZE_MS);
        await body({
          app,
          engine,
          device,
          listen: (perform) => listen(rig, perform),
          timing: { cores: witness.cores, slips: upsets.slips, bundledMs: BUNDLED_MS[engine] },
        });
        test.expect(await app.evaluate(() => window.seen?.errors ?? [])).toEqual([]);
      } catch (error) {
        const freezes = await app.evaluate(() => window.seen.freezes).catch(() => []);
        upsets.freezes.push(...freezesInPlay(freezes, devices));
        throw error;
      } finally {
        await inTime('closing the tab', tab.close());
      }
    });
