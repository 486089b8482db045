import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { filesIn } from '../../../src/cli/serve';

const CONTENTS = '0123456789'.repeat(10);
let folder, server;
const get = (path, headers) => fetch(`http://127.0.0.1:${server.address().port}/${path}`, { headers });

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'stickwork-'));
  for (const name of ['index.html', 'kick.flac', 'app.js', 'app.css', 'font.woff2', 'manifest.webmanifest'])
    writeFileSync(join(folder, name), CONTENTS);
  server = createServer(filesIn(folder)).listen(0, '127.0.0.1');
  await once(server, 'listening');
});

afterAll(() => {
  server.closeAllConnections();
  server.close();
  rmSync(folder, { recursive: true });
});

it.each(['bytes=50-10', 'bytes=-5', 'bytes=0-0', 'bytes=500-', 'bytes=0-1,5-6', 'bytes=x-y', 'pages=1'])(
  'answers the range %s with the whole file',
  async (range) => {
    const response = await get('kick.flac', { range });
    expect([response.status, await response.text()]).toEqual([200, CONTENTS]);
  },
);

it.each([
  ['', 'text/html;charset=utf-8'],
  ['kick.flac', 'audio/flac'],
  ['kick.flac?v=2', 'audio/flac'],
  ['app.js', 'text/javascript'],
  ['app.css', 'text/css'],
  ['font.woff2', 'font/woff2'],
  ['manifest.webmanifest', 'application/manifest+json'],
])('sends /%s as %s', async (path, type) => {
  expect((await get(path)).headers.get('content-type')).toBe(type);
});

it.each(
  ['missing.flac', '%', '%00', 'kick.flac/more', 'x'.repeat(5000)].map((path) => [path.slice(0, 20), path]),
)('finds nothing at /%s', async (_, path) => expect((await get(path)).status).toBe(404));
