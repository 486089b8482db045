import { describe, expect, it } from 'vitest';
import { open, placesOf } from '../importers/reading';

const [VERSE, CHORUS] = ['S |o---------------|', 'B |o---------------|'];
const SONG = `Verse\n${VERSE}\n\nChorus\n${CHORUS}`;
const read = (text) => open(text, { from: 'tab' });
const partsOf = ({ notes }) => notes.map(({ note }) => (note === 38 ? 'V' : 'C')).join('');

describe('prose about parts', () => {
  it.each([
    ['Repeat Verse and Chorus', 'VCVC'],
    ['Repeat verse, then chorus', 'VCVC'],
    ['Play the verse twice, then the chorus again', 'VCVVC'],
    ['Repeat verse x2, chorus x3', 'VCVVCCC'],
    ['Verse 2 (see verse)', 'VCV'],
    ['Verse 2\nsame as verse', 'VCV'],
    ['Song order: Verse, Chorus, Verse, Chorus', 'VCVC'],
    ['Structure: Chorus - Verse x2 - Chorus', 'CVVC'],
    ['Song structure:\nVerse\nChorus x2\nVerse 2', 'VCCV'],
  ])('is followed: %s', async (line, played) => {
    const reading = await read(`${SONG}\n\n${line}\n`);
    expect([partsOf(reading), reading.warnings]).toEqual([played, []]);
  });

  it('is followed when the order comes first', async () => {
    expect(partsOf(await read(`Order: verse > verse > chorus\n\n${SONG}`))).toBe('VVC');
  });

  it.each([
    ['Back to verse', 'VCV'],
    ['Repeat verse with crash', 'VCV'],
    ['Repeat verse and chorus x2', 'VCVCC'],
    ['Repeat verse and bridge', 'VCV'],
    ['Song order: Verse, Bridge, Chorus', 'VC'],
    ['Song order: Verse, Verse', 'VC'],
    ['The second verse is on the ride', 'VC'],
    ['Keep going until the fade', 'VC'],
    ['Verse 2', 'VC'],
    ['Repeat 2x then go to the verse', 'VCC'],
  ])('is reported with its line: %s', async (line, played) => {
    const reading = await read(`${SONG}\n\n${line}\n`);
    expect([partsOf(reading), reading.warnings]).toEqual([played, [expect.stringContaining('at line 7.')]]);
  });

  it.each([`Verse (skip 2nd time)\n${VERSE}`, `${VERSE} 2nd time only`])(
    'is reported beside music: %s',
    async (text) => {
      expect((await read(text)).warnings).toEqual([expect.stringContaining('at line 1.')]);
    },
  );

  it('says nothing of a title, a credit or a legend', async () => {
    const reading = await read(
      `Title: Burning Bridge\nTabbed by someone. Enjoy!\n% = repeat the bar\n\n${SONG}\n\nEnd`,
    );
    expect(reading.warnings).toEqual([]);
  });
});

describe('rows', () => {
  it.each(['a, b, c = small tom, medium tom, floor tom', 'a/b/c: high, mid and floor toms'])(
    'take their drums from a list: %s',
    async (legend) =>
      expect(placesOf(await read(`${legend}\n\na|o---|\nb|-o--|\nc|--o-|`))).toBe('50@0 47@1 43@2'),
  );

  it('are read through a terminal’s colour codes', async () => {
    expect(placesOf(await read('\x1b[1;32mS |o-o-|\x1b[0m'))).toBe('38@0 38@2');
  });

  it('follow a count of sextuplets', async () => {
    expect(placesOf(await read('S |o---o--o--|\n  |1e+a2ts+ts|'))).toBe('38@0 38@1 38@1.5');
  });

  it('take digits for velocities', async () => {
    const { notes, warnings } = await read('HH|9-3-9-3-|\nSD|--------|');
    expect([notes.map(({ velocity }) => velocity), warnings]).toEqual([[127, 42, 127, 42], []]);
  });

  it('may rest with spaces between runs of strokes', async () => {
    expect(placesOf(await read('SD: oooo    oooo\nBD:     o       o'))).toContain('38@0.75 36@1 38@2');
  });

  it('play straight through DrumBurp’s endings that have no opening sign', async () => {
    const reading = await read(
      `  /---2x---\\\nB |o-------|\n\n            1.______\\2.______\nS |o-------|o-------|o-------|`,
    );
    expect([partsOf(reading), reading.warnings]).toEqual(['CCVVV', [expect.stringContaining('endings')]]);
  });
});
