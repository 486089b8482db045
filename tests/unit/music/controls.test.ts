import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { controlsBetween, controlsInForce } from '../../../src/music/notes/controlsBetween';
import { defaultScope, endTickOf, timelineOf } from '../../../src/music/time/timeline';
import { anyProject } from '../arbitraries';
import { notesOf, project } from '../helpers';

const plain = (controls) => controls.map(({ tick, controller, value }) => [tick, controller, value]);
const timeline = (source) => timelineOf(source, defaultScope(source));
const controlsOf = (text) => plain(controlsBetween(project(text), timeline(project(text)), 0, 100_000));

describe('control lanes', () => {
  it('come round with their pattern, and points past its end stay idle', () => {
    expect(controlsOf('pattern A\nhat |x|\n+control 4: 1.1=90 1.3+10=0 2.1=5\nsong A x2')).toEqual([
      [0, 4, 90],
      [1930, 4, 0],
      [3840, 4, 90],
      [5770, 4, 0],
    ]);
  });

  it('are muted with their drum', () => {
    expect(controlsOf('drum crash mute\ncrash |x|\n+pressure crash: 1.2=127\n+control 4: 1.1=1')).toEqual([
      [0, 4, 1],
    ]);
  });

  it('give each note the pedal that is in force, from earlier sections too', () => {
    const source = project(
      'pattern A\nhat |xxxx|\n+control 4: 1.2=20 1.4+1=99\npattern B\nhat |x-x[cc4=7]-|\nsong A, B',
    );
    expect(notesOf(source).map(({ pedal }) => pedal)).toEqual([undefined, 20, 20, 20, 99, 7]);
  });

  it('are sent as they stand for a start in mid-song, but for pressure', () => {
    const source = project(
      'pattern A\nhat |x|\n+control 4: 1.1=1 1.4=2\n+control 7: 1.2=3\n+pressure hat: 1.1=9\npattern B\nhat |x|\n+control 7: 1.2=4 1.4=5\nsong A, B x3',
    );
    expect(plain(controlsInForce(source, timeline(source), 7680 + 1920))).toEqual([
      [9600, 4, 2],
      [9600, 7, 4],
    ]);
    expect(controlsInForce(source, timeline(source), 0)).toEqual([]);
  });
});

describe('a lock', () => {
  it('goes back at the drum’s next hit, to the lane’s value or else to the middle', () => {
    expect(controlsOf('snare |x[cc20=5]x[cc20=6]x-|\nkick |xxxxxxxx|')).toEqual([
      [0, 20, 5],
      [960, 20, 6],
      [1920, 20, 64],
    ]);
    expect(controlsOf('snare |-x[cc20=5]x-|\n+control 20: 1.1=100')).toEqual([
      [0, 20, 100],
      [960, 20, 5],
      [1920, 20, 100],
    ]);
  });

  it('goes back after four quarters at most, and before the end', () => {
    expect(controlsOf('snare |x[cc20=5]|-|-|').at(-1)).toEqual([3840, 20, 64]);
    expect(controlsOf('snare |-x[cc20=5]|').at(-1)).toEqual([3839, 20, 64]);
  });
});

it('any split of a window gives the same controls', () => {
  fc.assert(
    fc.property(anyProject, fc.nat(), (source, pick) => {
      const played = timeline(source);
      const [split, end] = [pick % endTickOf(played), endTickOf(played) + 1];
      const between = (from, to) => plain(controlsBetween(source, played, from, to));
      expect([...between(0, split), ...between(split, end)]).toEqual(between(0, end));
    }),
  );
});
