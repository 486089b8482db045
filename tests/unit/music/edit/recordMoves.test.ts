import { expect, it } from 'vitest';
import { recordMoves } from '../../../../src/music/edit/recordMoves';
import { timelineOf } from '../../../../src/music/time/timeline';
import { beat } from './rows';

const source = beat('pattern A\nkick |x-|\npattern B\nkick |x-|\nsong A x2, B');
source.patterns[0].controls = [
  { controller: 4, points: [0, 500, 1800, 1920].map((tick) => ({ tick, value: 1 })) },
];
const timeline = timelineOf(source, { kind: 'song' });

const pointsAfter = (move) =>
  recordMoves([{ timeline, controller: 4, value: 9, ...move }])(source).patterns.map(({ controls = [] }) =>
    controls
      .map(({ points }) => points.map(({ tick, value }) => (value === 9 ? `(${tick})` : tick)).join(' '))
      .join(' | '),
  );

it.each([
  ['replaces a point on its own tick', { sinceTick: 500, tick: 500 }, ['0 (500) 1800 1920', '']],
  ['wipes what it passed since the move before', { sinceTick: 0, tick: 600 }, ['0 (600) 1800 1920', '']],
  ['wipes round the end, but no idle point', { sinceTick: 1700, tick: 2020 }, ['(100) 500 1920', '']],
  ['goes into the pattern that is playing', { sinceTick: 3800, tick: 3840 }, ['0 500 1800 1920', '(0)']],
  [
    'starts a lane for another controller',
    { controller: 1, sinceTick: 5, tick: 5 },
    ['0 500 1800 1920 | (5)', ''],
  ],
  ['is dropped when its drum has gone', { drumId: 'gone', sinceTick: 5, tick: 5 }, ['0 500 1800 1920', '']],
])('a move %s', (_, move, points) => expect(pointsAfter(move)).toEqual(points));
