import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readText } from '../../../src/formats/importers/read';
import { notesOf } from '../helpers';
import { cases } from '../cases';

const read = (text) => readText(text, { from: 'tab' });
const hitsOf = async (text) =>
  notesOf((await read(text)).project)
    .map(({ note, tick }) => `${note}@${tick / 960}`)
    .join(' ');

// A bar's kick and snare rows spell its number in binary, so the notes tell which bar was played.
const cellsOf = (bits) => [...Array(8).keys()].map((cell) => ((bits >> cell) & 1 ? 'o' : '-')).join('');
function numbersPlayed(project) {
  const numbers = [];
  for (const { note, tick } of notesOf(project)) {
    const bar = Math.floor(tick / 3840);
    numbers[bar] = (numbers[bar] ?? 0) + (note === 36 ? 1 << ((tick % 3840) / 480) : 0);
  }
  return numbers;
}

const ENDINGS = [
  ['1', '2'],
  ['1-3', '4'],
  ['1, 3', '2, 4'],
  ['1', '2', '3'],
  ['1,3,5', '2', '4'],
];
const passesOf = (label) => (label === '1-3' ? [1, 2, 3] : label.split(',').map(Number));
const upTo = (max) => fc.integer({ min: 1, max });
const phrase = fc.oneof(
  fc.record({ bars: upTo(4) }),
  fc.record({ bars: upTo(4), times: fc.integer({ min: 2, max: 12 }) }),
  fc.record({ bars: upTo(3), endings: fc.constantFrom(...ENDINGS), endingBars: upTo(2) }),
  fc.record({ bars: fc.constant(2), simile: upTo(2) }),
);
const song = fc.array(fc.array(phrase, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 });

/** The bars as they are written, each with the signs over it, and the numbers that are heard. */
function spell(phrases, next) {
  const [written, heard] = [[], []];
  const fresh = (count) => Array.from({ length: count }, () => ({ number: next() }));
  const numbers = (bars) => bars.map(({ number }) => number);
  for (const { bars: count, times, endings, endingBars, simile } of phrases) {
    const bars = fresh(count);
    written.push(...bars);
    if (times || endings) {
      bars[0].opens = true;
      for (const bar of bars) bar.fill = '-';
    }
    if (times) Object.assign(bars.at(-1), { closes: true, times });
    if (endings) {
      const tails = endings.map((label) => ({ label, bars: fresh(endingBars) }));
      for (const { label, bars: tail } of tails) {
        for (const bar of tail) bar.fill = '_';
        tail[0].label = `${label}.`;
        tail.at(-1).closes = true;
        written.push(...tail);
      }
      const passes = endings.flatMap(passesOf).sort();
      for (const pass of passes)
        heard.push(
          ...numbers(bars),
          ...numbers(tails.find(({ label }) => passesOf(label).includes(pass)).bars),
        );
    } else for (let pass = 0; pass < (times ?? 1); pass++) heard.push(...numbers(bars));
    for (const bar of simile ? bars.slice(-simile) : []) {
      written.push({ simile });
      heard.push(bar.number);
    }
  }
  return { written, heard };
}

function printBlock(bars) {
  const row = (label, cells) =>
    `${label}|${bars.map((bar) => (bar.simile ? ` %${bar.simile} ` : cells(bar))).join('|')}|`;
  const over = bars.map(({ simile, fill = ' ', label = '', times }) =>
    times ? `${times}x-`.padStart(8, fill) : label.padEnd(simile ? 4 : 8, fill),
  );
  // Where one repeat closes and the next opens on one bar line, both signs are drawn.
  const line = [...bars, {}].reduce((drawn, bar, index) => {
    const signs = (bars[index - 1]?.closes ? '\\' : '') + (bar.opens ? '/' : '') || (bar.fill ?? ' ');
    return drawn + signs + (over[index] ?? '').slice(signs.length - 1);
  }, '  ');
  const count = `   ${bars.map(({ simile }) => (simile ? '1234' : '1+2+3+4+')).join(' ')}`;
  return [line.trimEnd(), row('Hh', () => 'x-x-x-x-'), row('Bd', ({ number }) => cellsOf(number)), count]
    .filter(Boolean)
    .join('\n');
}

it('any song form, printed as a tab, is played as it was meant, without a warning', async () => {
  await fc.assert(
    fc.asyncProperty(song, upTo(5), async (sections, barsPerLine) => {
      let number = 0;
      const spelled = sections.map((phrases) => spell(phrases, () => ++number));
      const text = spelled.flatMap(({ written }, index) => [
        `Theme ${index}\n~~~~~~~`,
        ...Array.from({ length: Math.ceil(written.length / barsPerLine) }, (_, line) =>
          printBlock(written.slice(line * barsPerLine, (line + 1) * barsPerLine)),
        ),
      ]);
      const { project, warnings } = await read(text.join('\n\n'));
      expect([numbersPlayed(project), warnings], text.join('\n\n')).toEqual([
        spelled.flatMap(({ heard }) => heard),
        [],
      ]);
    }),
    { numRuns: cases(150) },
  );
});

