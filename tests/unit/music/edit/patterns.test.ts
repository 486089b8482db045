import { expect, it } from 'vitest';
import { setMeter } from '../../../../src/music/edit/adaptMeter';
import { barCount, freeName, withPattern } from '../../../../src/music/edit/patterns';
import { repeatIntoBars } from '../../../../src/music/edit/repeatIntoBars';
import { removePattern, renamePattern } from '../../../../src/music/song/patternUses';
import { project, ticksOf } from '../../helpers';
import { namesOf } from './rows';

const source = project(
  'pattern A\nkick |x|x|\npattern B\nsnare |x|\npattern C\nhat |x|\nsong A x2, B, C, B x3, A',
);
const [a, b, c] = source.patterns;

it('deletes a pattern’s own sections, and keeps the rest of the song', () => {
  const edited = removePattern(b.id)(source);
  expect(edited.patterns).toEqual([a, c]);
  expect(edited.song).toEqual([0, 2, 4].map((index) => source.song[index]));
});

it('lets go of a deleted fill, and of no other', () => {
  const song = [b, c].map(({ id }) => ({ ...source.song[0], fillIn: { patternId: id, lengthTicks: 960 } }));
  const without = ({ id }) => removePattern(id)({ ...source, song, fillPatternId: b.id });
  expect(without(b).song.map(({ fillIn }) => fillIn?.patternId)).toEqual([undefined, c.id]);
  expect([b, c].map((pattern) => without(pattern).fillPatternId)).toEqual([undefined, b.id]);
});

it('keeps the last pattern', () => {
  expect(() => removePattern(a.id)({ ...source, patterns: [a] })).toThrow('at least one pattern');
});

it('adds a copy at the end, under a new id and a free name', () => {
  const [grown, copy] = withPattern(source, a);
  expect([copy, grown.patterns]).toEqual([{ ...a, id: 'p4', name: 'A 2' }, [a, b, c, copy]]);
  expect(['Fill', 'Verse', 'Verse 2'].map((name) => freeName(name, new Set(['Verse', 'Verse 2'])))).toEqual([
    'Fill',
    'Verse 3',
    'Verse 3',
  ]);
});

it('renames one pattern', () =>
  expect(namesOf(renamePattern(b.id, 'Z')(source).patterns)).toEqual(['A', 'Z', 'C']));

it('sets bars up to the limit, and counts a part of a bar as one', () => {
  expect(ticksOf(repeatIntoBars(a.id, 256)({ ...source, song: [] }), 36)).toEqual(
    Array.from({ length: 256 }, (_, bar) => bar * 3840),
  );
  expect(repeatIntoBars(a.id, 256)(source).patterns[0].lengthTicks).toBe(256 * 3840);
  expect(() => repeatIntoBars(a.id, 257)(source)).toThrow('1024 quarter notes');
  expect(barCount({ ...a, lengthTicks: 3841 })).toBe(2);
});

it('keeps the number of bars in a new meter, and the length in a new grouping', () => {
  expect(setMeter(a.id, { beats: 7, unit: 8 })(source).patterns[0].lengthTicks).toBe(2 * 3360);
  expect(setMeter(a.id, { beats: 4, unit: 4 })(source)).toBe(source);
  const meter = { beats: 4, unit: 4, groups: [3, 1] };
  const cut = { ...source, patterns: [{ ...a, lengthTicks: 5000 }] };
  expect(setMeter(a.id, meter)(cut).patterns[0]).toMatchObject({ meter, lengthTicks: 5000 });
});
