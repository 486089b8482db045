import { expect, it } from 'vitest';
import {
  euclideanSteps,
  fillEuclidean,
  joinTied,
  quantise,
  quantiseEverything,
  reverse,
  rotate,
} from '../../../../src/music/edit/tools';
import { patchRegion } from '../../../../src/music/edit/region';
import { beat, hitsOf, laneIn, regionOf, written } from './rows';

const source = beat('kick |x-X[+20]--g-x|');
const part = regionOf(source, ['Kick'], 480, 1440);

it.each([
  ['patches', patchRegion(part, ({ velocity }) => ({ velocity: velocity - 1 })), '0 2v126+20 5v39 7'],
  ['turns right', rotate(part, 1), '0 2v40 3v127+20 7'],
  ['turns left', rotate(part, -1), '0 4v40 5v127+20 7'],
  ['reverses, nudges too', reverse(part), '0 2v40 5v127-20 7'],
  ['spreads pulses', fillEuclidean(part, 2, 64), '0 2v64 4v64 7'],
])('%s inside the region only', (_, edit, hits) => expect(hitsOf(edit(source), 'Kick')).toBe(hits));

it.each([
  [3, 8, 0, 'x--x--x-'],
  [3, 8, 2, 'x-x--x--'],
  [0, 3, 0, '---'],
  [3, 3, 0, 'xxx'],
])('spreads %i pulses over %i steps from step %i', (pulses, steps, rotation, cells) => {
  expect(
    euclideanSteps(pulses, steps, rotation)
      .map((on) => (on ? 'x' : '-'))
      .join(''),
  ).toBe(cells);
});

it.each([
  [100, '0 3v127'],
  [50, '0+20 3v40-20 3v127 7+220'],
])('quantises by %i%% towards the nearest step of the lane', (percent, hits) => {
  const loose = beat('kick |x[+40]-g[+200]X---x[+200]|');
  expect(hitsOf(quantise(regionOf(loose, ['Kick']), percent)(loose), 'Kick')).toBe(hits);
});

it('does not bring an early downbeat round to the start in a song, where another bar follows', () => {
  const loose = beat('pattern A\nkick |x[+40]-g[+200]X---x[+200]|\nsong A');
  expect(hitsOf(quantise(regionOf(loose, ['Kick']), 100)(loose), 'Kick')).toBe('0 3v127 7+240');
});

it('quantises every pattern and alternate, and leaves a tight project be', () => {
  const tight = quantiseEverything(100)(
    beat('pattern A\nkick |x-|\nkick on 2 |-x[+9]|\npattern B\nkick |x[-9]-|'),
  );
  expect([hitsOf(tight, 'Kick', 0), written(laneIn(tight, 'Kick', 1).hits)]).toEqual(['1', '0']);
  expect(quantiseEverything(100)(tight)).toBe(tight);
});

it('joins each chain of tied hits into one long hit', () => {
  const tied = beat('kick |xx[+10 len470]-x-x[len239]x-|');
  const { hits } = laneIn(joinTied(regionOf(tied, ['Kick']))(tied), 'Kick');
  expect(hits.map(({ step, lengthTicks }) => [step, lengthTicks])).toEqual([
    [0, 960],
    [5, 239],
    [6, undefined],
  ]);
});

it('quantises an early hit to a nudge of 0, which JSON keeps as it is, and not to -0', () => {
  const source = beat('kick |-x[-30]------|');
  expect(quantiseEverything(100)(source).patterns[0].lanes[0].hits[0].nudgeTicks).toBe(0);
});
