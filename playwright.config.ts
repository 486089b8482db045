import { defineConfig } from '@playwright/test';
import { findLightBrowser, launchOptions } from './scripts/browser.js';

const light = { launchOptions: launchOptions(findLightBrowser()) };

export default defineConfig({
  testDir: 'tests/browser',
  // A second browser would starve the tests tagged @realtime. The scripts ask for more workers for the rest.
  workers: 1,
  fullyParallel: true,
  timeout: 300_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'quick', grepInvert: /@realtime|@full/, use: light },
    { name: 'realtime', grep: /@realtime/, grepInvert: /@full/ },
    { name: 'full', grep: /@full/, grepInvert: /@realtime/, use: light },
    { name: 'full-realtime', grep: /@full.*@realtime|@realtime.*@full/ },
  ],
  use: {
    launchOptions: launchOptions(),
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
    actionTimeout: 20_000,
  },
});
