import { describe, expect, it } from 'vitest';
import { parseNotation } from '../../../src/formats/ownText/parse';
import { inTurn } from '../../../src/music/edit/change';
import {
  addControlLane,
  controlLockPatch,
  drawControl,
  removeControlLane,
  routeControlLane,
  soundLockPatch,
} from '../../../src/music/edit/controls';
import { groupsOf, parseGroups } from '../../../src/music/edit/grouping';
import { wholePattern } from '../../../src/music/edit/region';
import { repeatIntoBars } from '../../../src/music/edit/repeatIntoBars';
import { alternateSticking } from '../../../src/music/edit/alternateSticking';
import { createHit } from '../../../src/music/model/create';
import { notesBetween } from '../../../src/music/notes/notesBetween';
import { timelineOf } from '../../../src/music/time/timeline';

const project = (text) => parseNotation(text).project;
const stepsOf = ({ patterns }) => patterns[0].lanes.map(({ hits }) => hits.map(({ step }) => step));

describe('controller lanes', () => {
  const pedal = { controller: 4 };
  const drawn = project('hat |xxxx|\n+control 4: 1.1=10 1.2=20 1.2+100=30 1.3=40');
  const secondBeat = { fromTick: 960, toTick: 1920 };
  const valuesOf = ({ patterns }) => patterns[0].controls[0].points.map(({ tick, value }) => [tick, value]);

  it('draws one point in place of those in a stretch, and erases only those', () => {
    expect(valuesOf(drawControl('p1', pedal, secondBeat, 0)(drawn))).toEqual([
      [0, 10],
      [960, 0],
      [1920, 40],
    ]);
    expect(valuesOf(drawControl('p1', pedal, secondBeat, undefined)(drawn))).toEqual([
      [0, 10],
      [1920, 40],
    ]);
  });

  it('leaves nothing to undo when nothing changes', () => {
    expect(drawControl('p1', pedal, { fromTick: 0, toTick: 240 }, 10)(drawn)).toBe(drawn);
    expect(drawControl('p1', { controller: 5 }, secondBeat, 10)(drawn)).toBe(drawn);
    expect(addControlLane('p1', pedal)(drawn)).toBe(drawn);
  });

  it('removes the lane named, and the list with the last', () => {
    const hats = { controller: 4, drumId: 'd1' };
    const both = addControlLane('p1', hats)(drawn);
    expect(removeControlLane('p1', pedal)(both).patterns[0].controls).toEqual([{ ...hats, points: [] }]);
    expect(removeControlLane('p1', pedal)(drawn).patterns[0]).not.toHaveProperty('controls');
  });

  it('sends a lane with a drum, but never onto another lane', () => {
    expect(routeControlLane('p1', pedal, 'd1')(drawn).patterns[0].controls).toMatchObject([{ drumId: 'd1' }]);
    const both = addControlLane('p1', { controller: 4, drumId: 'd1' })(drawn);
    expect(() => routeControlLane('p1', pedal, 'd1')(both)).toThrow(/already a lane/);
  });
});

it('locks and frees one setting of a hit, and leaves its others', () => {
  const hit = createHit(0, { controlLocks: [{ controller: 74, value: 1 }], soundLocks: { pan: 1 } });
  expect(controlLockPatch(hit, 20, 0).controlLocks).toEqual([
    { controller: 20, value: 0 },
    { controller: 74, value: 1 },
  ]);
  expect(controlLockPatch(hit, 74, undefined)).toStrictEqual({ controlLocks: undefined });
  expect(soundLockPatch(hit, 'decay', 0)).toEqual({ soundLocks: { pan: 1, decay: 0 } });
  expect(soundLockPatch(hit, 'pan', undefined)).toStrictEqual({ soundLocks: undefined });
});

it.each([
  ['snare |xxx-x---|', ['RLRL']],
  ['snare |x[L]xx-|', ['LRL']],
  ['snare |xxx-----|\n45 |---xxx--|\nkick |x-----xx|', ['RLR', 'LRL', '']],
  ['hat |x-x-|\nsnare |--x-|', ['RR', 'L']],
  ['kick |xxxx|', ['RLRL']],
])('alternates hands in %j', (text, hands) => {
  const before = project(text);
  const { lanes } = alternateSticking(wholePattern(before.patterns[0]))(before).patterns[0];
  expect(lanes.map(({ hits }) => hits.map(({ sticking }) => sticking).join(''))).toEqual(hands);
});

it('reads the groups of a meter, and says what is wrong with them', () => {
  expect(groupsOf({ beats: 7, unit: 8 })).toEqual([2, 2, 3]);
  for (const text of ['3+2+2', '3 + 2 + 2', '3 2 2', '322']) expect(parseGroups(text, 7)).toEqual([3, 2, 2]);
  expect([parseGroups('11', 11), parseGroups('', 7)]).toEqual([[11], undefined]);
  expect(() => parseGroups('3+3', 7)).toThrow('3+3 makes 6, and the bar has 7 beats.');
  for (const text of ['7+0', 'three', '3.5+3.5']) expect(() => parseGroups(text, 7)).toThrow(/as numbers/);
});

describe('adding bars', () => {
  const bars = (...counts) => inTurn(counts.map((count) => repeatIntoBars('p1', count)));

  it('repeats the hits and the controllers', () => {
    const longer = bars(2)(project('kick |x--x|\n+control 4: 1.2=90'));
    expect(stepsOf(longer)).toEqual([[0, 3, 4, 7]]);
    expect(longer.patterns[0].controls[0].points.map(({ tick }) => tick)).toEqual([960, 4800]);
  });

  it('carries a two-bar phrase on, one bar at a time', () => {
    expect(stepsOf(bars(3, 4)(project('kick |x---|-x--|')))).toEqual([[0, 5, 8, 13]]);
  });

  it('brings hidden bars back as they were', () => {
    expect(stepsOf(bars(1, 2)(project('kick |x---|----|\nsnare |----|-x--|')))).toEqual([[0], [5]]);
  });

  it('plays what it played before, with conditions, alternates and lanes of their own length', () => {
    const before = project('kick |x-x[1:2]-|\nsnare |-x-x|\nsnare every 4 |xxxx|\nhat x--\nride |xxx|');
    const played = (given, passes) =>
      notesBetween(given, timelineOf(given, { kind: 'pattern', patternId: 'p1', passes }), 0, 4 * 3840).map(
        ({ tick, note }) => [tick, note],
      );
    expect(played(bars(2)(before), 2)).toEqual(played(before, 4));
  });
});
