import { afterAll, describe, expect, it } from 'vitest';
import { duplicatePattern } from '../../../src/actions/patterns';
import { goTo, toggleLoop } from '../../../src/actions/play/songPlayback';
import * as arranging from '../../../src/actions/song/arranging';
import { endWithSuitedFill, fillEveryChange, toggleCrash } from '../../../src/actions/song/filling';
import { selectBars } from '../../../src/actions/song/selecting';
import { BUILT_IN_GROOVES } from '../../../src/grooves/builtIn';
import { paintStep } from '../../../src/music/edit/hits';
import { copyName } from '../../../src/music/edit/patterns';
import { allNotes } from '../../../src/music/notes/allNotes';
import { addPickup, moveBarLines } from '../../../src/music/song/barLines';
import { barNumbers, barStart, songTicks } from '../../../src/music/song/bars';
import { withClick } from '../../../src/music/song/withClick';
import { songSpans, timelineOf } from '../../../src/music/time/timeline';
import { useNotices } from '../../../src/store/notices';
import { edit, currentProject, showProject, undo } from '../../../src/store/project';
import { currentRowRef } from '../../../src/store/selection';
import { startView, useView } from '../../../src/store/view';
import { project, ticksOf } from '../helpers';
import { BAR, bars, heard } from './songs';

const PATTERNS = 'pattern Verse\nhat |xxxxxxxx|\nsnare |-x-x|\npattern Chorus\nkick |xxxx|\n';

afterAll(startView());

function open(text, selected?) {
  showProject(project(text));
  if (selected) selectBars(selected);
}
const form = (source = currentProject()) =>
  songSpans(source).map(({ pattern }, index) => `${pattern.name} ×${source.song[index].repeats}`);
const lastNotice = () => useNotices.getState().notices.at(-1);

describe('names', () => {
  it.each([
    ['Verse', ['Verse'], 'Verse 2'],
    ['Verse 2', ['Verse', 'Verse 2'], 'Verse 3'],
    ['Pattern 1', ['Pattern 1'], 'Pattern 2'],
    ['Bar 34', ['Bar 34'], 'Bar 34 copy'],
    ['Bar 34', ['Bar 34', 'Bar 34 copy'], 'Bar 34 copy 2'],
  ])('a copy of %s among %j is %s', (name, taken, copy) =>
    expect(copyName({ patterns: taken.map((each) => ({ name: each })) }, name)).toBe(copy),
  );

  it('a section is marked with its pattern’s name, unless that says nothing new', () => {
    const others = ['"Verse 2"', 'Fill', 'B2', '"Pattern 7"']
      .map((name) => `pattern ${name}\nkick |x|\n`)
      .join('');
    const source = project(
      `${PATTERNS}${others}song Verse, "Verse 2", Fill, Verse, Chorus, B2, "Pattern 7", Verse`,
    );
    expect(source.parts).toEqual([
      { tick: 0, name: 'Verse' },
      { tick: 4 * BAR, name: 'Chorus' },
      { tick: 7 * BAR, name: 'Verse' },
    ]);
  });
});

describe('sharing', () => {
  it('duplicating a pattern leaves the mode alone, and says where the copy is', () => {
    open(`${PATTERNS}song Verse`);
    duplicatePattern();
    expect(useView.getState()).toMatchObject({ mode: 'song', patternId: 'p3' });
    expect(lastNotice().message).toMatch(/“Verse 2”.* not in the song/);
  });

  it('an edit of this bar takes one repeat out of a section, in one step to undo', () => {
    open(`${PATTERNS}song Verse x4, Chorus, Verse`, bars(3));
    edit(paintStep(currentRowRef('d3'), 2, 100));
    expect(form()).toEqual(['Verse ×2', 'Verse 2 ×1', 'Verse ×1', 'Chorus ×1', 'Verse ×1']);
    expect(useView.getState()).toMatchObject({ mode: 'song', patternId: 'p3', selectedBars: bars(3) });
    undo();
    expect(form()).toEqual(['Verse ×4', 'Chorus ×1', 'Verse ×1']);
  });

  it('bars pasted into another project bring their patterns, drums and tempo', () => {
    open(`tempo 90\n${PATTERNS}song Verse, Chorus x2`, bars(2, 3));
    arranging.copyBars();
    open('tempo 140\npattern Verse\nclap |x|\npattern Chorus\nride |x|\nsong Verse, Chorus', bars(1));
    arranging.pasteBars();
    expect(form()).toEqual(['Verse ×1', 'Chorus 2 ×2', 'Chorus ×1']);
    expect(ticksOf(currentProject(), 36)).toHaveLength(8);
    expect(songSpans(currentProject()).map(({ bpm, tempoMarks }) => tempoMarks[0]?.bpm ?? bpm)).toEqual([
      140, 90, 140,
    ]);
  });
});

