import { afterAll, describe, expect, it } from 'vitest';
import { toggleCell } from '../../../src/actions/cells';
import { addEmptyPattern, patternInGrid } from '../../../src/actions/patterns';
import { goTo } from '../../../src/actions/play/songPlayback';
import { Take } from '../../../src/actions/play/Take';
import * as arranging from '../../../src/actions/song/arranging';
import { endWithSuitedFill } from '../../../src/actions/song/filling';
import { selectBars } from '../../../src/actions/song/selecting';
import { printNotation } from '../../../src/formats/ownText/print';
import { setMeter } from '../../../src/music/edit/adaptMeter';
import { laneOf } from '../../../src/music/edit/change';
import { drumOnNote, removeDrum } from '../../../src/music/edit/drums';
import { doubleLength } from '../../../src/music/edit/layer';
import { setStepSize } from '../../../src/music/edit/lanes';
import { createBackingTrack } from '../../../src/music/model/backing';
import { createSection } from '../../../src/music/model/create';
import { barNumbers, songTicks, spansOf } from '../../../src/music/song/bars';
import { barsOfId, reachedRanges } from '../../../src/music/song/barsAsPattern';
import { changesOf, setCrashAt } from '../../../src/music/song/fills';
import { patchPart } from '../../../src/music/song/parts';
import { removePattern, renamePattern } from '../../../src/music/song/patternUses';
import { deleteRange, duplicateRange, insertAt, moveRange } from '../../../src/music/song/ranges';
import { patchSection } from '../../../src/music/song/resize';
import { tempoAt } from '../../../src/music/song/tempo';
import { barsFrom } from '../../../src/music/time/timeline';
import { currentProject, edit, showProject, undo } from '../../../src/store/project';
import { currentRowRef } from '../../../src/store/selection';
import { setView, startView, useView } from '../../../src/store/view';
import { project, ticksOf } from '../helpers';
import { BAR, bars, heard } from './songs';

const [KICK, SNARE, CRASH, COWBELL] = [36, 38, 49, 56];
const THREE = { beats: 3, unit: 4 };
const PATTERNS = `pattern Verse
kick |x---|
pattern Chorus
snare |x---|
pattern Short 2/4
kick |xx|
pattern Long
kick |x---|-x--|--x-|---x|
`;
const song = (lines) => project(`${PATTERNS}${lines}`);
const beatsInBars = (source) =>
  [...barsFrom({ spans: spansOf(source) }, 0)].map(({ startTick, endTick }) => (endTick - startTick) / 960);
const partsOf = ({ parts }) => parts.map(({ tick, name }) => `${name} ${tick / BAR}`);

afterAll(startView());

function open(source, reach = 'bar') {
  showProject(source);
  setView({ reach });
}
const drumId = (note) => currentProject().drums.find((drum) => drum.note === note).id;
const toggle = (note, step) => toggleCell({ drumId: drumId(note), step });
const stepsShown = (note) => laneOf(patternInGrid(), drumId(note)).hits.map(({ step }) => step);

