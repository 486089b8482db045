import { expect, it } from 'vitest';
import { playOrder } from '../../../src/formats/form/playOrder';

const SIGNS = {
  '(': { repeatStart: true },
  ')': { repeatTimes: 2 },
  ')3': { repeatTimes: 3 },
  ')999': { repeatTimes: 999 },
  '%': { simile: 1 },
  '%%': { simile: 2 },
  segno: { targets: ['segno'] },
  coda: { targets: ['coda'] },
  toCoda: { toCoda: 'coda' },
  fine: { fine: true },
  DC: { jump: {} },
  DCend: { jump: { until: 'end' } },
  DCagain: { jump: { withRepeats: true } },
  DS: { jump: { to: 'segno' } },
};

/** Bars are A, B, C… in turn, each with its signs; "1,2" is an ending. */
function play(form, unopened) {
  const bars = form.split('|').map((bar) =>
    Object.assign(
      {},
      ...bar
        .trim()
        .split(' ')
        .filter(Boolean)
        .map((sign) => SIGNS[sign] ?? { ending: sign.split(',').map(Number) }),
    ),
  );
  const { order, doubts } = playOrder(bars, unopened);
  return { letters: order.map(({ contents }) => String.fromCharCode(65 + contents)).join(''), doubts };
}

it.each([
  ['| ( | )3 |', 'ABCBCBCD'],
  ['| ) |', 'ABABC'],
  ['( | ( ) | ) |', 'ABBCABBCD'],
  ['( ) | ( )3', 'AABBB'],
  ['( | 1 | 1 ) | 2 | 2 |', 'ABCADEF'],
  ['( | 1,2 ) | 3', 'ABABAC'],
  ['( | 1,3 ) | 2,4 ) |', 'ABACABACD'],
  ['( | 1 ) | 2 ) | 3', 'ABACAD'],
  ['( | 1 ) |', 'ABAC'],
  ['( | 1,2 | 3 )3 |', 'ABABACD'],
  ['( | 1 ) | 2 | ( | 1 ) | 2', 'ABACDEDF'],
  ['( | 1 ) | 2 ( | )', 'ABACDCD'],
  ['( | ( | 1 ) | 2 | )', 'ABCBDEABCBDE'],
  ['( | ( ) | 1 ) | 2', 'ABBCABBD'],
  ['| % | | | %% | %% | %', 'AACDCDD'],
  ['| fine | DC', 'ABCAB'],
  ['| fine | DCend |', 'ABCABCD'],
  ['| segno | toCoda | DS | coda ( | )', 'ABCDBCEFEF'],
  ['( | 1 ) | 2 | DC', 'ABACDACD'],
  ['( | ) DC | ( )', 'ABABABCC'],
  ['( | ) fine | DCagain', 'ABABCABAB'],
  ['( DC | )', 'ABAAB'],
  ['| 1 DC | 2', 'ABAC'],
])('plays %s as %s', (form, letters) => expect(play(form)).toEqual({ letters, doubts: [] }));

it('says where it took a repeat from that has no opening sign', () => {
  expect(play('( ) | )')).toMatchObject({ letters: 'AABB', doubts: [{ bar: 1, problem: /from bar 2/ }] });
  expect(play('( ) | )', 'lastStart').letters).toBe('AABAB');
  expect(play('( | 1 ) | 2 | | )').letters).toBe('ABACDEDE');
});

it('names the signs that it cannot follow', () => {
  expect(play('| DS').doubts).toEqual([{ bar: 1, problem: expect.stringContaining('no sign to go to') }]);
  expect(play('% |').doubts).toEqual([{ bar: 0, problem: expect.stringContaining('no bar before') }]);
  expect(play('fine | DC |').doubts).toEqual([
    { bar: 2, problem: expect.stringContaining('never reach 1 bar') },
  ]);
});

it('refuses repeats that multiply past the limit', () => {
  expect(() => play('( | ( | ( )999 | )999 | )999')).toThrow('100,000 bars');
});
