import { defineConfig } from 'vitest/config';

const SWEEPS = 'tests/unit/**/*.full.test.ts';

export default defineConfig({
  test: {
    setupFiles: ['tests/unit/seed.ts'],
    testTimeout: 60_000,
    projects: [
      { extends: true, test: { name: 'quick', include: ['tests/unit/**/*.test.ts'], exclude: [SWEEPS] } },
      { extends: true, test: { name: 'full', include: [SWEEPS], testTimeout: 300_000 } },
    ],
  },
});