describe('the song’s axis', () => {
  it('splits nothing for a name, a crash or a tempo', () => {
    const marked = patchPart(2 * BAR, { name: 'Lift' })(setCrashAt(BAR, true)(song('song Verse x4')));
    expect([marked.song.length, partsOf(marked), marked.crashes]).toEqual([1, ['Verse 0', 'Lift 2'], [BAR]]);
  });

  it('is all said in the text, which keeps a pattern from naming a part', () => {
    const source = song('song Verse x4\n+part "Lift" at bar 3\n+crash at bar 2 beat 3\nsong Chorus +unnamed');
    expect([partsOf(source), source.crashes]).toEqual([['Verse 0', 'Lift 2'], [BAR + 1920]]);
    expect(project(printNotation(source))).toEqual(source);
  });

  it('keeps a crash on its bar when the pattern changes its meter or its length', () => {
    const source = song('song Long\n+crash at bar 3');
    const [inThree, doubled] = [setMeter('p4', THREE)(source), doubleLength('p4')(source)];
    expect([beatsInBars(inThree), ticksOf(inThree, CRASH)]).toEqual([[3, 3, 3, 3], [2 * 2880]]);
    expect([barNumbers(doubled).max, ticksOf(doubled, CRASH)]).toEqual([8, [2 * BAR]]);
  });

  it('keeps the bars of a section that starts in mid-pattern when that is resized', () => {
    const source = song('song Long +skip 1 bar +cut 1 bar');
    expect(beatsInBars(setMeter('p4', THREE)(source))).toEqual([3, 3]);
    expect(heard(doubleLength('p4')(source))).toEqual(heard(source));
  });

  it('keeps each hit on its bar and beat in another meter', () =>
    expect(ticksOf(setMeter('p4', THREE)(song('song Long')), KICK)).toEqual([0, 2880 + 960, 5760 + 1920]));

  it('gains no part from a bar put inside one', () => {
    const longer = insertAt(2 * BAR, createSection('p3'))(song('song Verse x4, Chorus x4'));
    expect([partsOf(longer), changesOf(longer)]).toEqual([['Verse 0', 'Chorus 4.5'], [4.5 * BAR]]);
  });

  it('keeps the name and the crash of a part that loses its first bar', () => {
    const left = deleteRange(bars(5))(song('song Verse x4, Chorus x4 +crash'));
    expect([partsOf(left), left.crashes]).toEqual([['Verse 0', 'Chorus 4'], [4 * BAR]]);
  });

  it('takes a part along with its bars, and goes on with the one that it lands in', () => {
    const moved = moveRange(bars(5, 6), 2 * BAR)(song('song Verse x4, Chorus x2'));
    expect(partsOf(moved)).toEqual(['Verse 0', 'Chorus 2', 'Verse 4']);
  });

  it('leaves the name behind when only a part’s opening is copied', () =>
    expect(partsOf(duplicateRange(bars(1))(song('song Verse x4')))).toEqual(['Verse 0']));

  it('keeps later tempos and bar numbers when a pattern is deleted', () => {
    const source = song('tempo 90\n+pickup\nsong Short, Verse x4\ntempo 160 at bar 2\nsong Chorus x2');
    expect(tempoAt(removePattern('p1')(source), BAR / 2)).toBe(160);
    expect(barNumbers(removePattern('p3')(source))).toEqual({ min: 1, max: 6 });
  });

  it('drops a tempo mark whose bar is gone from the end, and keeps one that later bars need', () => {
    const source = song('song Verse x4\ntempo 100 at bar 4\nsong Chorus x4\ntempo 60 at bar 4');
    const shorter = patchSection(1, { repeats: 2 })(patchSection(0, { repeats: 2 })(source));
    expect(shorter.tempos).toEqual([{ tick: 2 * BAR, bpm: 100 }]);
  });

  it('renames a part with its pattern, until parts are named by hand', () => {
    expect(partsOf(renamePattern('p1', 'Intro')(song('song Verse')))).toEqual(['Intro 0']);
    expect(partsOf(renamePattern('p1', 'Intro')(song('song Verse as "Top"')))).toEqual(['Top 0']);
  });

  it('ends a bar of 2/4 with a whole bar of fill', async () => {
    open(song('song Short'));
    await endWithSuitedFill();
    expect(currentProject().song[0].fillIn.lengthTicks).toBe(BAR / 2);
  });
});

describe('ids', () => {
  it('are not used again, so pasted bars bring their own notes and drums', () => {
    open(song('song Verse, Chorus'));
    selectBars(bars(2));
    arranging.copyBars();
    edit(removePattern('p4'));
    edit(removePattern('p2'));
    edit(removeDrum(drumId(SNARE)));
    addEmptyPattern();
    edit((now) => drumOnNote(now, COWBELL)[0]);
    expect([currentProject().patterns.at(-1).id, drumId(COWBELL)]).toEqual(['p5', 'd3']);
    arranging.pasteBars();
    expect([ticksOf(currentProject(), SNARE), ticksOf(currentProject(), COWBELL)]).toEqual([[BAR], []]);
  });

  it('are not used again after an undo', () => {
    open(song('song Verse'));
    edit((now) => drumOnNote(now, COWBELL)[0]);
    undo();
    edit((now) => drumOnNote(now, CRASH)[0]);
    expect(drumId(CRASH)).toBe('d4');
  });
});

