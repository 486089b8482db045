import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pasteName } from '../../../src/actions/pasteName';
import { parseNotation } from '../../../src/formats/ownText/parse';
import { parseProjectFile, printProjectFile } from '../../../src/formats/project/projectFile';
import { patchDrum } from '../../../src/music/edit/drums';
import { paintStep } from '../../../src/music/edit/hits';
import { DEFAULT_MIX } from '../../../src/music/model/create';
import { sampleIdsOf } from '../../../src/music/model/sounds';
import { currentProject, edit, showProject, undo } from '../../../src/store/project';
import { tokensOf } from '../../../src/ui/panels/text/colours';
import { applyDraft, catchUp, dropDraft, typeText, useSheet } from '../../../src/ui/panels/text/sheet';
import { cases } from '../cases';

describe('typing that waits on a mistake', () => {
  let nowMs = 0;
  const shown = () => (catchUp(), useSheet.getState().text);
  const retype = (from, to) => typeText(useSheet.getState().text.replace(from, to), (nowMs += 5000));
  const steps = (pattern = 0) =>
    currentProject().patterns[pattern].lanes.map(({ hits }) => hits.map(({ step }) => step).join(' '));
  const open = (text = 'tempo 100\nsnare |-x-x|\nkick |x-x-|') => {
    showProject({ ...parseNotation(text).project, text });
    catchUp();
  };
  const reload = () => {
    showProject(parseProjectFile(printProjectFile(currentProject())));
    catchUp();
  };
  const paint = (drumId, step, patternId = 'p1') => edit(paintStep({ patternId, drumId }, step, 100));
  const isWaiting = () => currentProject().textDraft !== undefined;

  it('is saved with the project, mistake and all', () => {
    open();
    retype(/$/, '\nhat |xxxx|\nclap |q---|');
    const typed = shown();
    reload();
    expect([shown(), useSheet.getState().mistake.message]).toEqual([
      typed,
      expect.stringContaining('line 5'),
    ]);
    retype('q', 'x');
    expect([steps(), isWaiting()]).toEqual([['1 3', '0 2', '0 1 2 3', '0'], false]);
  });

  it('comes back when going back to the last good text is undone', () => {
    open();
    const good = shown();
    retype('|-x-x|', '|qx-x|');
    dropDraft();
    expect(shown()).toBe(good);
    undo();
    expect(shown()).toContain('|qx-x|');
  });

  it('leaves a hit painted meanwhile on its step, wherever an extra cell was typed and deleted', () => {
    const row = '----x-------x---';
    fc.assert(
      fc.property(fc.nat(16), fc.nat(15), (at, step) => {
        open(`snare |${row}|`);
        retype(row, `${row.slice(0, at)}-${row.slice(at)}`);
        paint('d1', step);
        const painted = steps();
        catchUp();
        retype(/\|.*\|/, `|${row}|`);
        expect([steps(), isWaiting(), shown().match(/snare/gi).length]).toEqual([painted, false, 1]);
      }),
      { numRuns: cases(150) },
    );
  });

  it('joins edits made meanwhile to other lines, even one that the editor has not shown yet', () => {
    open();
    retype('|-x-x|', '|qx-x| // mine');
    paint('d2', 3);
    catchUp();
    edit((project) => ({ ...project, bpm: 133 }));
    retype('q', 'x');
    expect([currentProject().bpm, steps()]).toEqual([133, ['0 1 3', '0 2 3']]);
    expect(shown()).toMatch(/^tempo 133\nsnare \|xx-x\| \/\/ mine\nkick \|x.*\|$/);
  });

  it('asks which to keep when the grid has changed the same row, and either choice can be undone', () => {
    open();
    retype('|-x-x|', '|qx-x|');
    paint('d1', 2);
    retype('q', 'x');
    expect([steps()[0], isWaiting(), useSheet.getState().mistake]).toEqual(['1 2 3', true, undefined]);
    applyDraft();
    expect([steps()[0], isWaiting()]).toEqual(['0 1 3', false]);
    undo();
    dropDraft();
    expect([steps()[0], isWaiting()]).toEqual(['1 2 3', false]);
  });

  it('does not put a painted hit into a pattern that was typed in ahead of its own', () => {
    open('pattern A\nkick |x---|\npattern B\nkick |x---|');
    retype('pattern B', 'pattern New\nkick |q---|\npattern B');
    paint('d1', 2, 'p2');
    retype('q', 'x');
    expect([currentProject().patterns.length, steps(1), isWaiting()]).toEqual([2, ['0 2'], true]);
  });

  it('stays with its own project', () => {
    open();
    retype('|-x-x|', '|qx-x|');
    open();
    expect([useSheet.getState().mistake, shown()]).toEqual([undefined, expect.not.stringContaining('q')]);
  });

  it('gives a row that is commented out its sample and mix back, after a reload too', () => {
    open();
    const sample = { id: 'a'.repeat(32), name: 'crack.wav', startSeconds: 0, endSeconds: 1 };
    edit(patchDrum('d1', { sample, mix: { ...DEFAULT_MIX, pan: 1 } }));
    const { drums } = currentProject();
    catchUp();
    retype(/^snare/m, '//snare');
    reload();
    expect([currentProject().drums.length, sampleIdsOf(currentProject())]).toEqual([1, [sample.id]]);
    retype('//snare', 'snare');
    expect(currentProject().drums).toEqual(drums);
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