describe('bars', () => {
  it.each([
    [
      'a count that goes on from 9 with 0 and 1',
      '11/8\nS|------------------o-o-|\n |1+2+3+4+5+6+7+8+9+0+1+|',
      '38@4.5 38@5',
    ],
    ['an empty line under a bracket', 'S|o---|\n\n /-2x-\\\n\nB|o---|', '38@0 36@4 36@8'],
    ['a bar of one beat', 'S|o-|o---|\n |1+ 1+2+', '38@0 38@1'],
    [
      'fourteen cells among sixteen, as 7/8',
      'B|o---------------|------------o-|o---------------|',
      '36@0 36@7 36@7.5',
    ],
    [
      'twelve cells that keep the pulse, as 3/4',
      'H|x---x---x---x---|x---x---x---|x---x---x---x---|',
      [...Array(11).keys()].map((beat) => `42@${beat}`).join(' '),
    ],
    [
      'twelve cells that do not, as triplets',
      'H|x---x---x---x---|x--x--x--x--|x---x---x---x---|',
      [...Array(12).keys()].map((beat) => `42@${beat}`).join(' '),
    ],
    ['a lone %2, for both bars', 'B|o---|-o--| %2 |', '36@0 36@5 36@8 36@13'],
    ['a tab site’s tags', '[tab]S|-o--|\nB|o---|[/tab]', '36@0 38@1'],
    ['spaces for rests', 'HH: o   o   o   o\nBD:         o', '46@0 46@1 36@2 46@2 46@3'],
    ['x on a snare that also has o, as the side stick', 'S|x-o-|', '37@0 38@2'],
    ['x on a snare that has no o, as the snare', 'S|x-x-|', '38@0 38@2'],
    ['a second floor tom below the first', 'FT|o---|\nFT|-o--|', '43@0 41@1'],
    [
      'a bracket of bar lines over two blocks',
      ' |-----\nB|o---|\n\n -x2--|\nS|o---|',
      '36@0 38@4 36@8 38@12',
    ],
  ])('%s', async (_, text, hits) => expect(await hitsOf(text)).toBe(hits));

  it('take their sticking from a line of R and L, but for the feet', async () => {
    const { project } = await read('   R L\nSn|o-o-|\nBd|o---|');
    expect(notesOf(project).map(({ hit }) => hit.sticking)).toEqual([undefined, 'R', 'L']);
  });
});

describe('a count is followed wherever it stands', () => {
  const [ONE, TWO] = [1, 2].map((number) => `B|${cellsOf(number)}|`);
  const PLACES = [
    (count) => `Verse ${count}\n${ONE}`,
    (count) => `Verse 1 (0:32): ${count}\n${ONE}`,
    (count) => `Verse\n${count}\n${ONE}`,
    (count) => `${ONE} ${count}`,
    (count) => `${ONE}\n${count}`,
  ];
  it.each([
    'x3',
    '[3x]',
    '3xs',
    'three times',
    '(3 times)',
    '(play 3 times)',
    'played 3 times',
    'times 3',
    'repeat 2 more times',
  ])('%s', async (count) => {
    for (const place of PLACES) {
      const { project, warnings } = await read(`${place(count)}\n\nEnd\n${TWO}`);
      expect([numbersPlayed(project), warnings], place(count)).toEqual([[1, 1, 1, 2], []]);
    }
  });
});

describe('a heading with no bars of its own', () => {
  const [ONE, TWO, THREE] = [1, 2, 3].map((number) => `B|${cellsOf(number)}|`);
  const UNFOLLOWED = ['Repeats could not be followed, at line 7.'];
  it.each([
    ['Chorus x2', [1, 2, 1, 1, 3], []],
    ['Play chorus again', [1, 2, 1, 3], []],
    ['Chorus (repeat)', [1, 2, 1, 3], []],
    ['Chorus (same as before)', [1, 2, 1, 3], []],
    ['Chorus', [1, 2, 3], UNFOLLOWED],
    ['Order: Verse x4, Chorus x2', [1, 2, 3], UNFOLLOWED],
    ['Guitar solo', [1, 2, 3], ['Parts have no bars and were left out, at line 7.']],
  ])('%s', async (heading, played, warnings) => {
    const reading = await read(`Chorus\n${ONE}\n\nVerse\n${TWO}\n\n${heading}\n\nOutro\n${THREE}`);
    expect([numbersPlayed(reading.project), reading.warnings]).toEqual([played, warnings]);
  });
});

