import { describe, expect, it } from 'vitest';
import { printNotation } from '../../../src/formats/ownText/print';
import { withText } from '../../../src/formats/ownText/withText';
import { parseProjectFile, printProjectFile } from '../../../src/formats/project/projectFile';
import { anotherTake, editedBars, steer, writeDrums } from '../../../src/music/drummer/write';
import { paintStep, updateHits } from '../../../src/music/edit/hits';
import { starterProject } from '../../../src/music/model/starter';
import { idOfBars } from '../../../src/music/song/barsAsPattern';
import { deleteRange, moveRange } from '../../../src/music/song/ranges';
import { project } from '../helpers';
import { barsOf, drafted, ticksOn, TOMS } from './songs';

const BAR = 3840;
const CHORUS_TICK = 12 * BAR;
const song = drafted('rock');
const steered = (change, source = song, session = {}) => steer(CHORUS_TICK, () => change, session)(source);
const chorusOf = (source) => barsOf(source).slice(12, 20);
const outsideChorus = (source) => barsOf(source).toSpliced(12, 8);
const editedOf = (source) => editedBars(source).map(({ startTick }) => startTick / BAR);
const rowIn = (bar, drumId) => ({
  patternId: idOfBars({ fromTick: bar * BAR, toTick: (bar + 1) * BAR, reach: 'bar' }),
  drumId,
});
const snareId = song.drums.find(({ note }) => note === 38).id;

describe('steering', () => {
  it.each([
    ['loudPercent', (bars) => Math.max(...bars[1].map(({ velocity }) => velocity))],
    ['busyPercent', (bars) => bars.flat().length],
    ['fillsPercent', (bars) => bars.filter((bar) => ticksOn(bar, [51, 53, 49]).length < 8).length],
  ])('%s changes its part one way, and no other part', (amount, measure) => {
    const [least, middle, most] = [0, 50, 100].map((percent) => steered({ [amount]: percent }));
    expect(measure(chorusOf(least))).toBeLessThan(measure(chorusOf(middle)));
    expect(measure(chorusOf(middle))).toBeLessThan(measure(chorusOf(most)));
    expect(outsideChorus(most)).toEqual(outsideChorus(song));
  });

  it.each([
    ['hats', [42, 46]],
    ['ride', [51, 53]],
    ['toms', TOMS],
    ['crash', [57]],
  ])('the right hand keeps time on the %s', (hand, keys) => {
    expect(ticksOn(chorusOf(steered({ hand }))[2], keys)).toEqual(
      expect.arrayContaining([0, 960, 1920, 2880]),
    );
  });

  it('leaves no patterns behind, and keeps their ids', () => {
    const again = anotherTake(undefined, {})(anotherTake(CHORUS_TICK, {})(steered({ hand: 'toms' })));
    expect(again.patterns.map(({ id, name }) => [id, name])).toEqual(
      song.patterns.map(({ id, name }) => [id, name]),
    );
    expect(drafted('rock', { form: 'verse 8' }, song).patterns.map(({ name }) => name)).toEqual([
      'Pattern 1',
      'Verse',
    ]);
  });

  it('another take is another groove', () => {
    const taken = anotherTake(CHORUS_TICK, {})(song);
    expect(ticksOn(chorusOf(taken)[0], [36])).not.toEqual(ticksOn(chorusOf(song)[0], [36]));
    expect(outsideChorus(taken)).toEqual(outsideChorus(song));
  });
});

describe('a bar that was edited by hand', () => {
  const edited = paintStep(rowIn(13, snareId), 1, 90)(song);

  it.each([
    ['steering', (source) => steered({ busyPercent: 5 }, source)],
    ['another take', anotherTake(undefined, {})],
    ['another style and form', (source) => drafted('funk', { form: 'verse 8' }, source)],
  ])('is kept through %s, twice', (_, change) => {
    const result = change(change(edited));
    expect(barsOf(result)[13]).toEqual(barsOf(edited)[13]);
    expect(barsOf(result)[12]).not.toEqual(barsOf(edited)[12]);
    expect(editedOf(result)).toEqual([13]);
  });

  it('is written over on request', () => {
    const result = steered({}, edited, { overwrite: true });
    expect(barsOf(result)).toEqual(barsOf(song));
    expect(editedOf(result)).toEqual([]);
  });

  it('may be an empty one', () => {
    const emptied = song.drums.reduce((next, { id }) => updateHits(rowIn(14, id), () => [])(next), song);
    expect(barsOf(anotherTake(undefined, {})(emptied))[14]).toEqual([]);
  });

  it('is still known after bars are moved or deleted, or the kit and swing changed', () => {
    expect(editedOf(deleteRange({ fromTick: 0, toTick: BAR })(edited))).toEqual([12]);
    expect(editedOf(moveRange({ fromTick: 20 * BAR, toTick: 28 * BAR }, 36 * BAR)(edited))).toEqual([13]);
    const drums = edited.drums.map((drum) => ({ ...drum, muted: true }));
    expect(editedOf({ ...edited, drums, swing: { percent: 66, unit: 8 }, seed: 9 })).toEqual([13]);
  });

  it('is still known, with the steering, after the text and after a file', () => {
    const grown = steered(
      { hand: 'toms', take: 3 },
      paintStep(rowIn(13, snareId), 1, 90)(writeDrums({ beatPatternId: 'p1' })(starterProject())),
    );
    for (const copy of [
      project(printNotation(grown)),
      withText(grown, printNotation(grown)),
      parseProjectFile(printProjectFile(grown)),
    ]) {
      expect([copy.drummer, copy.parts]).toEqual([grown.drummer, grown.parts]);
      expect(editedOf(copy)).toEqual([13]);
    }
  });
});

it('in a song made by hand, writes the empty bars and keeps the rest, with their swing', () => {
  const own = project(
    'swing 60\npattern A\nkick |x-x-|\npattern B\nsnare |xxx-|\npattern Gap\nkick |----|\nsong A x2, Gap x4, B x2',
  );
  const written = writeDrums({ style: 'metal' })(own);
  expect(barsOf(written).toSpliced(2, 4)).toEqual(barsOf(own).toSpliced(2, 4));
  expect(barsOf(written)[3].length).toBeGreaterThan(8);
  expect([written.swing, written.kit]).toEqual([own.swing, own.kit]);
});

it('replaces a beat that only repeats through the song, and keeps its pattern', () => {
  const loop = project('pattern A\nkick |x-x-|\nsong A x16');
  const written = writeDrums({ style: 'rock' })(loop);
  expect(editedOf(written)).toEqual([]);
  expect(written.patterns[0]).toEqual(loop.patterns[0]);
});
