import { expect, it } from 'vitest';
import {
  addHit,
  eraseStep,
  mergedHits,
  paintStep,
  patchHits,
  placedAt,
  removeHit,
} from '../../../../src/music/edit/hits';
import { createHit, SIXTEENTH } from '../../../../src/music/model/create';
import { beat, hitsOf, laneIn, refOf, written } from './rows';

const source = beat('kick |x---x[v60 -40; v110]---|\nkick on 2 |-x------|');
const ref = refOf(source, 'Kick');

it.each([
  ['paints an empty step', paintStep(ref, 2, 40), '0 2v40 4v60-40 4v110'],
  ['adds beside a hit, in order', addHit(ref, createHit(0, { nudgeTicks: -5 })), '0-5 0 4v60-40 4v110'],
  ['erases every hit on a step', eraseStep(ref, 4), '0'],
  ['removes one hit of two', removeHit(ref, laneIn(source, 'Kick').hits[1]), '0 4v110'],
  [
    'patches chosen hits',
    patchHits(ref, ({ step }) => (step ? undefined : { velocity: 9 })),
    '0v9 4v60-40 4v110',
  ],
])('%s', (_, edit, hits) =>
  expect([hitsOf(edit(source), 'Kick'), hitsOf(edit(source), 'Kick', 0)]).toEqual([hits, '1']),
);

it('paints an alternate and not its lane', () => {
  const edited = paintStep(refOf(source, 'Kick', 0), 7, 100)(source);
  expect([hitsOf(edited, 'Kick'), hitsOf(edited, 'Kick', 0)]).toEqual([hitsOf(source, 'Kick'), '1 7']);
});

it('changes nothing by painting a full step or erasing an empty one', () => {
  expect(paintStep(ref, 0, 40)(source)).toBe(source);
  expect(eraseStep(ref, 1)(source)).toBe(source);
});

it('places a hit on the nearest step that exists, with the rest as its nudge', () => {
  const hit = createHit(9, { nudgeTicks: 5 });
  expect(written([590, 610, -200, 1000].map((tick) => placedAt(hit, tick, SIXTEENTH, 4)))).toBe(
    '2+115 3-105 0-195 3+285',
  );
});

it('merges to the louder hit, only where place and condition are the same', () => {
  const ours = [createHit(0), createHit(1), createHit(2), createHit(3, { chancePercent: 50 })];
  const theirs = [
    { velocity: 120 },
    { velocity: 40, nudgeTicks: 1 },
    { velocity: 40, condition: 'fill' },
    {},
  ];
  const merged = mergedHits(
    ours,
    theirs.map((detail, step) => createHit(step, detail)),
  );
  expect([written(merged), merged.at(-1).chancePercent]).toEqual(['0v120 1 1v40+1 2 2v40 3', 50]);
});
