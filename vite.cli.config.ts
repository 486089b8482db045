import { defaultClientConditions, defineConfig, esmExternalRequirePlugin } from 'vite';
import { declarations } from './scripts/declarations.js';
import { musicGlyphs } from './scripts/glyphs.js';

// The library and the command, bundled whole, because a named import of @tonejs/midi fails in plain Node.
export default defineConfig({
  plugins: [
    musicGlyphs(),
    declarations('src/index.ts'),
    // Commander's calls of `require` would put an import of node:module into code that the library shares.
    esmExternalRequirePlugin({ external: [/^node:/] }),
  ],
  publicDir: false,
  logLevel: 'warn',
  // Packages give their browser builds, which also run in Node, so that a bundler can take the library.
  ssr: { noExternal: true, resolve: { conditions: [...defaultClientConditions] } },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    target: 'node20',
    outDir: 'lib',
    license: { fileName: 'LICENSES.md' },
    rolldownOptions: {
      // Some modules that the page loads on demand are always needed here. Writing the declarations is most of the build.
      checks: { ineffectiveDynamicImport: false, pluginTimings: false },
      platform: 'neutral',
      input: { index: 'src/index.ts', stickwork: 'src/cli/main.ts' },
      output: {
        // Side by side, so that `../dist` is the same folder from any of them.
        chunkFileNames: '[name]-[hash].js',
        banner: ({ isEntry, name }) => (isEntry && name === 'stickwork' ? '#!/usr/bin/env node' : ''),
      },
    },
  },
});
