import { expect, it } from 'vitest';
import {
  drumOnNote,
  moveDrum,
  patchDrum,
  removeDrum,
  setDrumNote,
  withDrum,
} from '../../../../src/music/edit/drums';
import { beat, drumOf, hitsOf, namesOf } from './rows';

const source = beat('pattern A\nhat |x-|\nsnare |-x|\nkick |xx|\npattern B\nsnare |x|');
const [hat, snare, kick] = source.drums;

it('adds a drum in a drummer’s order under a new id, unless its note has one', () => {
  const [grown, crash] = drumOnNote(source, 49);
  expect([namesOf(grown.drums), crash.id]).toEqual([['Crash', 'Closed hat', 'Snare', 'Kick'], 'd4']);
  expect(withDrum(source, snare)[0].drums.map(({ id }) => id)).toEqual([hat.id, snare.id, 'd4', kick.id]);
  expect(drumOnNote(source, 38)).toEqual([source, snare]);
});

it('adds the 128th drum and no more', () => {
  const [full] = withDrum({ ...source, drums: Array(127).fill(kick) }, kick);
  expect(() => withDrum(full, kick)).toThrow('128 drums at most');
});

it('patches one drum', () => {
  expect(patchDrum(snare.id, { muted: true })(source).drums).toEqual([hat, { ...snare, muted: true }, kick]);
  expect(patchDrum(snare.id, { muted: false })(source)).toBe(source);
});

it.each([
  [{}, ['Crash', 0]],
  [{ name: 'Mine' }, ['Mine', 0]],
  [{ chokeGroup: 5 }, ['Crash', 5]],
  [{ soundKey: 42 }, ['Closed hat', 1]],
  [{ sample: { id: 'a' } }, ['Closed hat', 1]],
])('lets only what the user never set follow the note: %j', (own, [name, chokeGroup]) => {
  const before = patchDrum(hat.id, own)(source);
  expect(setDrumNote(before.drums[0], 49)(before).drums[0]).toMatchObject({ note: 49, name, chokeGroup });
});

it('removes a drum with its lanes and controls, and nothing else', () => {
  const controls = [
    { controller: 'pressure', drumId: snare.id, points: [] },
    { controller: 4, points: [] },
  ];
  const patterns = source.patterns.map((pattern, index) => ({
    ...pattern,
    controls: controls.slice(0, 2 - index),
  }));
  const edited = removeDrum(snare.id)({ ...source, patterns });
  expect(edited.patterns.map(({ lanes, controls }) => [lanes.length, controls])).toEqual([
    [2, [controls[1]]],
    [0, undefined],
  ]);
  expect([drumOf(edited, 'Snare'), hitsOf(edited, 'Kick')]).toEqual([undefined, '0 1']);
});

it('moves a drum, but not off the ends', () => {
  expect(namesOf(moveDrum(0, 2)(source).drums)).toEqual(namesOf([snare, kick, hat]));
  expect(namesOf(moveDrum(2, 0)(source).drums)).toEqual(namesOf([kick, hat, snare]));
  for (const [from, to] of [
    [0, -1],
    [0, 3],
    [3, 0],
    [1, 1],
  ])
    expect(moveDrum(from, to)(source)).toBe(source);
});
