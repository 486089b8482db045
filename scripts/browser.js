import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run } from './setup.js';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** The browser named by CHROME_PATH, or else one on PATH. Undefined leaves the choice to Playwright. */
function findBrowser() {
  const named = process.env.CHROME_PATH;
  if (named && !existsSync(named)) throw new Error(`CHROME_PATH names ${named}, which does not exist.`);
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return named || [...onPath, ...USUAL_PLACES].find((path) => existsSync(path));
}

export const launchOptions = () => ({
  executablePath: findBrowser(),
  args: ['--disable-background-networking', '--disable-component-update', '--disable-quic'],
});

function isRootOnDebian() {
  return (
    process.getuid?.() === 0 &&
    existsSync('/etc/os-release') &&
    /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'))
  );
}

export async function installBrowserIfNeeded() {
  const { chromium } = await import('@playwright/test');
  if (findBrowser() || existsSync(chromium.executablePath())) return;
  if (isRootOnDebian()) {
    console.log('No Chrome or Chromium was found, so Debian’s chromium package is being installed.');
    run('apt-get', ['update']);
    run('apt-get', ['install', '-y', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'], {
      DEBIAN_FRONTEND: 'noninteractive',
    });
  } else {
    console.log('No Chrome or Chromium was found, so Playwright’s Chromium is being installed.');
    run('npx', ['playwright', 'install', 'chromium']);
  }
}
