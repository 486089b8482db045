import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseProjectFile, printProjectFile } from '../../../src/formats/project/projectFile';
import { CLICK_DRUM_ID } from '../../../src/music/model/create';
import { UserError } from '../../../src/music/model/UserError';
import { allNotes } from '../../../src/music/notes/allNotes';
import { moveBarLines } from '../../../src/music/song/barLines';
import { barAt, barNumbers, barStart, songTicks, spanHolding } from '../../../src/music/song/bars';
import { layerAt, layersIn } from '../../../src/music/song/barsAsPattern';
import { carriedRange } from '../../../src/music/song/carry';
import { ownPatternAt } from '../../../src/music/song/editBars';
import { setCrashAt } from '../../../src/music/song/fills';
import { joinSections } from '../../../src/music/song/joinSections';
import { partAt } from '../../../src/music/song/parts';
import { deleteRange, duplicateRange, moveRange } from '../../../src/music/song/ranges';
import { splitAround } from '../../../src/music/song/split';
import { withClick } from '../../../src/music/song/withClick';
import { barsFrom, songSpans, timelineOf } from '../../../src/music/time/timeline';
import { project as parsed } from '../helpers';
import { anySong, anySongAndBarLines, contents, heard } from './songs';

const numRuns = 60;
const forAny = (arbitrary, check) =>
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { numRuns },
  );
const range = (fromTick, toTick) => ({ fromTick, toTick });
const steady = (project) => ({ ...project, humanise: { timingTicks: 0, velocity: 0 } });

/** A ramp that is cut in two rounds its steps afresh. */
function expectSame(actual, expected) {
  expect({ ...actual, tempos: actual.tempos.length }).toEqual({
    ...expected,
    tempos: expected.tempos.length,
  });
  expect(
    Math.max(0, ...actual.tempos.map((bpm, index) => Math.abs(bpm - expected.tempos[index]))),
  ).toBeLessThan(0.005);
}

function expectSound(project) {
  expect(new Set(project.song.map(({ id }) => id)).size).toBe(project.song.length);
  expect(heard(parseProjectFile(printProjectFile(project)))).toEqual(heard(project));
}

