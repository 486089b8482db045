import { defineConfig } from '@playwright/test';
import browserTests from '../../playwright.config';

const WIRE = 'wire.bench.ts';

export default defineConfig({
  ...browserTests,
  testDir: '.',
  timeout: 20 * 60_000,
  outputDir: '../../test-results/bench',
  projects: [
    { name: 'page', testMatch: '*.bench.ts', testIgnore: WIRE },
    ...['chromium', 'firefox'].map((engine) => ({ name: engine, testMatch: WIRE, use: { engine } })),
  ],
});