describe('fills', () => {
  const chosen = () => {
    const { name } = songSpans(currentProject())[0].section.fillIn.pattern;
    return BUILT_IN_GROOVES.find((groove) => groove.name === name);
  };

  it('one that suits replaces the last bar, adds none, and gives way to another when asked again', async () => {
    open(`${PATTERNS}song Verse x8`, bars(1, 8));
    const early = () => heard(currentProject()).filter((note) => parseInt(note) < 7 * BAR);
    const before = early();
    await endWithSuitedFill();
    const first = chosen();
    expect([songTicks(currentProject()), currentProject().song[0].fillIn.lengthTicks, early()]).toEqual([
      8 * BAR,
      BAR,
      before,
    ]);
    expect(first.subdivision).not.toBe('triplets');
    await endWithSuitedFill();
    expect(chosen()).not.toBe(first);
  });

  it('a short shuffle gets two beats of triplets', async () => {
    open('pattern A\nhat |x-xx-xx-xx-x|\nsnare |-x-x|\nsong A x2', bars(1, 2));
    await endWithSuitedFill();
    expect([chosen().subdivision, currentProject().song[0].fillIn.lengthTicks]).toEqual([
      'triplets',
      BAR / 2,
    ]);
  });

  it('every change gets the project’s own fill, unless it has one, and a crash', async () => {
    open(`${PATTERNS}pattern Fill\nclap |x|\nsong Verse x4, Chorus x3, Fill, Verse x4, Verse x4`);
    await fillEveryChange();
    expect(ticksOf(currentProject(), 39)).toEqual([3 * BAR, 7 * BAR]);
    expect(ticksOf(currentProject(), 49)).toEqual([4 * BAR, 8 * BAR]);
    undo();
    expect(ticksOf(currentProject(), 49)).toEqual([]);
  });

  it('a crash goes on the first selected bar, even in the middle of a section, and off again', () => {
    open(`${PATTERNS}song Verse x4`, bars(3));
    toggleCrash();
    expect(ticksOf(currentProject(), 49)).toEqual([2 * BAR]);
    toggleCrash();
    expect(ticksOf(currentProject(), 49)).toEqual([]);
  });
});

it('Loop takes the selection or the whole song, and going past it lets go', () => {
  open(`${PATTERNS}song Verse x8`);
  toggleLoop();
  expect(useView.getState().loopedBars).toEqual({ fromTick: 0, toTick: Infinity });
  toggleLoop();
  selectBars(bars(3, 4));
  toggleLoop();
  expect(useView.getState()).toMatchObject({ loopedBars: bars(3, 4), placeTick: 2 * BAR });
  goTo(6 * BAR);
  expect(useView.getState()).toMatchObject({ loopedBars: undefined, placeTick: 6 * BAR });
});

it('going to a bar shows its pattern, and lets go of a selection elsewhere', () => {
  open(`${PATTERNS}song Verse x36, Chorus`, bars(2));
  goTo(36 * BAR);
  expect(useView.getState()).toMatchObject({ patternId: 'p2', selectedBars: undefined });
});

describe('bar lines', () => {
  const late = project('pattern A\nkick |-x--|\nsnare |---x|\nsong A x4');

  it('moved a beat later, they leave a pickup, and moved back they leave none', () => {
    const moved = moveBarLines(960)(late);
    expect([form(moved), barNumbers(moved), barStart(moved, 1)]).toEqual([
      ['Pickup ×1', 'A ×4'],
      { min: 0, max: 4 },
      960,
    ]);
    expect(
      moved.patterns.find(({ name }) => name === 'A').lanes.map(({ hits }) => hits.map(({ step }) => step)),
    ).toEqual([[0], [2]]);
    const back = moveBarLines(-960)(moved);
    expect([form(back), back.pickup, heard(back)]).toEqual([['A ×4'], undefined, heard(late)]);
  });

  it('a count-in runs up to a pickup, and the click keeps time through a swung, humanised fill', () => {
    const source = {
      ...addPickup(960)(late),
      swing: { percent: 70, unit: 8 },
      humanise: { timingTicks: 30, velocity: 20 },
    };
    source.song[1] = { ...source.song[1], fillIn: { patternId: 'p2', lengthTicks: 960 } };
    const clicks = (click) => {
      const made = withClick(source, { kind: 'song' }, { countInBars: 1, click });
      return allNotes(made.project, timelineOf(made.project, made.scope))
        .filter(({ note }) => note === 33)
        .map(({ tick, velocity }) => [tick, velocity]);
    };
    const beats = (count) =>
      Array.from({ length: count }, (_, beat) => [beat * 960, beat % 4 === 0 ? 127 : 100]);
    expect(clicks(false)).toEqual(beats(7));
    expect(clicks(true)).toEqual(beats(24));
  });
});