describe('in any song', () => {
  it('bar numbers count the bars that the metronome does', () =>
    forAny(anySong, (project) => {
      const all = [...barsFrom(timelineOf(project, { kind: 'song' }), 0)];
      const min = project.pickup ? 0 : 1;
      expect(barNumbers(project)).toEqual({ min, max: min + all.length - 1 });
      expect(all.map((_, index) => barStart(project, min + index))).toEqual(
        all.map(({ startTick }) => startTick),
      );
      expect(all.map(({ endTick }) => barAt(project, endTick - 1))).toEqual(
        all.map((_, index) => min + index),
      );
    }));

  it('a split keeps every note, control, tempo and bar number', () =>
    forAny(anySongAndBarLines, ([project, from, to]) => {
      const split = splitAround(range(from, to))(project);
      expect(spanHolding(split, from).startTick).toBe(from);
      expect(spanHolding(split, to - 1).endTick).toBe(to);
      expect(contents(split)).toEqual(contents(project));
      expect(barNumbers(split)).toEqual(barNumbers(project));
      expectSound(split);
    }));

  it('giving a pass its own pattern changes nothing that is heard, and the copy plays nowhere else', () =>
    forAny(anySongAndBarLines, ([project, from]) => {
      const own = ownPatternAt(from)(project);
      expect(contents(own)).toEqual(contents(project));
      const { id, lengthTicks } = layerAt(own, from).pattern;
      const places = layersIn(own, range(0, Infinity)).filter(({ pattern }) => pattern.id === id);
      expect(places).toHaveLength(1);
      expect(places[0].toTick - places[0].fromTick).toBeLessThanOrEqual(lengthTicks);
    }));

  it('deleting bars leaves the others as they were', () =>
    forAny(anySongAndBarLines, ([project, from, to]) => {
      const left = deleteRange(range(from, to))(project);
      expect(songTicks(left)).toBe(songTicks(project) - (to - from));
      expectSame(contents(left, range(0, from)), contents(project, range(0, from)));
      // A part that loses its opening keeps its crash.
      const partTick = partAt(project, to)?.tick;
      const movesCrash = partTick >= from && project.crashes.includes(partTick);
      expectSame(
        contents(left, range(from, songTicks(left))),
        contents(movesCrash ? setCrashAt(to, true)(project) : project, range(to, songTicks(project))),
      );
      expectSound(left);
    }));

  it('moved bars take their notes, controls and tempos along, and a loop with them', () =>
    forAny(anySongAndBarLines, ([project, from, to, target]) => {
      const moved = moveRange(range(from, to), target)(project);
      const landed = range(target - (to - from), target);
      expectSame(contents(moved, landed), contents(project, range(from, to)));
      expectSame(contents(moved, range(from, landed.fromTick)), contents(project, range(to, target)));
      expectSame(
        contents(moved, range(target, songTicks(project))),
        contents(project, range(target, songTicks(project))),
      );
      expect(carriedRange(songSpans(project), songSpans(moved), range(from, to))).toEqual(landed);
      expect(carriedRange(songSpans(moved), songSpans(project), landed)).toEqual(range(from, to));
      expectSound(moved);
    }));

  it('a duplicate differs from its bars by its luck alone, and disturbs no others', () =>
    forAny(anySongAndBarLines, ([project, from, to]) => {
      const longer = duplicateRange(range(from, to))(project);
      const copy = range(to, 2 * to - from);
      expectSame(contents(longer, range(0, to)), contents(project, range(0, to)));
      expectSame(
        contents(longer, range(copy.toTick, songTicks(longer))),
        contents(project, range(to, songTicks(project))),
      );
      const luckless = (source) => ({
        ...source,
        song: source.song.map((section) => ({ ...section, luck: undefined })),
      });
      expectSame(contents(luckless(longer), copy), contents(luckless(project), range(from, to)));
      const lucks = longer.song.map(({ luck }) => luck);
      expect(lucks.filter((luck) => luck === spanHolding(longer, to).section.luck)).toHaveLength(1);
      expectSound(longer);
    }));

  it('joining keeps what plays, or is refused', () => {
    let joins = 0;
    forAny(anySongAndBarLines, ([source, from, to]) => {
      const project = splitAround(range(from, to))(steady(source));
      try {
        const joined = joinSections(range(0, songTicks(project)))(project);
        expect(joined.song).toHaveLength(1);
        expect(contents(joined)).toEqual(contents(project));
        expectSound(joined);
        joins++;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
      }
    });
    expect(joins).toBeGreaterThan(numRuns / 10);
  });

  it('moving the bar lines leaves the notes, controls and tempos where they are', () =>
    forAny(fc.tuple(anySong, fc.constantFrom(240, 960, 1920, -240, -960)), ([source, shiftTicks]) => {
      const project = steady(source);
      fc.pre(barNumbers(project).max >= 2 && songTicks(project) > 1920);
      const moved = moveBarLines(shiftTicks)(project);
      // The song's end has moved too, and with it any note that was pushed against it.
      const endTick = Math.min(songTicks(project), songTicks(moved)) - 1;
      const before = (words) => words.filter((note) => parseInt(note) < endTick);
      const [was, is] = [contents(project), contents(moved)];
      expect(before(is.notes)).toEqual(before(was.notes));
      expect(is.controls).toEqual(was.controls);
      expect(is.tempos.slice(0, endTick / 240)).toEqual(was.tempos.slice(0, endTick / 240));
      expectSound(moved);
    }));

  it('a click falls on the felt beats of any range, and changes none of its notes', () =>
    forAny(anySongAndBarLines, ([project, from, to]) => {
      const clicked = withClick(
        project,
        { kind: 'range', ...range(from, to) },
        { countInBars: 0, click: true },
      );
      const music = { ...clicked.project, drums: project.drums };
      expect(contents(music)).toEqual(contents(project, range(from, to)));
      const timeline = timelineOf(clicked.project, clicked.scope);
      const clicks = allNotes(clicked.project, timeline).filter(({ drum }) => drum.id === CLICK_DRUM_ID);
      const downbeats = clicks.filter(({ velocity }) => velocity === 127).map(({ tick }) => tick);
      const barLines = [...barsFrom(timeline, 0)].map(({ startTick }) => startTick);
      expect(barLines).toEqual(expect.arrayContaining(downbeats));
      const original = timelineOf(project, { kind: 'range', ...range(from, to) });
      expect(barLines).toEqual([...barsFrom(original, 0)].map(({ startTick }) => startTick));
      expect(clicks.every(({ tick, velocity }) => tick % 240 === 0 && velocity >= 100)).toBe(true);
    }));
});

it.each([
  ['a fill', 'A x2 +fill B (2 beats), A'],
  ['a crash', 'A x2, A +crash'],
  ['a last repeat that is a fill', 'A x2 fill, A'],
])('joining a pattern to itself keeps %s between the two', (_, song) => {
  const source = parsed(`pattern A\nkick |x-x[fill]-|\ncrash |----|\npattern B\nsnare |xxxx|\nsong ${song}`);
  expect(contents(joinSections(range(0, songTicks(source)))(source))).toEqual(contents(source));
});