describe('jumps', () => {
  const bar = (number) => `B|${cellsOf(number)}|`;
  const [ONE, TWO, THREE, FOUR] = [1, 2, 3, 4].map(bar);
  it.each([
    ['D.C.', `${ONE}\n\n${TWO}\nD.C.`, [1, 2, 1, 2]],
    ['D.C. al Fine, after the rows', `${ONE} Fine\n\n${TWO} D.C. al Fine`, [1, 2, 1]],
    ['D.S. from a heading', `${ONE}\n\nVerse (segno)\n${TWO}\n\nDal Segno\n\n${THREE}`, [1, 2, 2, 3]],
    [
      'D.S. al Coda',
      `${ONE}\n\n𝄋\n${TWO}\nTo Coda\n\n${THREE}\nD.S. al Coda\n\nCoda\n${FOUR}`,
      [1, 2, 3, 2, 4],
    ],
    [
      'signs over their bars',
      `           Segno         Fine     D.S. al Fine\nB|${[1, 2, 3, 4, 5].map(cellsOf).join('|')}|`,
      [1, 2, 3, 4, 5, 2, 3],
    ],
    ['no repeat on the way back', `${ONE} x2\n\n${TWO}\nD.C.`, [1, 1, 2, 1, 2]],
    ['unless it says so', `${ONE} x2\n\n${TWO}\nD.C. with repeats`, [1, 1, 2, 1, 1, 2]],
    ['a Fine with no jump', `${ONE}\nFine\n\n${TWO}`, [1, 2]],
  ])('%s', async (_, text, played) => {
    const { project, warnings } = await read(text);
    expect({ played: numbersPlayed(project), warnings }).toEqual({ played, warnings: [] });
  });

  it.each([
    ['a D.S. with no sign', `${ONE}\n\n${TWO} D.S.`, 3],
    ['an al Fine with no Fine', `${ONE}\n\n${TWO}\nD.C. al Fine`, 4],
    ['a jump among other words', `${ONE}\n\n${TWO}\n\nThen go D.C. if you like`, 5],
  ])('%s is named and left out', async (_, text, line) => {
    const { project, warnings } = await read(text);
    expect(numbersPlayed(project)).toEqual([1, 2]);
    expect(warnings).toEqual([`Repeats could not be followed, at line ${line}.`]);
  });
});

describe('every line is accounted for', () => {
  const KICK = 'B|o---------------|';
  it.each([
    [`${KICK}\n\n |speed 2x|\n${KICK}`, 'Repeats could not be followed, at line 3.'],
    [` /-----------------\n${KICK}`, 'Repeats could not be followed, at line 1.'],
    [`${KICK}\nD.S. al coda`, 'Repeats could not be followed, at line 2.'],
    [`Verse *4\n${KICK}`, 'Repeats could not be followed, at line 1.'],
    [`${KICK} (4)`, 'Repeats could not be followed, at line 1.'],
    [`${KICK} *4`, 'Repeats could not be followed, at line 1.'],
    [`${KICK}\n(4)`, 'Repeats could not be followed, at line 2.'],
    [` |------(4)-------|\n${KICK}`, 'Repeats could not be followed, at line 1.'],
    [`B| %1 |o---|`, 'Repeats could not be followed, at line 1.'],
    [`${KICK} repeat till the end`, 'Repeats could not be followed, at line 1.'],
    [`${KICK}\n\n--x-x-x-x-x-x-x-`, 'Lines look like rows but could not be read, at line 3.'],
  ])('%j', async (text, warning) => expect((await read(text)).warnings).toEqual([warning]));

  it('and marked with what it was taken for', async () => {
    const { marks } = await read(`Thanks to all\nVerse\n |-------x2-------|\n${KICK}\n\nRepeat solo`);
    expect(marks.map(({ firstLine, role }) => `${firstLine} ${role}`)).toEqual([
      '2 heading',
      '3 repeat',
      '4 music',
      '6 unused',
    ]);
  });
});

it('a bass tab with no bar line is refused as one', () =>
  expect(readText('G---2---2---|\nD-------5---|\nA-3---------|')).rejects.toThrow('guitar or bass'));

describe('our own text with a mistake', () => {
  it('is refused where a statement shows that it is ours', () =>
    expect(readText('swing 56\nhat |x-x-x-x-|\nkick |x--q----|')).rejects.toThrow(/line 3.*Stickwork text/));

  it('is otherwise read as a tab, and the mistake is named', async () =>
    expect((await readText('hat |x-x-x-x-|\nkick |x--q----|')).warnings[0]).toMatch(
      /read as a drum tab.*mistake at line 2, column 10/,
    ));
});
