import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { textOf } from '../../../src/formats/ownText/textOf';
import { withText } from '../../../src/formats/ownText/withText';
import { isBlankLane } from '../../../src/formats/ownText/parse';
import { printNotation } from '../../../src/formats/ownText/print';
import { readText } from '../../../src/formats/importers/read';
import { patchDrum, withDrum } from '../../../src/music/edit/drums';
import { paintStep } from '../../../src/music/edit/hits';
import { repeatIntoBars } from '../../../src/music/edit/repeatIntoBars';
import { createDrum, createProject } from '../../../src/music/model/create';
import { starterProject } from '../../../src/music/model/starter';
import { GUIDE } from '../../../src/ui/panels/text/NotationGuide';
import { anyProject } from '../arbitraries';
import { cases } from '../cases';
import { parseProjectFile } from '../../../src/formats/project/projectFile';
import { notesOf, plainNotes, project, ticksOf } from '../helpers';

describe('printing', () => {
  it('then parsing is the identity', async () => {
    const awkward = fc.constantFrom(
      'tempo',
      'on 2',
      'x',
      'A x4',
      '4/4',
      '36',
      'a — b',
      '"',
      '//',
      ' ',
      'Kick 2',
      'E',
      'a-b',
      'Note 60',
      'hi hat',
      '$a',
      'A fill',
    );
    await fc.assert(
      fc.asyncProperty(anyProject, fc.array(awkward, { maxLength: 3 }), async (source, names) => {
        names.forEach((name, index) =>
          [source.drums[index], source.patterns[index]].forEach((item) => item && (item.name = name)),
        );
        const { project: parsed, format } = await readText(printNotation(source));
        const patterns = source.patterns.map((pattern) => ({
          ...pattern,
          lanes: pattern.lanes.filter((lane) => !isBlankLane(lane)),
        }));
        expect(format).toBe('stickwork');
        expect(parsed).toEqual({ ...source, patterns });
      }),
      { numRuns: cases(500) },
    );
  });

  it('gives a plain tab for a plain beat', () => {
    expect(
      printNotation(
        project('tempo 90\nhh |x-x-x-x-x-x-x-x-|\nsd |----X--g----f---|\nbd |x-------x[+9]-------|'),
      ),
    ).toBe(
      'title "Untitled"\ntempo 90\n\nClosed hat |x-x-x-x-x-x-x-x-|\nSnare      |----X--g----f---|\nKick       |x-------x[+9]-------|\n',
    );
  });
});

describe('reading', () => {
  it('takes three lines for the fourteen-step kick', () => {
    const short = project('hat |xxxx|\nsnare |--x-|\nkick (#--#--#-##-#--)*9 #-');
    expect(plainNotes(short)).toEqual(
      plainNotes(parseProjectFile(readFileSync('tests/fixtures/v1/polymeter.stickwork', 'utf8'))),
    );
  });

  it.each([
    ['a = x-\nkick $a*2 -*3 x (x(-)*2)*2 --', [0, 2, 7, 8, 11]],
    ['kick E(3,8) E(2,8,1)', [0, 3, 6, 9, 13]],
    ['Kick: x... x... ..x. ....  // spaced out', [0, 4, 10]],
    ['kick x---x---x-------', [0, 4, 8]],
    ['36 1/8. xx-x--', [0, 3, 9, 18, 21, 27]],
  ])('%j', (text, steps) => expect(ticksOf(project(text), 36)).toEqual(steps.map((step) => step * 240)));

  it('opens the hat on o, as a tab does', () => {
    expect(notesOf(project('hat |xo|')).map(({ note }) => note)).toEqual([42, 46]);
  });

  it.each(GUIDE)('the guide’s %j', (code) => expect(notesOf(project(code)).length).toBeGreaterThan(0));

  it.each([
    ['kick |x-q-|', 'line 1, column 9: expected a hit'],
    ['tempo 90\nkik |x---|', 'line 2, column 1: expected a drum such as'],
    ['kick |x---x---x---x--|', 'column 22: expected cells that divide a bar of 4/4 evenly, but found 15'],
    ['kick |x---|x--|', 'column 15: expected 4 cells in this bar'],
    ['kick x[v200]', 'column 9: expected the velocity to be a whole number from 1 to 127'],
    ['kick (x-', 'expected ")"'],
    ['kick $nope', 'column 6: expected a snippet'],
    ['kick x\nsong B', 'line 2, column 6: expected the name of a pattern'],
    ['tempo 5', 'from 10 to 999'],
    ['kick ((((x)*999)*999)*999)*999', 'at most 65,536 cells'],
    [`kick ${'('.repeat(5000)}`, 'at most 32 levels'],
    [`a = (x)*60000\n${'b = $a\n'.repeat(20)}`, 'at most 500,000 notes'],
  ])('refuses mistake %#', (text, message) => expect(() => project(text)).toThrow(message));
});

describe('the user’s own text', () => {
  const typed =
    '// my beat\ntempo 100\nriff = x--x\n\nhat   |xxxx|  // steady\nsnare |--x-| // backbeat\nkick  $riff*4\n';
  const source = withText(createProject(), typed);
  const snare = { patternId: 'p1', drumId: source.drums[1].id };

  it('stays as it is while it still describes the project', () => {
    expect(textOf(patchDrum(snare.drumId, { chokeGroup: 3 })(source))).toBe(typed);
  });

  it('changes only in the line that an edit elsewhere touched', () => {
    expect(textOf(paintStep(snare, 3, 40)(source))).toBe(typed.replace('snare |--x-|', 'snare |--xg|'));
    expect(textOf({ ...source, bpm: 90, swing: { percent: 60, unit: 16 } })).toBe(
      typed.replace('tempo 100', 'tempo 90\nswing 60'),
    );
  });

  it.each([
    ['more bars', repeatIntoBars('p1', 2)],
    ['a new first drum', (before) => withDrum(before, createDrum('', 49))[0]],
    ['another order', (before) => ({ ...before, drums: before.drums.toReversed() })],
  ])('keeps its comments and snippets through %s', (_, edit) => {
    const edited = edit(source);
    for (const kept of ['// my beat', '// steady', '// backbeat', 'riff = x--x'])
      expect(textOf(edited)).toContain(kept);
    expect(printNotation(project(textOf(edited)))).toBe(printNotation(edited));
  });

  it('always describes the project, whatever it said before', () => {
    fc.assert(
      fc.property(
        anyProject,
        (other) =>
          void expect(printNotation(withText(other, textOf({ ...other, text: typed })))).toBe(
            printNotation(other),
          ),
      ),
    );
  });

  it('need not state a title or tempo, until it has to stand alone', () => {
    const edited = withText(starterProject(), 'kick |x|\n');
    expect([edited.bpm, textOf(edited), textOf(edited, 'alone')]).toEqual([
      96,
      'kick |x|\n',
      'title "First beat"\ntempo 96\nkick |x|\n',
    ]);
  });

  it('leaves the mixer, the samples and the ids alone', () => {
    const starter = starterProject();
    const edited = withText(starter, printNotation(starter).replace(/^Crash.*\n/m, 'clap |x|\n'));
    expect(edited.drums.slice(1)).toEqual(starter.drums.slice(1));
    expect(new Set(edited.drums.map(({ id }) => id)).size).toBe(8);
  });
});
