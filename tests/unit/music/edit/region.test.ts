import { expect, it } from 'vitest';
import {
  clear,
  copy,
  hitsIn,
  lift,
  isWholeLanes,
  move,
  paste,
  wholePattern,
} from '../../../../src/music/edit/region';
import { beat, hitsOf, laneIn, refOf, regionOf, written } from './rows';

const source = beat('snare |g-g-g-g-|\nkick |xX-x---x|');
const [snare, kick] = ['Snare', 'Kick'].map((name) => refOf(source, name));
const middle = regionOf(source, ['Kick'], 240, 960);
const both = (edited) => [hitsOf(edited, 'Snare'), hitsOf(edited, 'Kick')];

it('holds the steps that begin in it, and no hidden one', () => {
  expect(written(hitsIn(source, regionOf(source, ['Kick'], 1, 720)))).toBe('1v127');
  const short = beat('kick 1/16 length 3 x-xx');
  expect(hitsOf(lift(regionOf(short, ['Kick']))(short), 'Kick')).toBe('3');
  expect(hitsOf(clear(regionOf(short, ['Kick'], 240))(short), 'Kick')).toBe('0 3');
  expect(hitsOf(clear(regionOf(short, ['Kick']))(short), 'Kick')).toBe('');
  expect(
    [
      [0, Infinity],
      [1, Infinity],
      [0, 1920],
    ].map(([fromTick, toTick]) => isWholeLanes({ fromTick, toTick })),
  ).toEqual([true, false, false]);
});

it('takes in the alternates of a whole pattern', () => {
  const varied = beat('kick |x-|\nkick on 2 |-x|');
  expect(written(hitsIn(varied, wholePattern(varied.patterns[0])))).toBe('0 1');
});

it('clears only itself', () => expect(both(clear(middle)(source))).toEqual([hitsOf(source, 'Snare'), '0 7']));

it('is copied no further than its row goes', () => {
  expect([middle, regionOf(source, ['Kick'], 480)].map((region) => copy(source, region).lengthTicks)).toEqual(
    [720, 1440],
  );
});

it('is pasted in place of what was there, in as many rows as it has', () => {
  expect(both(paste(copy(source, middle), [snare, kick], 720)(source))).toEqual([
    '0v40 2v40 3v127 5 6v40',
    '0 1v127 3 7',
  ]);
});

it('is moved on top of what is there', () => {
  expect(both(move(middle, [snare], 720)(source))).toEqual(['0v40 2v40 3v127 4v40 5 6v40', '0 7']);
  expect(hitsOf(move(middle, [kick], 480)(source), 'Kick')).toBe('0 2v127 4 7');
});

it('keeps its time in a lane of other steps, and gives an empty lane its own', () => {
  const mixed = beat('hat |-xx---|\nsnare |-------x|\nkick |--------|');
  const into = (name) =>
    paste(copy(mixed, regionOf(mixed, ['Closed hat'], 0, 960)), [refOf(mixed, name)], 0)(mixed);
  expect(hitsOf(into('Snare'), 'Snare')).toBe('1+80 3-80 7');
  expect([hitsOf(into('Kick'), 'Kick'), laneIn(into('Kick'), 'Kick').stepSize]).toEqual([
    '1 2',
    { num: 1, den: 3 },
  ]);
});
