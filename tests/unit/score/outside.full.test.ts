// Scores against things that we did not write: real files, and MuseScore. Each is skipped where it is missing.
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { findOnPath } from '../../../scripts/browser.js';
import { readFile } from '../../../src/formats/importers/read';
import { writeMusicXml } from '../../../src/formats/writers/musicxml/writeMusicXml';
import { UserError } from '../../../src/music/model/UserError';
import { readSmf } from '../../readSmf';
import { notesOf } from '../helpers';
import { faultsOf } from './faultsOf';
import { songs } from './songs';
import { scored, unfilledBars } from './written';

const CORPUS = fileURLToPath(new URL('../../../../shared/corpus', import.meta.url));
const MUSESCORE = findOnPath('mscore3');

it.skipIf(!existsSync(CORPUS))('every song of the corpus fills its bars and is drawn cleanly', async () => {
  const paths = ['midi', 'tabs', 'scores', 'charts'].flatMap((folder) =>
    readdirSync(join(CORPUS, folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && !/LICENSE|\.json$|\.md$/.test(entry.name))
      .map(({ parentPath, name }) => join(parentPath, name)),
  );
  const faults = [];
  let drawn = 0;
  for (const path of paths) {
    // Some files are there to be refused.
    const reading = await readFile(path, new Uint8Array(readFileSync(path)), {}).catch((error) =>
      error instanceof UserError ? undefined : Promise.reject(error),
    );
    if (!reading) continue;
    const score = scored(reading.project);
    faults.push(
      ...[...unfilledBars(score), ...faultsOf(score, 1120)].slice(0, 3).map((fault) => `${path}: ${fault}`),
    );
    drawn++;
  }
  expect(faults).toEqual([]);
  expect(drawn).toBeGreaterThan(100);
});

it.skipIf(!MUSESCORE)('MuseScore plays our MusicXML of random songs as we do', () => {
  const folder = mkdtempSync(join(tmpdir(), 'stickwork-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const projects = fc.sample(
    songs(['1/16', '1/16', '1/8', '1/8t', '1/16t', '1/20', '1/28', '1/8.', '1/4t'], ['X', 'g']),
    40,
  );
  const jobs = projects.map((song, index) => {
    writeFileSync(
      join(folder, `${index}.musicxml`),
      writeMusicXml(scored(song, { oneVoice: index % 4 === 0 })),
    );
    return { in: `${index}.musicxml`, out: `${index}.mid` };
  });
  writeFileSync(join(folder, 'jobs.json'), JSON.stringify(jobs));
  const env = { PATH: process.env.PATH, QT_QPA_PLATFORM: 'offscreen', HOME: folder, XDG_RUNTIME_DIR: folder };
  spawnSync(MUSESCORE, ['-j', 'jobs.json'], { cwd: folder, env });

  const lacking = (some, others) =>
    some.filter(([note, tick]) => !others.some(([key, at]) => key === note && Math.abs(at - tick) <= 8));
  const faults = projects.flatMap((song, index) => {
    const file = readSmf(readFileSync(join(folder, `${index}.mid`)));
    const theirs = file.notes.map(({ note, tick }) => [note, (tick * 960) / file.header.ticksPerBeat]);
    const ours = notesOf(song).map(({ note, tick }) => [note, tick]);
    return [
      ...lacking(ours, theirs).map((note) => `${index} lacks ${note}`),
      ...lacking(theirs, ours).map((note) => `${index} adds ${note}`),
    ].slice(0, 2);
  });
  expect(faults).toEqual([]);
});
