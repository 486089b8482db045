import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pasteName } from '../../../src/actions/pasteName';
import { parseNotation } from '../../../src/formats/ownText/parse';
import { patchDrum } from '../../../src/music/edit/drums';
import { paintStep } from '../../../src/music/edit/hits';
import { DEFAULT_MIX } from '../../../src/music/model/create';
import { currentProject, edit, showProject, undo } from '../../../src/store/project';
import { tokensOf } from '../../../src/ui/panels/text/colours';
import { mergeTexts } from '../../../src/ui/panels/text/mergeTexts';
import { catchUp, typeText, useSheet } from '../../../src/ui/panels/text/sheet';
import { cases } from '../cases';

describe('merging two changes to a text', () => {
  it.each([
    ['other lines', 'a\nb\nc', 'aq\nb\nc', 'a\nb\ncc', 'aq\nb\ncc'],
    ['added and removed lines', 'a\nb\nc', 'a\nq\nb\nc', 'z\na\nb', 'z\na\nq\nb'],
    ['other parts of a line', 'kick |x---|', 'kick |xq--|', 'kick |x--x|', 'kick |xq-x|'],
    ['one cell', 'kick |x---|', 'kick |xq--|', 'kick |xx--|', 'kick |xx--|\nkick |xq--|'],
    [
      'a row changed under a new line',
      'kick |x---|',
      'kick |xq--|',
      'tempo 90\nkick |x--x|',
      'tempo 90\nkick |xq-x|',
    ],
    ['a row that one side removed', 'a\nb 1', 'a', 'a\nb 2', 'a\nb 2'],
  ])('%s', (_, base, mine, theirs, merged) => expect(mergeTexts(base, mine, theirs)).toBe(merged));

  it('loses no line that either side wrote', () => {
    const base = ['a', 'b', 'c', 'd', 'e'];
    const side = (mark) =>
      fc
        .array(fc.constantFrom('keep', 'drop', 'add'), { minLength: 5, maxLength: 5 })
        .map((moves) =>
          base.flatMap((line, at) => ({ keep: [line], drop: [], add: [`${mark}${at}`, line] })[moves[at]]),
        );
    fc.assert(
      fc.property(side('m'), side('t'), (mine, theirs) => {
        const merged = mergeTexts(...[base, mine, theirs].map((lines) => lines.join('\n'))).split('\n');
        const wanted = [...mine, ...theirs].filter(
          (line) => !base.includes(line) || (mine.includes(line) && theirs.includes(line)),
        );
        expect(merged).toEqual(expect.arrayContaining(wanted));
      }),
      { seed: 1, numRuns: cases(500) },
    );
  });
});

describe('typing that waits on a mistake', () => {
  let nowMs = 0;
  const retype = (from, to) => typeText(useSheet.getState().text.replace(from, to), (nowMs += 5000));
  const steps = () => currentProject().patterns[0].lanes.map(({ hits }) => hits.map(({ step }) => step));
  const open = () => {
    showProject(parseNotation('tempo 100\nsnare |-x-x|\nkick |x-x-|').project);
    catchUp();
  };
  const paintKick = () => edit(paintStep({ patternId: 'p1', drumId: 'd2' }, 3, 100));

  it('undoes no edit made meanwhile, even one that the editor has not shown yet', () => {
    open();
    retype('|-x-x|', '|qx-x|');
    paintKick();
    catchUp();
    edit((project) => ({ ...project, bpm: 133 }));
    retype('q', 'x');
    expect([currentProject().bpm, steps()]).toEqual([
      133,
      [
        [0, 1, 3],
        [0, 2, 3],
      ],
    ]);
  });

  it('brings back nothing that was undone meanwhile', () => {
    open();
    paintKick();
    catchUp();
    retype('|-x-x|', '|qx-x|');
    undo();
    retype('q', '-');
    expect(steps()).toEqual([
      [1, 3],
      [0, 2],
    ]);
  });

  it('stays with its own project', () => {
    open();
    retype('|-x-x|', '|qx-x|');
    open();
    expect(useSheet.getState()).toMatchObject({ mistake: undefined, text: expect.not.stringContaining('q') });
  });

  it('gives a row that is commented out and back in its mix again', () => {
    open();
    edit(patchDrum('d1', { mix: { ...DEFAULT_MIX, pan: 1 } }));
    catchUp();
    retype(/^Snare/m, '//Snare');
    expect(currentProject().drums).toHaveLength(1);
    retype('//Snare', 'Snare');
    expect(currentProject().drums[0].mix.pan).toBe(1);
  });
});

it.each([
  [
    'Closed hat |x-| // a',
    [
      ['Closed hat', 'hat'],
      ['|', 'rest'],
      ['x', 'hat'],
      ['-|', 'rest'],
      ['// a', 'comment'],
    ],
  ],
  [
    'kick xx[v9] $a',
    [
      ['kick', 'kick'],
      ['xx', 'kick'],
      ['[v9]', 'number'],
      ['$a', 'keyword'],
    ],
  ],
  [
    'song A x4 +crash',
    [
      ['song', 'keyword'],
      ['x4', 'number'],
      ['+crash', 'keyword'],
    ],
  ],
])('colours %j', (line, tokens) =>
  expect(tokensOf(line).map(([from, to, kind]) => [line.slice(from, to), kind])).toEqual(tokens),
);

it.each([
  ['Verse\nHH|x-x-|', 'Pasted 3 Feb, 09:05'],
  ['\n// Tuesday’s shuffle\nkick |x|', 'Tuesday’s shuffle'],
  ['Rosanna\nHH|x-x-|', 'Rosanna'],
  ['HH|x-x-|', 'Pasted 3 Feb, 09:05'],
  ['tempo 120\nkick |x|', 'Pasted 3 Feb, 09:05'],
  ['kick xx-x', 'Pasted 3 Feb, 09:05'],
])('names the paste %j', (text, name) => expect(pasteName(text, new Date(2025, 1, 3, 9, 5))).toBe(name));
