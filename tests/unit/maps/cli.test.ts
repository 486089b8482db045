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
  expect(stdout).toContain('Converted 1 of 3 files.\n1 other lost notes.');
  expect(stderr).toMatch(
    /China plays as Crash 2 \(2 files\)[^]*Sticks is dropped \(1 file\)[^]*a\.mid was written without 1 note[^]*bad\.mid/,
  );
  expect(stickwork('convert', 'pack', 'pack/').stderr).toMatch(/into itself/);
});

it('guesses one map for a pack and says which, or else asks and writes nothing', () => {
  put('pack/a.mid', midi(77, 36, 49, 49, 38, 49, 49, 36, 49, 38, 49));
  put('pack/b.mid', midi(77, 36, 51, 54, 38, 51, 54, 36, 51, 38, 54));
  put('pack/fill.mid', midi(38, 38, 71, 71, 69, 67, 65));
  const { status, stdout } = stickwork('convert', 'pack', 'out', '--map', 'gm');
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/guessed to be for Addictive[^]*Converted 3 of 3/),
  ]);
  expect(keysIn('out/fill.mid')).toEqual([38, 38, 48, 48, 47, 45, 43]);

  put('odd/a.mid', midi(36, 62, 62, 38, 62, 62, 36, 62, 38, 62));
  expect(stickwork('convert', 'odd', 'none', '--map', 'bfd3')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--from-map'),
  });
  expect(readdirSync(folder)).not.toContain('none');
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
