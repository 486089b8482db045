import { defineConfig } from 'vite';
import { musicGlyphs } from './scripts/glyphs.js';

// Bundled whole, because a named import of @tonejs/midi fails in plain Node.
export default defineConfig({
  plugins: [musicGlyphs()],
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: {
    ssr: 'src/cli/main.ts',
    target: 'node20',
    outDir: 'lib',
    rolldownOptions: {
      output: {
        entryFileNames: 'stickwork.js',
        banner: (chunk) => (chunk.isEntry ? '#!/usr/bin/env node' : ''),
      },
    },
  },
});
