import { describe, expect, it } from 'vitest';
import { readText } from '../../../src/formats/importers/read';
import { notesOf } from '../helpers';

const read = (text) => readText(text, { from: 'tab' });
/** "note@quarters" for each hit. */
const hitsOf = async (text) =>
  notesOf((await read(text)).project)
    .map(({ note, tick }) => `${note}@${Number((tick / 960).toFixed(2))}`)
    .join(' ');
const BAR = 'o---------------';

describe('rows', () => {
  it.each([
    ['labels in any case, with colons', 'hh:|x---------------|\nbD :|--------o-------|', '42@0 36@2'],
    [
      'no first bar line',
      'S  ----o-----------|o---------------|\nB  o---------------|----------------|',
      '36@0 38@1 38@4',
    ],
    ['no bar lines at all', 'SD ----o-------o---\nBD o-------o-------', '36@0 38@1 36@2 38@3'],
    ['no last bar line, and a comment', 'B|o---------------|--------o-------   ends here', '36@0 36@6'],
    ['look-alike bars', 'B ¦o-------❘----o---｜', '36@0 36@6'],
    ['names and numbers', 'Floor Tom |o---|\nHi-Hat    |-x--|\n56        |--x-|', '43@0 42@1 56@2'],
    ['the open hat and the bell', 'H|xo--|\nR|--xb|', '42@0 46@1 51@2 53@3'],
    ['flams and doubles', 'S|----f---d-------|', '38@0.95 38@1 38@2 38@2.13'],
    [
      'a row that is a cell short',
      `H|x---x---x---x---|\nS|----o---o------|\nB|${BAR}|`,
      '36@0 42@0 38@1 42@1 38@2 42@2 42@3',
    ],
    [
      'a row that leaves a bar line out',
      `S|${BAR}|${BAR}|\nB|----o----------------o-----------|`,
      '38@0 36@1 38@4 36@5',
    ],
    ['a bar that says “the same again”', 'B|o---o-----------|-------%--------|', '36@0 36@1 36@4 36@5'],
    [
      'blocks with no blank line between',
      `S|${BAR}|\nB|----------------|\nS|----------------|\nB|${BAR}|`,
      '38@0 36@4',
    ],
    [
      'a second block with no labels',
      `S|${BAR}|\nB|----------------|\n\n |----------------|\n |${BAR}|`,
      '38@0 36@4',
    ],
    ['an empty line after every line', `S|${BAR}|\n\nB|${BAR}|\n\n\n\nB|${BAR}|\n`, '36@0 38@0 36@4'],
    ['an empty line between one-row blocks', `B|${BAR}|\n\nS|${BAR}|\n\nB|${BAR}|\n`, '36@0 38@4 36@8'],
    [
      'a very long row with no bar lines',
      `B|${'o-------'.repeat(8)}|`,
      '36@0 36@2 36@4 36@6 36@8 36@10 36@12 36@14',
    ],
  ])('%s', async (_, text, hits) => expect(await hitsOf(text)).toBe(hits));
});

describe('time', () => {
  it.each([
    ['a count with mixed divisions', 'S|o---o-oo-o-|\n |1e+a2tl3+4+|', '38@0 38@1 38@1.67 38@2 38@3'],
    [
      'a spaced count above',
      '  |1 e & a 2 e & a |\nS |--o-----o-------|o---------------|',
      '38@0.25 38@1 38@2',
    ],
    [
      'a count that stops in mid-beat',
      'S|------------o-|o-------------|\n |1e+a2e+a3e+a4e|1e+a2e+a3e+a4e|',
      '38@3 38@3.5',
    ],
    ['a stated meter', 'Time: 3/4\nS|o---o-------|o-----------|', '38@0 38@1 38@3'],
    ['a stated 6/8, counted in six', '6/8\nS|o-----o-----|\n |1+2+3+4+5+6+|', '38@0 38@1.5'],
    [
      'a count to twelve',
      'Time: 12/8\nS|------------------o---o-|\n |1 2 3 4 5 6 7 8 9 101112|',
      '38@4.5 38@5.5',
    ],
    ['a date, which is no meter', 'Tabbed 3/4/2009\nS|--o-|', '38@2'],
  ])('%s', async (_, text, hits) => expect(await hitsOf(text)).toBe(hits));

  it.each([
    [
      'a bracket over one bar of two',
      `                  |------x3--------|\nB|${BAR}|--------o-------|`,
      '36@0 36@6 36@10 36@14',
    ],
    ['REPEAT-3X', ` |---REPEAT-3X----|\nB|${BAR}|`, '36@0 36@4 36@8'],
    ['a count after the row', `B|${BAR}| x2\n\nS|${BAR}|`, '36@0 36@4 38@8'],
    ['a line under the block', `B|${BAR}|\nRepeat 2 times\n\nS|${BAR}|`, '36@0 36@4 38@8'],
    [
      'a heading over two blocks',
      `Verse (x2)\nB|${BAR}|\n\nS|${BAR}|\nOutro\nC|${BAR}|`,
      '36@0 38@4 36@8 38@12 49@16',
    ],
    ['prose that mentions a number', `I have heard this 100 times and love it\nB|${BAR}|`, '36@0'],
  ])('repeats: %s', async (_, text, hits) => expect(await hitsOf(text)).toBe(hits));

  it('refuses a huge repeat at once', () =>
    expect(read(` |---x99999999----|\nB|${BAR}|`)).rejects.toThrow(
      /line 2, column 1: expected at most 500,000 notes/,
    ));
});

