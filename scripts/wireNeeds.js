import { existsSync, readdirSync } from 'node:fs';
import { findBrowser, findOnPath } from './browser.js';

/** Debian keeps these in a folder named for the processor. */
function findLibrary(path) {
  const folders = existsSync('/usr/lib') ? readdirSync('/usr/lib') : [];
  return folders.map((folder) => `/usr/lib/${folder}/${path}`).find((full) => existsSync(full));
}

export const findFirefox = () => findOnPath('firefox-esr', 'firefox');
export const findMiniBrowser = () =>
  findLibrary('webkit2gtk-4.1/MiniBrowser') ?? findLibrary('webkit2gtk-4.0/MiniBrowser');

/** Debian's package for each thing that tests/wire needs, and how to tell that it is there. */
const NEEDS = {
  gcc: () => findOnPath('gcc'),
  'libc6-dev': () => existsSync('/usr/include/stdio.h'),
  'libasound2-dev': () => existsSync('/usr/include/alsa/asoundlib.h'),
  pulseaudio: () => findOnPath('pulseaudio'),
  'pulseaudio-utils': () => findOnPath('parec'),
  chromium: findBrowser,
  'firefox-esr': findFirefox,
  'webkit2gtk-driver': () => findOnPath('WebKitWebDriver') && findMiniBrowser(),
  xvfb: () => findOnPath('Xvfb'),
  'gstreamer1.0-plugins-base': () => findLibrary('gstreamer-1.0/libgstaudioconvert.so'),
  'gstreamer1.0-plugins-good': () => findLibrary('gstreamer-1.0/libgstpulseaudio.so'),
};

export const missingPackages = () => Object.keys(NEEDS).filter((name) => !NEEDS[name]());
