import { defineConfig } from 'vitest/config';
import { musicGlyphs } from './scripts/glyphs.js';

const SWEEPS = 'tests/unit/**/*.full.test.ts';
/** These use no store and no fake global, so they can share their modules, which are slow to load. */
const PURE = 'tests/unit/{cli,formats,grooves,importers,maps,music,score,feel}/**/*.test.ts';

export default defineConfig({
  plugins: [musicGlyphs()],
  test: {
    setupFiles: ['tests/unit/seed.ts'],
    testTimeout: 60_000,
    pool: 'threads',
    projects: [
      {
        extends: true,
        test: { name: 'quick', include: ['tests/unit/**/*.test.ts'], exclude: [SWEEPS, PURE] },
      },
      { extends: true, test: { name: 'quick-pure', include: [PURE], exclude: [SWEEPS], isolate: false } },
      { extends: true, test: { name: 'full', include: [SWEEPS], testTimeout: 300_000 } },
    ],
  },
});
