import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { musicGlyphs } from './scripts/glyphs.js';

/** Where a host keeps copies of the downloadable packs: an address, or a path on the page's own site. */
const MIRROR = process.env.STICKWORK_MIRROR ?? '';
const PACK_HOSTS = 'https://raw.githubusercontent.com https://storage.googleapis.com/magentadata/';
const PACK_SOURCES = MIRROR === '' ? PACK_HOSTS : URL.canParse(MIRROR) ? new URL(MIRROR).origin : '';

// Tone's ticker is a blob worker, and without `blob:` it silently never ticks. The time stretcher is WebAssembly, and
// a recording's length is read through a blob.
const POLICY = `default-src 'self'; connect-src 'self' ${PACK_SOURCES}; script-src 'self' 'wasm-unsafe-eval'; media-src 'self' blob:; worker-src 'self' blob:; object-src 'none'; base-uri 'none'; form-action 'none'`;

/** In the built page only: the development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      '<meta charset="utf-8" />',
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`,
    ),
};

const packMirror: Plugin = {
  name: 'pack-mirror',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { name: 'stickwork-mirror', content: MIRROR }, injectTo: 'head' },
  ],
};

export default defineConfig({
  base: './',
  worker: { format: 'es' },
  build: {
    assetsInlineLimit: 0,
    // The names of all the chunks to preload would add 2 kB to the first load. Later chunks still list theirs.
    modulePreload: {
      polyfill: false,
      resolveDependencies: (_, chunks, { hostId }) => (hostId.startsWith('assets/index-') ? [] : chunks),
    },
    // The largest is alphaTab, which is one module and loads only for a Guitar Pro file.
    chunkSizeWarningLimit: 1200,
    // One file for all that the first page needs: dozens of small ones compress badly.
    rolldownOptions: { output: { codeSplitting: { groups: [{ name: 'app', tags: ['$initial'] }] } } },
  },
  plugins: [
    react(),
    musicGlyphs(),
    contentSecurityPolicy,
    packMirror,
    VitePWA({
      injectRegister: false,
      manifest: {
        name: 'Stickwork',
        short_name: 'Stickwork',
        description: 'A drum sequencer in the browser.',
        background_color: '#121317',
        theme_color: '#1a1c22',
        icons: [192, 512].map((size) => ({
          src: `icon-${size}.png`,
          sizes: `${size}x${size}`,
          type: 'image/png',
        })),
      },
      workbox: {
        clientsClaim: true,
        // Every asset is kept, used or not: after a deploy the server no longer has those of an open tab.
        globPatterns: ['*.{html,svg}', 'assets/*', 'kits/acoustic/*.flac', 'kits/*.txt'],
        maximumFileSizeToCacheInBytes: 8 * 2 ** 20,
        importScripts: ['keep-earlier-builds.js'],
        runtimeCaching: [
          {
            // An asset's name holds a hash of its contents, so a copy in any cache is the right one.
            urlPattern: /\/assets\/[^/]+$/,
            handler: async ({ request }) =>
              (await caches.match(request.url, { ignoreVary: true })) ?? fetch(request),
          },
          {
            urlPattern: /\/kits\/.*\.flac$/,
            handler: 'StaleWhileRevalidate',
            options: { cacheName: 'kits' },
          },
        ],
      },
    }),
  ],
});
