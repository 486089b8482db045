import { expect, it } from 'vitest';
import { doubleLength, layerPattern } from '../../../../src/music/edit/layer';
import { beat, heard, hitsOf, laneIn, namesOf } from './rows';

/** Pattern A with pattern B layered in. */
function layered(ours, theirs) {
  const source = beat(`pattern A\n${ours}\npattern B\n${theirs}`);
  return layerPattern(source.patterns[0].id, source.patterns[1])(source);
}

const doubled = (source) => doubleLength(source.patterns[0].id)(source);

it.each([
  ['the louder of two hits', 'kick |x-g-|', 'kick |g-XX|', '0 2v127 3v127'],
  ['steps that suit both', 'kick |-x|', 'kick |-X-|', '2v127 3'],
  ['a shorter pattern over and over', 'kick |x-|--|', 'kick |-X|', '0 1v127 3v127'],
  ['ours over and over under a longer one', 'kick |x-|', 'kick |--|-X|', '0 2 3v127'],
])('merges into one lane, with %s', (_, ours, theirs, hits) => {
  const both = layered(ours, theirs);
  expect([namesOf(both.drums), hitsOf(both, 'Kick')]).toEqual([['Kick'], hits]);
});

it('adds to the alternates as well', () => {
  const both = layered('kick |x---|\nkick on 2 |-x--|', 'kick |---X|');
  expect([hitsOf(both, 'Kick'), hitsOf(both, 'Kick', 0)]).toEqual(['0 3v127', '1 3v127']);
});

it.each([
  ['lengths', 'kick |x-------|', 'kick -x---', [0, 240, 1440, 1920, 2640]],
  ['swings', 'kick |-x------|', 'kick swing 75 |---x----|', [240, 840, 2160, 2760]],
  ['alternates', 'kick |x---|\nkick on 2 |-x--|', 'kick |--x-|\nkick on 2 |---x|', [0, 960, 2400, 3360]],
  ['counts of passes', 'kick |x-|--|', 'kick |-x[first]|', [0, 960, 3840]],
])('makes a twin where their %s cannot share a lane', (_, ours, theirs, ticks) => {
  const both = layered(ours, theirs);
  expect([namesOf(both.drums), heard(both, 'Kick', 2)]).toEqual([['Kick', 'Kick layer'], ticks]);
});

it('takes only the controllers that the pattern lacks', () => {
  const source = beat('kick |x|');
  const lane = (controller, value) => ({ controller, points: [{ tick: 0, value }] });
  const [pattern] = source.patterns;
  const edit = layerPattern(pattern.id, { ...pattern, controls: [lane(4, 2), lane(1, 2)] });
  expect(
    edit({ ...source, patterns: [{ ...pattern, controls: [lane(4, 1)] }] }).patterns[0].controls,
  ).toEqual([lane(4, 1), lane(1, 2)]);
});

it('doubles by copying, but leaves looping lanes and those that count passes to repeat', () => {
  const source = beat('hat x--\nsnare |x[2:2]-|\nkick |x--X[fill]|');
  const twice = doubled(source);
  expect([twice.patterns[0].lengthTicks, hitsOf(twice, 'Kick')]).toEqual([3840, '0 3v127 4 7v127']);
  expect(laneIn(twice, 'Closed hat')).toBe(laneIn(source, 'Closed hat'));
  expect(heard(twice, 'Snare')).toEqual([1920]);
});
