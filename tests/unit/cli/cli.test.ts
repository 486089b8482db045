// These run the built command, so `npm run build` comes first.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { on, smf, track } from '../../buildSmf';
import { readSmf } from '../../readSmf';

const BIN = resolve('lib/stickwork.js');
const POLYMETER = resolve('tests/fixtures/v1/polymeter.stickwork');
let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'stickwork-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const stickwork = (...args) => spawnSync(process.execPath, [BIN, ...args], { cwd: folder, encoding: 'utf8' });
const written = (name) => readFileSync(join(folder, name));

it('converts through text and MIDI without changing a byte of the result', () => {
  for (const [from, to] of [
    [POLYMETER, 'direct.mid'],
    [POLYMETER, 'a.txt'],
    ['a.txt', 'b.stickwork'],
    ['b.stickwork', 'c.MID'],
  ]) {
    expect(stickwork('convert', from, to)).toMatchObject({ status: 0, stderr: '' });
  }
  expect(written('c.MID')).toEqual(written('direct.mid'));
  expect(readSmf(written('direct.mid')).endTick).toBe(8 * 3840);
});

it('passes export options on', () => {
  stickwork(
    'convert',
    POLYMETER,
    'a.mid',
    '--pattern',
    'Groove',
    '--passes',
    'cycle',
    '--format',
    '0',
    '--ppq',
    '96',
    '--map',
    'pads',
    '--copyright',
    'Me',
  );
  const file = readSmf(written('a.mid'));
  expect([file.header.format, file.endTick, file.texts('copyrightNotice')]).toEqual([0, 7 * 384, ['Me']]);
  expect(new Set(file.notes.map(({ note }) => note))).toEqual(new Set([36, 37, 38]));
});

it('lists the channels when there is no channel 10, and takes the one chosen', () => {
  writeFileSync(join(folder, 'in.mid'), smf([track([on(0, 40, 90, 3), on(0, 60, 90, 4)])]));
  expect(stickwork('convert', 'in.mid', 'a.mid').stderr).toMatch(/channel 3 \(1 note\).*--channel N/);
  stickwork('convert', 'in.mid', 'a.mid', '--channel', '3');
  expect(readSmf(written('a.mid')).notes).toMatchObject([{ note: 40, channel: 10 }]);
});

it.each([
  [['missing.mid', 'out.mid'], 'no such file'],
  [['bad.stickwork', 'out.mid'], 'not valid JSON'],
  [['bad.stickwork', 'out.pdf'], 'cannot write .pdf'],
  [[POLYMETER, 'nowhere/out.mid'], 'Cannot write'],
  [[POLYMETER, 'out.mid', '--ppq', '3'], 'from 24 to 32767'],
  [[POLYMETER, 'out.mid', '--sections', '2-3'], 'no section 3'],
  [[POLYMETER, 'out.mid', '--pattern', 'Nope'], 'no pattern "Nope"'],
])('fails with one plain line, and leaves files as they were: %j', (args, message) => {
  writeFileSync(join(folder, 'bad.stickwork'), '{"format":');
  writeFileSync(join(folder, 'out.mid'), 'precious');
  const { status, stderr } = stickwork('convert', ...args);
  expect([status, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(message)]]);
  expect([readdirSync(folder).sort(), String(written('out.mid'))]).toEqual([
    ['bad.stickwork', 'out.mid'],
    'precious',
  ]);
});

it('takes a GrooveScribe link in place of a file', () => {
  const { stdout } = stickwork('convert', 'https://example.org/?Div=8&H=|-|&S=|--O-----|&K=|-|', 'a.mid');
  expect(stdout).toContain('Read as GrooveScribe.');
  expect(readSmf(written('a.mid')).notes).toMatchObject([{ note: 38, tick: 960 }]);
});

it('has help', () => {
  expect(stickwork('--help').stdout).toContain('convert');
  expect(stickwork('convert', '--help').stdout).toContain('--from <name>');
});

it('serves the app on loopback, and nothing outside it', async () => {
  const server = spawn(process.execPath, [BIN, '--port', '0'], { cwd: folder });
  try {
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String((await once(server.stdout, 'data'))[0]));
    expect(await (await fetch(address)).text()).toContain('Content-Security-Policy');
    expect((await fetch(`${address}kits/acoustic/36.flac`)).status).toBe(200);
    expect((await fetch(`${address}..%2fpackage.json`)).status).toBe(404);
  } finally {
    server.kill();
  }
});
