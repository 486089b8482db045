import { defineConfig } from '@playwright/test';

// Playwright only runs these. The browsers are the system's own, driven from support/.
export default defineConfig({
  outputDir: '../../test-results/wire',
  workers: 1,
  timeout: 240_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'chromium', use: { engine: 'chromium' }, testIgnore: /page\.spec/ },
    { name: 'firefox', use: { engine: 'firefox' } },
    { name: 'webkit', use: { engine: 'webkit' }, testMatch: /page\.spec/ },
  ],
});
