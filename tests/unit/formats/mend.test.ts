import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { mendProject, readMended } from '../../../src/formats/project/mend';
import { checkProject } from '../../../src/formats/project/projectFile';
import { read } from '../../../src/index';
import { cases } from '../cases';
import { plainNotes, project } from '../helpers';

const SONG =
  'title Song\npattern Verse\nsnare |-X-X|\nkick |X-x-|\npattern Roll\nsnare |xxxx|\nsong Verse x2, Roll';
const released = () => JSON.parse(readFileSync('tests/fixtures/v2-browser/home.stickwork', 'utf8'));

function mendedAfter(damage) {
  const data = JSON.parse(JSON.stringify(project(SONG)));
  damage(data);
  return mendProject(data);
}

const kickOf = (data) => data.patterns[0].lanes[1];

describe('a project is mended, and the repair is named', () => {
  it.each([
    ['nothing', () => {}, undefined],
    ['a missing Fill pattern', (data) => (data.fillPatternId = 'p9'), /Fill button’s pattern was missing/],
    [
      'a missing fill',
      (data) => (data.song[0].fillIn = { patternId: 'p9', lengthTicks: 960 }),
      /fill is left out/,
    ],
    ['an id used twice', (data) => (data.song[1].id = data.song[0].id), /two sections had one id/],
    [
      'a tempo that is no number',
      (data) => (data.bpm = null),
      /^the tempo could not be read, and is now 120\.$/,
    ],
    [
      'a missing level',
      (data) => delete data.drums[0].mix.levelDb,
      /a drum’s mix level db in “Snare” was missing/,
    ],
    [
      'a loud hit',
      (data) => (kickOf(data).hits[0].velocity = 999),
      /a hit’s velocity in “Verse” was 999, and is now 127/,
    ],
    ['an unknown condition', (data) => (kickOf(data).hits[0].condition = 'often'), /condition.*is left out/],
    ['a hit that is nothing', (data) => kickOf(data).hits.push(null), /^a hit in “Verse” could not be read/],
    ['a long name', (data) => (data.name = 'x'.repeat(999)), /name was too long/],
  ])('with the same notes after %s', (_, damage, repairs) => {
    const mended = mendedAfter(damage);
    expect(plainNotes(mended.project)).toEqual(plainNotes(project(SONG)));
    expect(mended.repairs).toEqual(repairs && expect.stringMatching(repairs));
  });

  it.each([
    ['a missing drum', (data) => data.drums.pop()],
    ['two lanes for a drum', (data) => (kickOf(data).drumId = data.drums[0].id)],
  ])('with its hits on a stand-in after %s', (_, damage) => {
    const mended = mendedAfter(damage);
    const standIn = plainNotes(mended.project).filter(({ note }) => note === 37);
    expect(standIn.map(({ tick }) => tick)).toEqual([0, 1920, 3840, 5760]);
    expect(mended.repairs).toContain('“Missing drum”');
  });

  it('with later bars in their place after a missing pattern', () => {
    const { project: mended, repairs } = mendedAfter((data) => data.patterns.shift());
    expect([plainNotes(mended)[0].tick, repairs]).toEqual([
      7680,
      expect.stringContaining('“Missing pattern”'),
    ]);
  });

  it('in a file of format 2, which keeps its sounds', async () => {
    const file = released();
    file.project.fillPatternId = 'p99';
    const { project: mended, warnings } = await read(JSON.stringify(file));
    expect(warnings).toEqual([expect.stringContaining('“Long way home” was damaged, and has been mended')]);
    expect(plainNotes(mended)).toEqual(plainNotes(readMended(released()).project));
    expect(readMended(file).sounds.samples.size).toBe(4);
  });
});

it.each([
  ['has no patterns', (data) => (data.patterns = 'none'), 'patterns must be Array'],
  ['is past a limit', (data) => (data.drums = Array(129).fill(data.drums[0])), 'drums may hold at most 128'],
])('a project that %s is refused', (_, damage, message) => {
  expect(() => mendedAfter(damage)).toThrow(message);
});

it('one damaged value anywhere in a real project is mended, and never in silence', () => {
  const whole = JSON.stringify(readMended(released()).project);
  const pathsIn = (value) =>
    typeof value === 'object'
      ? Object.entries(value).flatMap(([key, inner]) => [
          [key],
          ...pathsIn(inner).map((path) => [key, ...path]),
        ])
      : [];
  const paths = pathsIn(JSON.parse(whole)).filter((path) => path.join() !== 'patterns');
  const junk = fc.constantFrom(undefined, null, -1, 0.5, 1e300, 'x', '', [], {}, true);
  fc.assert(
    fc.property(fc.constantFrom(...paths), junk, (path, value) => {
      const data = JSON.parse(whole);
      path.slice(0, -1).reduce((holder, key) => holder[key], data)[path.at(-1)] = value;
      const { project: mended, repairs } = mendProject(data);
      expect(checkProject(mended)).toEqual(mended);
      if (repairs === undefined) expect(checkProject(data)).toEqual(mended);
      else expect(repairs).toMatch(/^[a-z].{15,}\.$/);
    }),
    { numRuns: cases(500) },
  );
});
