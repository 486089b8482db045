import { defineConfig } from '@playwright/test';
import browserTests from '../../playwright.config';

export default defineConfig({
  ...browserTests,
  projects: undefined,
  testDir: '.',
  testMatch: '*.bench.ts',
  timeout: 20 * 60_000,
  outputDir: '../../test-results',
});
