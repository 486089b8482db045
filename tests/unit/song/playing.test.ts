import { afterAll, describe, expect, it } from 'vitest';
import { currentPlan } from '../../../src/actions/play/startPlayer';
import { notesBetween } from '../../../src/music/notes/notesBetween';
import { moveBarLines } from '../../../src/music/song/barLines';
import { joinSections } from '../../../src/music/song/joinSections';
import { deleteRange, duplicateRange, moveRange } from '../../../src/music/song/ranges';
import { patchSection } from '../../../src/music/song/resize';
import { splitAt } from '../../../src/music/song/split';
import { continuedTimeline, startingTimeline } from '../../../src/playback/schedule/plan';
import { currentProject, edit, showProject, undo } from '../../../src/store/project';
import { setView, startView, useView } from '../../../src/store/view';
import { project } from '../helpers';
import { BAR, bars } from './songs';

/** One note in the middle of each bar, which says what bar it is: a, b b, then c d e f, and g. */
const SONG = project(`
pattern A\nkick |-x|
pattern B\nsnare |-x|
pattern C\nclap |-x|--|--|--|\nhat |--|-x|--|--|\nride |--|--|-x|--|\ncrash |--|--|--|-x|
pattern G\ncowbell |-x|
song A, B x2, C, G`);
const LETTERS = { 36: 'a', 38: 'b', 39: 'c', 42: 'd', 51: 'e', 49: 'f', 56: 'g' };

afterAll(startView());

/** Plays from the top, does each thing a quarter of the way into its bar of playback, and spells out ten bars. */
function played(view, ...events) {
  showProject(SONG);
  setView(view);
  let timeline = startingTimeline(SONG, currentPlan(SONG), 0);
  let letters = '';
  for (let bar = 1; bar <= 10; bar++) {
    for (const [, act] of events.filter(([at]) => at === bar)) {
      act();
      timeline = continuedTimeline(
        timeline,
        currentProject(),
        currentPlan(currentProject()),
        (bar - 0.75) * BAR,
      );
    }
    const notes = notesBetween(currentProject(), timeline, (bar - 1) * BAR, bar * BAR);
    letters += notes.map(({ note, tick }) => (tick % BAR === BAR / 2 ? LETTERS[note] : '!')).join('') || '.';
  }
  return letters;
}

const editing = (bar, change) => [bar, () => edit(change)];
const viewing = (bar, view) => [bar, () => setView(view)];

describe('a song that is playing', () => {
  it.each([
    ['nothing is done', [], 'abbcdefg..'],
    ['an earlier section is deleted', [editing(5, deleteRange(bars(2, 3)))], 'abbcdefg..'],
    ['an earlier section is duplicated', [editing(5, duplicateRange(bars(1)))], 'abbcdefg..'],
    ['the start of its own section is deleted', [editing(6, deleteRange(bars(4, 5)))], 'abbcdefg..'],
    [
      'its section is split behind it, and that is undone',
      [editing(6, splitAt(4 * BAR)), [7, undo]],
      'abbcdefg..',
    ],
    ['its section is joined to the one before', [editing(5, joinSections(bars(2, 7)))], 'abbcdefg..'],
    ['its section is moved to the top', [editing(5, moveRange(bars(4, 7), 0))], 'abbcdefabb'],
    ['a later section is deleted', [editing(2, deleteRange(bars(4, 7)))], 'abbg......'],
    ['its own section is deleted', [editing(5, deleteRange(bars(4, 7)))], 'abbcdg....'],
    [
      'its section, and then an earlier one, is deleted',
      [editing(5, deleteRange(bars(4, 7))), editing(5, deleteRange(bars(1)))],
      'abbcdg....',
    ],
    [
      'its section is deleted and brought back',
      [editing(5, deleteRange(bars(4, 7))), [5, undo]],
      'abbcdefg..',
    ],
    [
      'the last section is deleted under it',
      [editing(8, deleteRange(bars(8))), editing(8, deleteRange(bars(1)))],
      'abbcdefg..',
    ],
    ['its repeat is taken away', [editing(3, patchSection(1, { repeats: 1 }))], 'abbcdefg..'],
    ['a loop is set behind it', [viewing(5, { loopedBars: bars(1, 2) })], 'abbcdababa'],
    ['a pattern is chosen', [viewing(5, { mode: 'pattern', patternId: 'p1' })], 'abbcdefaaa'],
    [
      'a pattern is chosen and then the song again',
      [viewing(5, { mode: 'pattern' }), viewing(6, { mode: 'song' })],
      'abbcdefg..',
    ],
  ])('goes on in time when %s', (_, events, letters) => expect(played({}, ...events)).toBe(letters));

  it('starts at the end of a pattern that was playing by itself', () =>
    expect(
      played(
        { mode: 'pattern', patternId: 'p4' },
        viewing(2, { mode: 'song' }),
        editing(2, duplicateRange(bars(8))),
      ),
    ).toBe('ggabbcdefg'));
});

describe('a loop of bars inside a section', () => {
  it.each([
    ['nothing is done', [], 'abbcdedede'],
    ['an earlier section is deleted', [editing(7, deleteRange(bars(2, 3)))], 'abbcdedede'],
    [
      'an earlier section is duplicated, and that is undone',
      [editing(6, duplicateRange(bars(1, 3))), [8, undo]],
      'abbcdedede',
    ],
    ['the bar before it is deleted', [editing(7, deleteRange(bars(4)))], 'abbcdedede'],
    ['it is split in two', [editing(7, splitAt(5 * BAR))], 'abbcdedede'],
    ['one of its bars is duplicated', [editing(7, duplicateRange(bars(5)))], 'abbcdedded'],
    ['one of its bars is moved away', [editing(7, moveRange(bars(6), 8 * BAR))], 'abbcdedddd'],
    ['it is let go', [viewing(7, { loopedBars: undefined })], 'abbcdedefg'],
    ['all its bars are deleted', [editing(7, deleteRange(bars(5, 6)))], 'abbcdedfg.'],
  ])('stays on its music when %s', (_, events, letters) =>
    expect(played({ loopedBars: bars(5, 6) }, ...events)).toBe(letters),
  );
});

it('a loop of the whole song takes in what is added at either end', () =>
  expect(
    played(
      { loopedBars: { fromTick: 0, toTick: Infinity } },
      editing(2, duplicateRange(bars(8))),
      editing(3, duplicateRange(bars(2), 0)),
    ),
  ).toBe('abbcdefggb'));

it('the place, the selection and the bars to export follow their music', () => {
  showProject(SONG);
  setView({ placeTick: 5 * BAR, selectedBars: bars(2, 3), exportBars: bars(8) });
  edit(deleteRange(bars(1)));
  edit(patchSection(0, { repeats: 4 }));
  expect(useView.getState()).toMatchObject({
    placeTick: 6 * BAR,
    selectedBars: bars(1, 4),
    exportBars: bars(9),
  });
  edit(deleteRange(bars(7, 9)));
  expect(useView.getState()).toMatchObject({ placeTick: 0, selectedBars: bars(1, 4), exportBars: undefined });
  edit(moveBarLines(960));
  expect(useView.getState().selectedBars).toEqual({ fromTick: 960, toTick: 960 + 4 * BAR });
});
