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

export const findOnPath = (...names) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** The browser named by CHROME_PATH, or else one on PATH. Undefined leaves the choice to Playwright. */
export function findBrowser() {
  const named = process.env.CHROME_PATH;
  if (named && !existsSync(named)) throw new Error(`CHROME_PATH names ${named}, which does not exist.`);
  return named || (findOnPath(...NAMES) ?? USUAL_PLACES.find((path) => existsSync(path)));
}

/** Chromium without its windows, which does the same test with half the work. */
export const findLightBrowser = () =>
  (process.env.CHROME_PATH ? undefined : findOnPath('chromium-headless-shell')) ?? findBrowser();

export const launchOptions = (executablePath = findBrowser()) => ({
  executablePath,
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-domain-reliability',
    '--disable-quic',
    // No name is looked up, so whatever these switches miss finds no host.
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  ],
});

export function installPackages(names) {
  console.log(`Installing Debian’s packages: ${names.join(' ')}.`);
  run('apt-get', ['update']);
  run('apt-get', ['install', '-y', '--no-install-recommends', ...names, 'fonts-dejavu-core'], {
    DEBIAN_FRONTEND: 'noninteractive',
  });
}

export function isRootOnDebian() {
  return (
    process.getuid?.() === 0 &&
    existsSync('/etc/os-release') &&
    /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'))
  );
}

export async function installBrowserIfNeeded() {
  const { chromium } = await import('@playwright/test');
  if (findBrowser() || existsSync(chromium.executablePath())) return;
  if (isRootOnDebian()) installPackages(['chromium', 'chromium-headless-shell']);
  else {
    console.log('No Chrome or Chromium was found, so Playwright’s Chromium is being installed.');
    run('npx', ['playwright', 'install', 'chromium']);
  }
}