describe('as people type them', () => {
  const [KICK, SNARE] = [`B|${BAR}|`, `S|${BAR}|`];
  it.each([
    ['a row of stickings', 'H|x---|\nS|-rl-|\nB|o---|', '36@0 42@0 38@1 38@2'],
    ['stickings between rows', 'H|x---|\n  R L\nB|o---|', '36@0 42@0'],
    ['spaces between beats', 'S| ---- o--- ---- o--- |\nB| o--- ---- ---- ---- |', '36@0 38@1 38@3'],
    ['padded labels', 'Hi-Hat--|x---|\nS_|-o--|\nB*|--o-|', '42@0 38@1 36@2'],
    ['colons for bar lines', 'B:o---o---:--o-----:', '36@0 36@2 36@5'],
    ['quoted in a mail', `> ${SNARE}\n> ${KICK}`, '36@0 38@0'],
    ['a legend inside bar lines', `HH|-Hi-hat----------|\nBD|-Bass drum-------|\n\n${KICK}`, '36@0'],
    [
      'asides in a legend',
      'R: ride (b for bell)\nS - Snare/Rim\nB = bell of ride\nChina = K\n\nR|x---|\nS|-o--|\nB|--o-|\nK|---x|',
      '51@0 38@1 36@2 52@3',
    ],
    [
      'a count with dashes, a label and a repeat',
      'S |----o---o---|\nCt|1---2---3---| x2',
      '38@1 38@2 38@4 38@5',
    ],
    ['a count with ones for ls', 'S|-o-o--------|\n |1t12t13t14t1|', '38@0.33 38@1'],
    ['meters over their bars', `  3/4          2/4\nB|o-----------|o-------|o-------|`, '36@0 36@3 36@5'],
    ['a remark on another part’s meter', 'Part 2/4\nNote: the solo is in 6/8\n\nB|--o-|', '36@2'],
    [
      'a repeat a line below its block',
      `${KICK}\n\n(repeat three times)\n\nChorus\n${SNARE}`,
      '36@0 36@4 36@8 38@12',
    ],
    [
      '"more" and a remark',
      `${KICK} repeat 1 more times\n\n${SNARE} x2 (with crash)`,
      '36@0 36@4 38@8 38@12',
    ],
    ['a heading with nothing under it', `Intro x4 (guitar only)\n\nVerse\n${KICK}`, '36@0'],
    ['a lyric that is no heading', `Verse x2\n${KICK}\nyou break my heart\n${SNARE}`, '36@0 38@4 36@8 38@12'],
    [
      'a reference and a rest',
      `Verse 1\n${KICK}\n\nChorus\n${SNARE}\n\nRest 1 bar\n\nRepeat verse x2\n\nOutro\n${SNARE}`,
      '36@0 38@4 36@12 36@16 38@20',
    ],
    ['one bracket inside another', ' |----x2---|\n |-x2-|\nB|o---|-o--|', '36@0 36@4 36@9 36@12 36@16 36@21'],
    ['repeat signs', 'B|o---||:-o--:||', '36@0 36@5 36@9'],
    ['a word in a bar', 'B|o-------|-REPEAT-|--rest--|o-------|', '36@0 36@4 36@12'],
  ])('%s', async (_, text, hits) => expect(await hitsOf(text)).toBe(hits));

  it('takes the first tempo that is given, and warns of a repeat that it cannot follow', async () => {
    const { project, warnings } = await read(`bpm = 74\n(or count it at 148 bpm)\n${KICK}\n\nRepeat bridge`);
    expect([project.bpm, warnings]).toEqual([74, ['Repeats could not be followed, at line 5.']]);
  });

  describe('first and second endings', () => {
    // Bar N has one hit, on beat N.
    const BARS = 'B|o-----------|---o--------|------o-----|---------o--|';
    const over = (...labels) => `  ${labels.map((label) => label.padEnd(13)).join('')}`;

    it.each([
      ['bare numbers', `${over('', '', '1.', '2.')}\n${BARS}`, '123124'],
      ['words', `${over('', '1st ending', '2nd ending')}\n${BARS}`, '12134'],
      [
        'a bracket over two bars',
        `${' '.repeat(14)}|--------1st ending-------|-2nd ending-|\n${BARS}`,
        '12314',
      ],
      [
        'repeat signs',
        `${over('', '', ' 1.', '  2.')}\nB|o-----------|:---o--------|------o-----:|---------o--|`,
        '12324',
      ],
      [
        'a stated count',
        ` |${'x3'.padStart(14, '-').padEnd(25, '-')}|\n${over('', '1.', '2.')}\n${BARS}`,
        '1212134',
      ],
    ])('are followed with %s', async (_, text, bars) => {
      const { project, warnings } = await read(text);
      expect(
        notesOf(project)
          .map(({ tick }) => 1 + (tick % 3840) / 960)
          .join(''),
      ).toBe(bars);
      expect(warnings).toEqual([]);
    });

    it.each([
      ['under a repeat that takes in both', `${over('', '', '1.', '2.')}\n${BARS} x2`, 8],
      ['in a sentence', `Play it softly the first time, and crash the second time only\n${BARS}`, 4],
    ])('are played straight through, with a warning, %s', async (_, text, hits) => {
      const { project, warnings } = await read(text);
      expect([notesOf(project).length, warnings]).toEqual([
        hits,
        [expect.stringContaining('one after the other')],
      ]);
    });
  });

  it.each([
    ' |1st ending|2nd ending|',
    '   1.        2.',
    ' |1.--------|2.--------|',
    'Ending 2',
    'second time only',
  ])('warns that it plays straight through the endings of %j', async (line) =>
    expect((await read(`${line}\nB|o---------|-----o----|`)).warnings).toContain(
      'First and second endings were played one after the other, at line 1.',
    ),
  );

  it.each([
    'Intro (0:00) tempo ~ 140',
    'Intro (140 bpm)',
    'Intro - BPM: 140',
    '[Intro] @ 140bpm',
    'Intro (q = 140)',
    'Intro ♩=140',
    'Intro, tempo: 140 bpm',
    'Intro (quarter note = 140)',
    'Intro 140 bpm (70 bpm)',
  ])('keeps the tempo out of the name of %j', async (heading) => {
    const { project } = await read(`${heading}\n${KICK}\n\nVerse\n${SNARE}`);
    expect([project.bpm, project.parts.map(({ name }) => name)]).toEqual([140, ['Intro', 'Verse']]);
  });

  it.each(['Quiet until 32', 'Same tempo, 16 bars', 'Up-tempo 16ths'])(
    'finds no tempo in %j',
    async (remark) => {
      expect((await read(`${remark}\n${KICK}`)).project.bpm).toBe(120);
    },
  );

  it.each([
    [`tempo 100\n${SNARE} x4`, 'tab'],
    [`// mine\n${SNARE}\n\n${KICK}`, 'tab'],
    [`${SNARE}\n${KICK}`, 'tab'],
    ['hat x-x- x-x- x-x- x-x-\nsnare ---- x--- ---- x---', 'stickwork'],
    ['bpm 100\ntime 3/4\nhi-hat: x-x-x-x-', 'stickwork'],
  ])('tells a tab from Stickwork text: %j', async (text, format) =>
    expect((await readText(text)).format).toBe(format),
  );

  it.each(['pattern A\nkick |x---|\nsong A, C', 'kick (x---)x4\nsnare |--x-|', 'kick |x---x---| *2'])(
    'reports a mistake in Stickwork text, and does not read it as a tab: %j',
    (text) => expect(readText(text)).rejects.toThrow(/^line \d, column \d+: .*Stickwork text/),
  );
});

