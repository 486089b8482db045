import { expect, it } from 'vitest';
import { transpose } from '../../../../src/music/edit/transpose';
import { wholePattern } from '../../../../src/music/edit/region';
import { beat, heard, hitsOf, namesOf, refOf, regionOf } from './rows';

const source = beat('snare |----x---|\nkick |x-X-----|\nkick on 2 |-------g|');

it('moves part of a lane onto the drum so many notes away', () => {
  const moved = transpose(regionOf(source, ['Kick'], 480, 720), 2)(source);
  expect([hitsOf(moved, 'Snare'), hitsOf(moved, 'Kick'), hitsOf(moved, 'Kick', 0)]).toEqual([
    '2v127 4',
    '0',
    '7v40',
  ]);
});

it('moves a whole pattern with alternates as alternates, and adds the drums that it lacks', () => {
  const moved = transpose(wholePattern(source.patterns[0]), 2)(source);
  const added = moved.drums.find(({ note }) => note === 40).name;
  expect([hitsOf(moved, 'Snare'), hitsOf(moved, 'Snare', 0), hitsOf(moved, added)]).toEqual([
    '0 2v127',
    '7v40',
    '4',
  ]);
  expect(heard(moved, 'Kick', 2)).toEqual([]);
});

it('adds no drum for a row with nothing to move', () => {
  expect(namesOf(transpose(regionOf(source, ['Snare'], 0, 480), 5)(source).drums)).toEqual(['Snare', 'Kick']);
  expect(transpose(regionOf(source, ['Snare']), 0)(source)).toBe(source);
});

it('refuses a note out of range, and an alternate without its lane', () => {
  expect(() => transpose(regionOf(source, ['Kick']), -37)(source)).toThrow('note -1');
  const alternate = { rows: [refOf(source, 'Kick', 0)], fromTick: 0, toTick: Infinity };
  expect(() => transpose(alternate, 2)(source)).toThrow('in an alternate of Kick');
});
