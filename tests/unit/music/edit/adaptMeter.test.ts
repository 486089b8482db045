import { expect, it } from 'vitest';
import { adaptedToMeter } from '../../../../src/music/edit/adaptMeter';
import { beat, heard, hitsOf, laneIn } from './rows';

function adapted(rows, beats, unit) {
  const source = beat(rows);
  return { ...source, patterns: [adaptedToMeter(source.patterns[0], { beats, unit }, source.swing)] };
}

it('cuts the tail off each bar of a shorter meter', () => {
  const shorter = adapted('kick |x----xx-|-X----x-|', 3, 8);
  expect([hitsOf(shorter, 'Kick'), shorter.patterns[0].lengthTicks]).toEqual(['0 5 7v127', 2880]);
});

it('repeats the opening of each bar of a longer one, in alternates too', () => {
  const longer = adapted('kick |xX--x---|\nkick on 2 |---g-g--|', 3, 4);
  expect([hitsOf(longer, 'Kick'), hitsOf(longer, 'Kick', 0)]).toEqual([
    '0 1v127 4 8 9v127',
    '3v40 5v40 11v40',
  ]);
});

it('takes finer steps where a bar line would fall inside one', () => {
  const shorter = adapted('kick |xx|x-|', 3, 8);
  expect([hitsOf(shorter, 'Kick'), heard(shorter, 'Kick')]).toEqual(['0 2 3', [0, 960, 1440]]);
  expect(laneIn(adapted('kick |xx|', 3, 8), 'Kick').stepSize).toEqual({ num: 1, den: 1 });
});

it('leaves a lane with a length of its own as it is', () => {
  const rows = 'hat |xx|\nkick x--x-';
  expect(laneIn(adapted(rows, 3, 4), 'Kick')).toEqual(laneIn(beat(rows), 'Kick'));
});

it('treats controls as it does hits', () => {
  const [pattern] = beat('kick |x|x|').patterns;
  const controls = [{ controller: 4, points: [{ tick: 2020, value: 9 }] }];
  const longer = adaptedToMeter({ ...pattern, controls }, { beats: 3, unit: 4 }, { percent: 50, unit: 16 });
  expect(longer.controls[0].points.map(({ tick }) => tick)).toEqual([2980, 4900]);
});

it('leaves a pattern that has the meter already as it is, grouping and all', () => {
  const [pattern] = beat('meter 3+2/8\nkick |xxxxx|').patterns;
  expect(adaptedToMeter(pattern, { beats: 5, unit: 8 }, { percent: 50, unit: 16 })).toBe(pattern);
});
