import puppeteer from 'puppeteer-core';
import { launchOptions } from '../../../scripts/browser.js';
import { findFirefox } from '../../../scripts/wireNeeds.js';
import { inTime } from './limits';

const FIREFOX_KEEPS_TO_ITSELF = {
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'browser.region.network.url': '',
  'browser.region.update.enabled': false,
  'browser.safebrowsing.downloads.enabled': false,
  'browser.search.update': false,
  'browser.topsites.contile.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.getAddons.cache.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  // No name is looked up, so whatever these settings miss finds no host. The page's address is numeric.
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'toolkit.telemetry.enabled': false,
  'toolkit.telemetry.unified': false,
};

const OPTIONS = {
  chromium: () => {
    const { executablePath, args } = launchOptions();
    return {
      executablePath,
      args: [...args, '--no-sandbox', '--disable-gpu'],
      // A hidden tab is to be throttled as a user's is.
      ignoreDefaultArgs: [
        '--mute-audio',
        '--disable-background-timer-throttling',
        '--disable-backgrounding-occluded-windows',
        '--disable-renderer-backgrounding',
      ],
    };
  },
  firefox: (rig) => ({
    browser: 'firefox',
    executablePath: findFirefox(),
    extraPrefsFirefox: {
      ...FIREFOX_KEEPS_TO_ITSELF,
      'midi.prompt.testing': true,
      'media.navigator.permission.disabled': true,
      'browser.download.folderList': 2,
      'browser.download.dir': rig.downloads,
      'browser.download.alwaysOpenPanel': false,
    },
  }),
};

async function openContext(browser, engine, rig, origin) {
  if (engine === 'firefox') return browser.createBrowserContext();
  const context = await browser.createBrowserContext({
    downloadBehavior: { policy: 'allow', downloadPath: rig.downloads },
  });
  await context.overridePermissions(origin, ['midi', 'midi-sysex']);
  return context;
}

/** Chromium or Firefox, with its own MIDI backend plugged into the rig. */
export async function launchWithPuppeteer(engine, rig) {
  const launch = () =>
    inTime(
      `starting ${engine}`,
      puppeteer.launch({
        ...OPTIONS[engine](rig),
        env: { ...rig.env, ...rig.midiEnv },
        defaultViewport: { width: 1280, height: 800 },
        timeout: 60_000,
      }),
      70_000,
    );
  let browser = await launch();
  function kill() {
    browser.process().kill('SIGKILL');
    browser = undefined;
  }
  /** A browser that cannot close has already given its results, so it is ended, and the next tab starts another. */
  async function close(closable) {
    // When its last MIDI page closes, Chromium waits for an announcement that the stand-in sequencer never makes.
    if (engine === 'chromium') return kill();
    await inTime('closing', closable.close(), 10_000).catch(() => {
      console.log(`Ended ${engine}, which did not close when asked.`);
      kill();
    });
  }
  return {
    async newTab(origin) {
      browser ??= await launch();
      const context = await openContext(browser, engine, rig, origin);
      const page = await context.newPage();
      const element = (script) => page.evaluateHandle(script);
      return {
        goto: (url) => page.goto(url),
        run: (script) => page.evaluate(script),
        click: async (script) => (await element(script)).click(),
        enter: async (script, text) => (await element(script)).type(`${text}\n`),
        upload: async (script, path) => (await element(script)).uploadFile(path),
        hide: async () => (await context.newPage()).bringToFront(),
        close: () => close(context),
      };
    },
    close: () => browser && close(browser),
  };
}
