import { defineConfig } from 'vite';

// Bundled whole, because a named import of @tonejs/midi fails in plain Node.
export default defineConfig({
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
