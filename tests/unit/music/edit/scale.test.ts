import { expect, it } from 'vitest';
import { scalePattern, scaleRegion } from '../../../../src/music/edit/scale';
import { beat, heard, hitsOf, laneIn, regionOf } from './rows';

const source = beat('snare |----x---|\nkick |x--x[+20 len100]----|');
const { id } = source.patterns[0];

it.each([
  [{ num: 2, den: 1 }, 3840, [0, 1480], 200],
  [{ num: 1, den: 2 }, 1920, [0, 370, 960, 1330], 50],
  [{ num: 3, den: 2 }, 3840, [0, 1110, 2880], 150],
])(
  'scales a pattern by %j, to whole bars that its lanes repeat to fill',
  (ratio, lengthTicks, ticks, noteTicks) => {
    const scaled = scalePattern(id, ratio)(source);
    expect([scaled.patterns[0].lengthTicks, heard(scaled, 'Kick')]).toEqual([lengthTicks, ticks]);
    expect(laneIn(scaled, 'Kick').hits[1].lengthTicks).toBe(noteTicks);
  },
);

it('scales controls and alternates with it', () => {
  const varied = beat('kick |x-|\nkick on 2 |-x[+20]|');
  varied.patterns[0].controls = [{ controller: 4, points: [{ tick: 480, value: 9 }] }];
  const scaled = scalePattern(id, { num: 1, den: 2 })(varied);
  expect([scaled.patterns[0].controls[0].points.map(({ tick }) => tick), hitsOf(scaled, 'Kick', 0)]).toEqual([
    [240, 1200],
    '1+10',
  ]);
});

it('scales a whole lane, and not the pattern or its other lanes', () => {
  const scaled = scaleRegion(regionOf(source, ['Snare']), { num: 1, den: 2 })(source);
  expect([heard(scaled, 'Snare'), heard(scaled, 'Kick')]).toEqual([
    [480, 1440],
    [0, 740],
  ]);
});

it.each([
  [{ num: 1, den: 2 }, '0 4 5v127 8v40 14', 8],
  [{ num: 2, den: 1 }, '0 2 4v127 7', 4],
])('scales a part by %j from its start, on finer steps only if it must', (ratio, hits, den) => {
  const run = beat('kick |x-xXg--x|');
  const scaled = scaleRegion(regionOf(run, ['Kick'], 480, 960), ratio)(run);
  expect([hitsOf(scaled, 'Kick'), laneIn(scaled, 'Kick').stepSize.den]).toEqual([hits, den]);
});
