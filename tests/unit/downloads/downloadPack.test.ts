import 'fake-indexeddb/auto';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { downloadPack } from '../../../src/actions/downloads/downloadPack';
import { UserError } from '../../../src/music/model/UserError';
import { useDownloads } from '../../../src/store/downloads';

let [server, pack, contents, requests, faults, install] = [];
let packs = 0;
const state = () => useDownloads.getState()[pack.id];
const installed = () =>
  Object.fromEntries([...install.mock.lastCall[0]].map(([path, bytes]) => [path, `${Buffer.from(bytes)}`]));

beforeEach(async () => {
  const id = `pack ${++packs}`;
  contents = Object.fromEntries(['a', 'b #1', 'c', 'd', 'e', 'f'].map((path) => [path, `${path} of ${id}`]));
  [requests, faults, install] = [[], {}, vi.fn(async () => {})];
  server = createServer((request, response) => {
    const path = decodeURIComponent(request.url).replace('/packs/makers.invalid/kit/', '');
    requests.push(path);
    (faults[path]?.shift() ?? (() => response.end(contents[path])))(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  vi.stubGlobal('navigator', { onLine: true });
  vi.stubGlobal('document', {
    baseURI: `http://127.0.0.1:${server.address().port}/`,
    querySelector: () => ({ content: 'packs/' }),
  });
  const files = Object.entries(contents).map(([path, text]) => ({
    path,
    size: text.length,
    sha256: createHash('sha256').update(text).digest('hex'),
  }));
  pack = { id, base: 'https://makers.invalid/kit/', files };
});

afterEach(() => {
  server.closeAllConnections();
  server.close();
  vi.unstubAllGlobals();
});

test('a rate limit, a broken connection and a damaged file are each waited out', async () => {
  faults.a = [(response) => response.writeHead(429, { 'Retry-After': '1' }).end()];
  faults.c = [(response) => response.write('c', () => setTimeout(() => response.destroy(), 50))];
  faults.d = [(response) => response.end('something much longer than the file')];
  const done = downloadPack(pack, install);
  await expect.poll(() => state()?.phase, { timeout: 10_000, interval: 5 }).toBe('waiting');
  expect([await done, installed(), state(), requests.length]).toEqual([true, contents, undefined, 9]);
});

test('a file that keeps failing its checksum installs nothing', async () => {
  contents.f = contents.f.toUpperCase();
  expect(await downloadPack(pack, install)).toBe(false);
  expect(state().trouble).toMatch(/“f” from .* does not match its checksum/);
  expect(install).not.toHaveBeenCalled();
});

test('a cancelled download resumes with the files that it lacks', async () => {
  faults.f = [() => {}];
  const done = downloadPack(pack, install);
  await expect.poll(() => requests.length === 6 && state().share > 0.8, { timeout: 10_000 }).toBe(true);
  state().controller.abort();
  expect([await done, state().phase, state().trouble]).toEqual([false, 'stopped', undefined]);
  expect([await downloadPack(pack, install), installed(), requests.slice(6)]).toEqual([
    true,
    contents,
    ['f'],
  ]);
});

test('files are kept until they have been installed, and no longer', async () => {
  await downloadPack(pack, () => Promise.reject(new UserError('Storage is full.')));
  expect(state().trouble).toBe('Storage is full.');
  await downloadPack(pack, install);
  expect(requests).toHaveLength(6);
  await downloadPack(pack, install);
  expect(requests).toHaveLength(12);
});

test('a missing file, an unreachable host and a lack of network are each named', async () => {
  faults.a = [(response) => response.writeHead(404).end()];
  await downloadPack(pack, install);
  expect(state().trouble).toContain('answered 404 for “a”');
  server.closeAllConnections();
  server.close();
  await downloadPack(pack, install);
  expect(state().trouble).toContain('cannot be reached');
  navigator.onLine = false;
  await downloadPack(pack, install);
  expect(state().trouble).toBe('There is no network.');
});