describe('a whole song', () => {
  const song = `Song: Made Up
Tempo: 132 bpm

Key:
C2 = thin crash     T = floor tom
|-x-|: hit
|-g-| ghost note
x = hit, f = flam

[Intro] (0:00)
C |x---------------|
C2|----x-----------|
T |--------o-------|
Q |------------z---|

e|--0--3--|
B|--1--0--|
G|--0--0--|
D|--2--0--|

Chorus:
t |o---------------|
T |----o-----------|
B |--------o-------|
`;

  it('takes its title, tempo, legend and sections, and warns of the rest', async () => {
    const { project, warnings, summary, format } = await readText(song);
    expect([format, project.name, project.bpm, project.parts.map(({ name }) => name)]).toEqual([
      'tab',
      'Made Up',
      132,
      ['Intro', 'Chorus'],
    ]);
    expect(await hitsOf(song)).toBe('49@0 57@1 43@2 76@3 50@4 43@5 36@6');
    expect(warnings.join(' ')).toMatch(
      /Unknown labels.*Q.*Unknown marks.*z.*Guitar or bass tab was left out, at line 16/,
    );
    expect(summary.join(' ')).toContain('4/4 was assumed');
  });

  it('keeps different labels in one block apart', async () => {
    const { project } = await read(
      ['C', 'CC', 'C', 'T', 'T1', 'HT', 'F', 'FT']
        .map((label) => `${label.padEnd(2)}|o---|`)
        .join('\n')
        .replace('C |o---|\nT', 'CR|o---|\nT'),
    );
    expect(new Set(notesOf(project).map(({ note }) => note)).size).toBe(8);
  });
});
