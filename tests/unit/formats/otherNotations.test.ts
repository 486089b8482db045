import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { NOTATIONS } from '../../../src/formats/importers';
import { readFile, readText } from '../../../src/formats/importers/read';
import { notesOf, plainNotes } from '../helpers';

const hitsOf = (project) =>
  notesOf(project)
    .map(({ note, tick }) => `${note}@${Number((tick / 960).toFixed(2))}`)
    .join(' ');
const examples = await Promise.all(
  NOTATIONS.map(async ({ id, load }) => [id, (await load()).notation.example]),
);

describe('hits', () => {
  it.each([
    ['rhythmruby', '#-#\nhi-hat: -#', '36@0 42@0.25 36@0.5'],
    ['jfugue', 'O.o\n sS', '36@0 38@0.75 38@1 36@1.25'],
    [
      'jfugue',
      'new Rhythm().addLayer("O..").addLayer("S...").setLength(3)',
      '36@0 38@0 36@1.5 38@2 36@3 38@4',
    ],
    [
      'jfugue',
      'new Rhythm("O.", "^.").addOneTimeAltLayer(0, 1, "S.S.").setLength(3);',
      '36@0 44@0 38@1 44@1 38@2 44@2 36@3',
    ],
    [
      'jfugue',
      'new Rhythm().addLayer("O.").addOneTimeAltLayer(0, 1, "*.", 0).addRecurringAltLayer(0, 1, 3, 2, "S.").setLength(4)',
      '36@0 38@1 36@2 38@3',
    ],
    ['jfugue', 'kit.put(\'k\', "Rs [COWBELL]s"); new Rhythm(kit).addLayer("k")', '56@0.25'],
    ['mml', 'o2 l8. c d. e', '36@0 38@0.75 40@1.88'],
    ['mml', 'c4&d4e4', '60@0 64@2'],
    ['mml', 'MML@c4&d4&d4e4,o2c0c;', '36@0 60@0 36@0.04 62@1 64@3'],
    [
      'mellowd',
      '[bass, (snare, cHat), *] * <q.., 3[e, s]> [c#+1] * <5:3q>',
      '36@0 38@1.75 42@1.75 61@2.25 61@2.85 61@3.45 61@4.05 61@4.65',
    ],
    ['smnp', '2 ^ @c2:8 + [4, @h#] + transposeTo(@d2, @c, @d)', '36@0 36@0.5 60@2 38@3 40@4'],
    [
      'smnp',
      'tuplet(2, @c2, 4, transpose(2, @c2)) + [noteFromInt(24, 8, true), @b]',
      '36@0 38@1.33 36@2 70@2.75',
    ],
    [
      'chart',
      '[Song]\n{\nResolution = 4\n}\n[HardDrums]\n{\n0 = N 2 0\n2 = N 3 0\n4 = N 4 0\n6 = N 5 0\n6 = S 2 9\n}',
      '42@0 45@0.5 49@1 43@1.5',
    ],
  ])('%s: %s', async (id, text, hits) => {
    const { project, format } = await readText(text);
    expect([format, hitsOf(project)]).toEqual([id, hits]);
  });

  it('puts tuplets in lanes of their own size', async () => {
    const { project } = await readText('[snare]*<7:4e> [bass]*<5s, q>');
    expect(project.patterns[0].lanes.map(({ stepSize }) => stepSize)).toEqual([
      { num: 2, den: 7 },
      { num: 1, den: 5 },
    ]);
  });

  it('makes real alternates of alt layers, and warns of one that never plays', async () => {
    const { project, warnings } = await readText(
      'new Rhythm().addLayer("O.").addRangedAltLayer(0, 1, 2, "OO").addRecurringAltLayer(0, 2, 7, 2, "S.").setLength(4)',
    );
    expect(project.patterns[0].lanes[0].alternates).toMatchObject([
      { firstPass: 2, lastPass: 3, every: 1, priority: 2 },
    ]);
    expect(warnings).toEqual([expect.stringContaining('never plays')]);
  });

  it('takes a kit and a step as options', async () => {
    expect(hitsOf((await readText('Ok', { from: 'jfugue', kit: 'O=35, k=cowbell' })).project)).toBe(
      '35@0 56@0.5',
    );
    expect(hitsOf((await readText('##', { from: 'rhythmruby', stepSize: { num: 1, den: 3 } })).project)).toBe(
      '36@0 36@0.33',
    );
  });
});

describe('mistakes', () => {
  it.each([
    ['rhythmruby', '36 #-\n38 #x', 'line 2, column 5: expected "#"'],
    ['jfugue', 'O.S.\nO-S-', 'line 2, column 2: expected one of'],
    [
      'jfugue',
      'new Rhythm().addLayer("O").addOneTimeAltLayer(3, 0, "S")',
      'column 47: expected the number of a layer',
    ],
    ['mml', 'cde z4', 'line 1, column 5: expected a note'],
    ['mellowd', '[bass]*<q q>', 'column 11: expected ","'],
    ['mellowd', `[bass]*<${'('.repeat(99)}`, 'levels of nesting'],
    ['smnp', '$ 3/4 @c 4 | @c:2d ||', 'column 12: expected a full bar of 3/4'],
    ['smnp', '9999 ^ 9999 ^ @c', 'at most 500,000 notes'],
    ['smnp', 'print("hi")', 'column 1: expected a note'],
    ['chart', '[ExpertDrums]\n{\n0 = N 0 0', 'cut short'],
    ['tab', 'Dear diary', 'line 1, column 1: expected rows of a drum tab'],
  ])('%s, mistake %#', (from, text, message) => expect(readText(text, { from })).rejects.toThrow(message));
});

describe.each(examples)('the example of %s', (id, example) => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  it.each([
    ['as it is', (text) => Buffer.from(text)],
    ['with a byte-order mark and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['as UTF-16', (text) => utf16(`\ufeff${text}`)],
    ['as big-endian UTF-16 with no mark', (text) => utf16(text).swap16()],
    [
      'as Windows-1252 with en dashes and hard spaces',
      (text) => Buffer.from(text.replaceAll('-', '\x96').replaceAll(' ', '\xa0'), 'latin1'),
    ],
    ['with tabs', (text) => Buffer.from(text.replaceAll(' ', '\t'))],
    [
      'from a word processor',
      (text) =>
        Buffer.from(
          text
            .replaceAll('--', '—')
            .replaceAll('...', '…')
            .replace(/"(.*?)"/g, '“$1”'),
        ),
    ],
    ['with an em dash for every hyphen', (text) => Buffer.from(text.replaceAll('-', '—'))],
  ])('is recognised and reads the same %s', async (_, save) => {
    const { project, format } = await readFile('beat.txt', save(example));
    expect(format).toBe(id);
    expect(plainNotes(project)).toEqual(plainNotes((await readText(example, { from: id })).project));
  });
});

describe('docs/notations.md', () => {
  const blocks = [
    ...readFileSync('docs/notations.md', 'utf8').matchAll(
      /^```(\w+)\n([^]*?)^```\n\n(?:That is (\d+) notes)?/gm,
    ),
  ].map(([, id, text, count]) => [id, text, Number(count)]);

  it('has an example of every notation', () =>
    expect(new Set(blocks.map(([id]) => id))).toEqual(new Set(NOTATIONS.map(({ id }) => id))));

  it.each(blocks)('%s example %# plays as many notes as it says', async (id, text, count) => {
    const { project, format } = await readText(text);
    expect([format, notesOf(project).length]).toEqual([id, count]);
  });
});
