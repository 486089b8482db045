import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/browser.js';

export default defineConfig({
  testDir: 'tests/browser',
  // Tests tagged @realtime listen to live audio, which a second browser would starve. scripts/test.js runs the rest side by side.
  workers: 1,
  fullyParallel: true,
  timeout: 300_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    launchOptions: launchOptions(),
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
    actionTimeout: 20_000,
  },
});
