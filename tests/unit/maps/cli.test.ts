// These run the built command, so `npm run build` comes first.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { on, smf, track } from '../../buildSmf';
import { readSmf } from '../../readSmf';

const BIN = resolve('lib/stickwork.js');
let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'stickwork-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const stickwork = (...args) => spawnSync(process.execPath, [BIN, ...args], { cwd: folder, encoding: 'utf8' });
const keysIn = (name) => readSmf(readFileSync(join(folder, name))).notes.map(({ note }) => note);
const midi = (...notes) => smf([track(notes.map((note, beat) => on(beat * 480, note, 100, 1)))]);
function put(name, data) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), data);
}

it('converts a pack from one plug-in to another, lists what changed, and goes on past a bad file', () => {
  put('pack/rock/a.mid', midi(36, 51, 91, 75));
  put('pack/b.MIDI', midi(36, 91));
  put('pack/bad.mid', 'MThd');
  put('pack/._b.mid', 'litter');
  const { status, stdout, stderr } = stickwork(
    'convert',
    'pack',
    'out',
    '--from-map',
    'addictive2',
    '--map',
    'ezdrummer2',
  );
  expect([status, readdirSync(join(folder, 'out')).sort()]).toEqual([1, ['b.mid', 'rock']]);
  expect(keysIn('out/rock/a.mid')).toEqual([36, 42, 57]);
  expect(stdout).toContain('Converted 2 of 3 files');
  expect(stderr).toMatch(/China plays as Crash 2 \(2 files\)[^]*Sticks is dropped \(1 file\)[^]*bad\.mid/);
  expect(stickwork('convert', 'pack', 'pack/').stderr).toMatch(/into itself/);
});

it('takes a map from a file, both ways, and names the way to the list', () => {
  put('box.txt', '1 Kick\n2 Snare\n');
  put('a.mid', midi(36, 40));
  stickwork('convert', 'a.mid', 'b.mid', '--map', 'box.txt');
  stickwork('convert', 'b.mid', 'c.mid', '--from-map', 'box.txt', '--map', 'bfd3');
  expect([keysIn('b.mid'), keysIn('c.mid')]).toEqual([
    [1, 2],
    [24, 26],
  ]);
  expect(stickwork('convert', 'a.mid', 'b.mid', '--map', 'ez').stderr).toMatch(/no map "ez".*stickwork maps/);
  expect(stickwork('maps').stdout).toMatch(/bfd3 .*two sources/);
});

it('writes some bars, after a count-in', () => {
  put('song.txt', 'pattern A\nkick |x---------------|\npattern B\nsnare |x---------------|\nsong A, B, A');
  stickwork('convert', 'song.txt', 'a.mid', '--bars', '2-3', '--count-in', '1');
  expect(keysIn('a.mid')).toEqual([33, 33, 33, 33, 38, 36]);
});