describe('the grid in a song', () => {
  it('shows the bar that plays, with its fill and its crash', () => {
    open(song('song Long x2 +fill Chorus (1 bar)\n+crash at bar 8'));
    goTo(2 * BAR);
    expect([patternInGrid().lengthTicks, stepsShown(KICK)]).toEqual([BAR, [2]]);
    goTo(7 * BAR);
    expect([stepsShown(KICK), stepsShown(SNARE), stepsShown(CRASH)]).toEqual([[], [0], [0]]);
  });

  it.each([
    ['bar', [1.25], [bars(2)]],
    ['repeats', [1.25, 5.25], [bars(2), bars(6)]],
  ])('with the reach %s, changes the bars that it lights', (reach, snares, lit) => {
    open(song('song Long x2'), reach);
    goTo(BAR);
    expect(reachedRanges(currentProject(), barsOfId(useView.getState().barsId))).toEqual(lit);
    toggle(SNARE, 4);
    expect(ticksOf(currentProject(), SNARE)).toEqual(snares.map((bar) => bar * BAR));
  });

  it('changes one of several selected bars', () => {
    open(song('song Verse x4'));
    selectBars(bars(1, 4));
    toggle(SNARE, 4);
    toggle(KICK, 8);
    expect([ticksOf(currentProject(), SNARE), ticksOf(currentProject(), KICK)]).toEqual([
      [960],
      [0, BAR, 3 * BAR],
    ]);
  });

  it('changes the meter of one bar, and keeps its notes and the selection', () => {
    open(song('song Long x2'));
    selectBars(bars(2));
    edit(setMeter(patternInGrid().id, { beats: 2, unit: 4 }));
    expect(beatsInBars(currentProject())).toEqual([4, 2, 4, 4, 4, 4, 4, 4]);
    expect(ticksOf(currentProject(), KICK).slice(0, 3)).toEqual([0, BAR + 960, 1.5 * BAR + 1920]);
    expect(useView.getState().selectedBars).toEqual({ fromTick: BAR, toTick: 1.5 * BAR });
  });

  it.each([
    ['bar', [BAR + 960]],
    ['repeats', [960, BAR + 960, 2 * BAR + 960]],
  ])('records with the reach %s, in one step to undo', (reach, snares) => {
    open(song('song Verse x3'), reach);
    new Take().record({ spans: spansOf(currentProject()) }, drumId(SNARE), BAR + 960, 100);
    expect(ticksOf(currentProject(), SNARE)).toEqual(snares);
    undo();
    expect([ticksOf(currentProject(), SNARE), currentProject().song.length]).toEqual([[], 1]);
  });

  it('erases a crash from the axis, and leaves the pattern shared', () => {
    open(song('song Verse x2 +crash'), 'repeats');
    toggle(CRASH, 0);
    expect([currentProject().crashes, currentProject().song.length]).toEqual([[], 1]);
  });

  it('changes one step of a short lane in this bar alone', () => {
    open(project('pattern A\nkick 1/4 x--\nsnare |----|\nsong A x3'));
    goTo(BAR);
    toggle(KICK, 2);
    expect(ticksOf(currentProject(), KICK)).toEqual([0, 2880, 8640]);
  });

  it('draws on finer steps than the pattern has', () => {
    open(song('song Verse x2'), 'repeats');
    edit(setStepSize(currentRowRef(drumId(KICK)), { num: 1, den: 3 }));
    toggle(KICK, 1);
    expect(ticksOf(currentProject(), KICK)).toEqual([0, 320, BAR, BAR + 320]);
  });
});

describe('with a backing track', () => {
  const backing = [createBackingTrack({ id: 'a', name: 'Demo', kind: 'audio', seconds: 12 })];
  const source = { ...song('song Verse x4\ntempo 100 at bar 3\nsong Chorus x2'), backing };

  it.each([
    ['deleting leaves rests', deleteRange(bars(2, 3)), [0, 3], [4, 5]],
    ['a duplicate writes over what follows', duplicateRange(bars(4)), [0, 1, 2, 3, 4], [5]],
    ['moved bars write over others', moveRange(bars(5), 0), [1, 2, 3], [0, 5]],
    ['fewer repeats leave rests', patchSection(0, { repeats: 2 }), [0, 1], [4, 5]],
    ['more repeats write over what follows', patchSection(0, { repeats: 5 }), [0, 1, 2, 3, 4], [5]],
    ['a longer pattern fills the same bars', doubleLength('p1'), [0, 1, 2, 3], [4, 5]],
  ])('%s, and the tempo map and the parts stay', (_, change, kicks, snares) => {
    const next = change(source);
    const inBars = (note) => ticksOf(next, note).map((tick) => tick / BAR);
    expect([inBars(KICK), inBars(SNARE)]).toEqual([kicks, snares]);
    expect([songTicks(next), next.tempos, next.parts]).toEqual([6 * BAR, source.tempos, source.parts]);
  });

  it('deleting the pattern of the rests leaves other rests', () => {
    const rested = deleteRange(bars(2))(source);
    expect(heard(removePattern(rested.patterns.at(-1).id)(rested))).toEqual(heard(rested));
  });

  it.each([setMeter('p1', THREE), insertAt(BAR, createSection('p3'))])(
    'the bar lines cannot be moved',
    (change) => expect(() => change(source)).toThrow('against the backing track'),
  );
});
