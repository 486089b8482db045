import { expect, it } from 'vitest';
import { eraseStep } from '../../../src/music/edit/hits';
import { project } from '../helpers';
import { rig } from './rig';

const lane = (controller, points, drumId?) => ({
  controller,
  drumId,
  points: points.map(([tick, value]) => ({ tick, value })),
});

/** `lanes` holds each pattern's control lanes. */
function withControls(text, ...lanes) {
  const source = project(text);
  return { ...source, patterns: source.patterns.map((pattern, at) => ({ ...pattern, controls: lanes[at] })) };
}

function withLock(text, controls?) {
  const source = withControls(text, controls);
  source.patterns[0].lanes[0].hits[0].controlLocks = [{ controller: 20, value: 99 }];
  return source;
}

const got = (played) =>
  played
    .arrived()
    .filter(({ bytes }) => bytes[0] >> 4 !== 8)
    .map(({ bytes, ms }) => [...bytes, Math.round(ms)]);

it('sends a lock before its note, in place of the lane’s value, and goes back before the next', () => {
  const played = rig(withLock('kick |xx--|', [lane(20, [[0, 30]])]));
  played.runTo(600);
  expect(got(played)).toEqual([
    [0xb9, 20, 99, -2],
    [0x99, 36, 100, 0],
    [0xb9, 20, 30, 498],
    [0x99, 36, 100, 500],
  ]);
});

it('puts a lock back on Stop, after the note that is on its way', () => {
  const played = rig(withLock('kick |x---|', [lane(20, [[0, 30]])]));
  played.transport.stop();
  expect(got(played)).toEqual([
    [0xb9, 20, 99, -2],
    [0x99, 36, 100, 0],
    [0xb9, 20, 30, 2],
  ]);
});

it('puts a lock back when its hit is erased, but not for any other edit', () => {
  const played = rig(withLock('kick |x---|', [lane(20, [[0, 30]])]));
  played.runTo(100);
  played.change({});
  played.runTo(200);
  played.edit(eraseStep({ patternId: 'p1', drumId: 'd1' }, 0));
  expect(got(played).slice(2)).toEqual([[0xb9, 20, 30, 200]]);
});

it('lets go of a grabbed cymbal on Stop', () => {
  const played = rig(
    withControls('crash |x---|', [
      lane(
        'pressure',
        [
          [480, 127],
          [3000, 0],
        ],
        'd1',
      ),
    ]),
  );
  played.runTo(400);
  played.transport.stop();
  expect(got(played).slice(1)).toEqual([
    [0xa9, 49, 127, 248],
    [0xa9, 49, 0, 400],
  ]);
});

it('sends the values in force at a start in mid-song, and again on each lap of a loop', () => {
  const song = 'pattern A 1/4\nkick |x|\npattern B 2/4\nkick |x|\nsong A, B';
  const source = withControls(song, [lane(20, [[100, 11]]), lane(21, [[0, 5]])], [lane(20, [[960, 77]])]);
  const played = rig(source, { plan: { kind: 'song', loop: { fromTick: 960, toTick: 2880 } } }, 960);
  played.runTo(1100);
  expect(got(played).filter(([, controller]) => controller !== 21)).toEqual([
    [0xb9, 20, 11, -2],
    [0x99, 36, 100, 0],
    [0xb9, 20, 77, 498],
    [0xb9, 20, 11, 998],
    [0x99, 36, 100, 1000],
  ]);
  expect(got(played).filter(([, controller]) => controller === 21)).toEqual([[0xb9, 21, 5, -2]]);
});

it('makes up for the values that a freeze skipped', () => {
  const played = rig(withControls('kick |x---|', [lane(20, [[960, 77]])]));
  played.freezeTo(900);
  played.runTo(920);
  expect(got(played).at(-1)).toEqual([0xb9, 20, 77, 920]);
});

it('keeps a dense sweep in order and on time, and ends on its last value', () => {
  const sweep = Array.from({ length: 1017 }, (_, tick) => [tick, tick >> 3]);
  const played = rig(withControls('kick |----|', [lane(20, sweep)]));
  played.runTo(1000);
  const values = got(played).map(([, , value]) => value);
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect(got(played).at(-1)).toEqual([0xb9, 20, 127, expect.closeTo(528, -0.7)]);
});
