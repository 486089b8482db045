import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { printRow } from '../../../src/formats/ownText/printRow';
import { checkProject } from '../../../src/formats/project/projectFile';
import { setMeter, adaptedToMeter } from '../../../src/music/edit/adaptMeter';
import { inTurn, laneOf } from '../../../src/music/edit/change';
import { removeDrum, setDrumNote } from '../../../src/music/edit/drums';
import { eraseStep, paintStep } from '../../../src/music/edit/hits';
import { setLaneLength, setStepSize } from '../../../src/music/edit/lanes';
import { doubleLength, layerPattern } from '../../../src/music/edit/layer';
import { repeatIntoBars } from '../../../src/music/edit/repeatIntoBars';
import { recordedHit } from '../../../src/music/edit/recordedHit';
import { clear, copy, move, paste } from '../../../src/music/edit/region';
import { updatePattern } from '../../../src/music/edit/rows';
import { scalePattern, scaleRegion } from '../../../src/music/edit/scale';
import {
  euclideanSteps,
  fillEuclidean,
  joinTied,
  quantise,
  reverse,
  rotate,
} from '../../../src/music/edit/tools';
import { transpose } from '../../../src/music/edit/transpose';
import { UserError } from '../../../src/music/model/UserError';
import { removePattern } from '../../../src/music/song/patternUses';
import { withProjectAdded } from '../../../src/music/song/ranges';
import { scaleTempo } from '../../../src/music/song/tempo';
import { fraction } from '../../../src/music/time/fraction';
import { timelineOf } from '../../../src/music/time/timeline';
import { anyProject, meter, stepSize } from '../arbitraries';
import { cases } from '../cases';
import { plainNotes, project, ticksOf } from '../helpers';

const ref = (drumId = 'd1') => ({ patternId: 'p1', drumId });
const region = (fromTick = 0, toTick = Infinity, rows = [ref()]) => ({ rows, fromTick, toTick });
const cells = (source, drumId = 'd1') =>
  printRow(source.patterns[0], laneOf(source.patterns[0], drumId)).cells;

describe('tools', () => {
  it.each([
    ['rotate', 'X-x---g-', rotate(region(), 2), '|g-X-x---|'],
    ['rotate a part back', 'X-x---g-', rotate(region(0, 1920), -1), '|-x-X--g-|'],
    ['reverse', 'X[+10]-x-----', reverse(region()), '|-----x-X[-10]|'],
    ['Euclidean fill', 'XX------', fillEuclidean(region(), 3, 100), '|x--x--x-|'],
    ['quantise by half', 'x[+40]x[-400]------', quantise(region(), 50), '|x[+20; +40]-------|'],
    ['quantise fully', 'g[+40]X[-400]x[+300]-----', quantise(region(), 100), '|X[flam40]--x----|'],
    ['join ties', 'xxx-x[len100]x--', joinTied(region()), '|x[len1440]---x[len100]x--|'],
    ['clear', 'xxxxxxxx', clear(region(960, 2400)), '|xx---xxx|'],
    ['half time on a part', 'Xg--x--x', scaleRegion(region(0, 960), fraction(2)), '|X-g-x--x|'],
    ['double time on a part', 'Xg--x--x', scaleRegion(region(0, 960), fraction(1, 2)), '|Xg------x-----x-|'],
    ['move', 'Xg-x---x', move(region(0, 960), [ref()], 1440), '|---Xg--x|'],
  ])('%s', (_, before, edit, after) => expect(cells(edit(project(`snare |${before}|`)))).toBe(after));

  it('spreads any number of pulses evenly', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 40 }), fc.nat(40), (pulses, extra) => {
        const on = euclideanSteps(pulses, pulses + extra).flatMap((hit, step) => (hit ? [step] : []));
        const gaps = on.map((step, index) => (on[index + 1] ?? pulses + extra) - step);
        expect([on.length, on[0]]).toEqual([pulses, 0]);
        expect(Math.max(...gaps) - Math.min(...gaps)).toBeLessThanOrEqual(1);
      }),
    );
  });

  it('pastes triplets into a straight lane in time, and into an empty one as triplets', () => {
    const source = project('snare |xxx---------|\nkick |x---------------|\nclap |----------------|');
    const clip = copy(source, region(0, 960));
    expect(ticksOf(paste(clip, [ref('d2')], 960)(source), 36)).toEqual([0, 960, 1280, 1600]);
    expect(cells(paste(clip, [ref('d3')], 960)(source), 'd3')).toBe('|---xxx------|');
  });

  it('scales a pattern by any ratio, exactly', () => {
    const source = project('kick |x-xx|');
    expect(ticksOf(scalePattern('p1', fraction(1, 2))(source), 36)).toEqual([0, 960, 1440, 1920, 2880, 3360]);
    expect(ticksOf(scalePattern('p1', fraction(2))(source), 36)).toEqual([0, 3840, 5760]);
    expect(ticksOf(scalePattern('p1', fraction(5, 7))(source), 36)).toEqual([0, 1371, 2057, 2743]);
  });

  it('transposes whole lanes with their alternates, without one landing on another', () => {
    const moved = transpose(
      region(0, Infinity, [ref('d1'), ref('d2')]),
      2,
    )(project('36 |x---|\n36 on 2 |-x--|\n38 |--x-|'));
    expect([36, 38, 40].map((note) => ticksOf(moved, note, 2))).toEqual([[], [0, 4800], [1920, 5760]]);
    expect(() => transpose(region(), 100)(project('36 |x|'))).toThrow('note 136');
  });

  it('adapts to a meter bar by bar', () => {
    const adapt = (beats, unit) =>
      cells(
        updatePattern('p1', (pattern) => adaptedToMeter(pattern, { beats, unit }, { percent: 50, unit: 16 }))(
          project('snare |X-gx|5--x|'),
        ),
      );
    expect(adapt(3, 4)).toBe('|X-g|5--|');
    expect(adapt(5, 4)).toBe('|X-gxX|5--x5|');
    expect(adapt(7, 8)).toBe('|X---g-x|5-----x|');
  });

  it('scales a song’s tempos together, or not at all', () => {
    const source = project('tempo 100\npattern A\nkick |x|\nsong A\ntempo 600 at bar 1 beat 2');
    expect(scaleTempo(1.5)(source)).toMatchObject({ bpm: 150, tempos: [{ bpm: 900 }] });
    expect(() => scaleTempo(2)(source)).toThrow('1200');
  });
});

describe('layering', () => {
  it.each([
    ['two grids', 'kick |x-x-|', 'kick |-x-|', 1],
    ['alternates on one side', 'kick |x---|', 'kick |-x--|\nkick every 2 |--xx|', 1],
    ['alternates on both sides', 'kick |x---|\nkick on 3 |----|', 'kick |-x--|\nkick every 2 |--xx|', 2],
    ['a longer pattern', 'kick |x---|', 'kick |-x--|--x-|', 1],
    ['lanes of unrelated lengths', 'kick |x---|', 'kick 1/16 -x-----', 2],
  ])('plays both parts, with %s', (_, ours, theirs, drums) => {
    const source = project(`pattern A\n${ours}\npattern B\n${theirs}`);
    const apart = source.patterns.flatMap((pattern) =>
      ticksOf({ ...source, patterns: [pattern] }, 36, (8 * 3840) / pattern.lengthTicks),
    );
    const layered = layerPattern('p1', source.patterns[1])(source);
    expect(ticksOf(layered, 36, 8)).toEqual([...new Set(apart)].sort((a, b) => a - b));
    expect(layered.drums).toHaveLength(drums);
  });

  it('adds another project’s patterns and song, at its own tempo', () => {
    const [both] = withProjectAdded(
      project('pattern A\nkick |x|\nsong A'),
      project('tempo 90\npattern A\nclap |x|\nkick |-x|\npattern B\nsong A x2'),
    );
    expect(both.patterns.map(({ name }) => name)).toEqual(['A', 'A 2', 'B']);
    expect(ticksOf(checkProject(both), 36)).toEqual([0, 5760, 9600]);
    expect(both.tempos).toEqual([{ tick: 3840, bpm: 90 }]);
  });
});

describe('keeping hits', () => {
  it('brings back what a shorter lane, meter or pattern hid', () => {
    const source = project('kick |x-------------x-|---------------x|');
    for (const [shorten, restore] of [
      [setLaneLength(ref(), 3), setLaneLength(ref(), 32)],
      [setMeter('p1', { beats: 3, unit: 8 }), setMeter('p1', { beats: 4, unit: 4 })],
      [repeatIntoBars('p1', 1), repeatIntoBars('p1', 2)],
    ]) {
      expect(ticksOf(shorten(source), 36)).not.toContain(7440);
      expect(inTurn([shorten, clear(region(1, 2)), restore])(source)).toEqual(source);
    }
  });

  it('keeps every hit where it is heard when the step size changes', () => {
    const hits = fc.array(fc.constantFrom('-', 'x', 'g[+37]', 'X[-90]'), { minLength: 16, maxLength: 16 });
    fc.assert(
      fc.property(
        hits,
        fc.array(stepSize, { maxLength: 3 }),
        fc.constantFrom(50, 66),
        (row, sizes, swing) => {
          const source = project(`swing ${swing}\nsnare |${row.join('')}|`);
          expect(plainNotes(inTurn(sizes.map((size) => setStepSize(ref(), size)))(source), 2)).toEqual(
            plainNotes(source, 2),
          );
        },
      ),
    );
  });

  it('returns the same project when an edit changes nothing', () => {
    const source = project('kick |x---|');
    for (const edit of [
      paintStep(ref(), 0, 50),
      eraseStep(ref(), 1),
      quantise(region(), 100),
      repeatIntoBars('p1', 1),
      rotate(region(), 4),
    ])
      expect(edit(source)).toBe(source);
  });

  it('renames a drum with its note only while the name is the usual one', () => {
    const source = project('drum Boom note 36\nBoom |x|\nSnare |x|');
    expect(inTurn(source.drums.map((drum) => setDrumNote(drum, 42)))(source).drums).toMatchObject([
      { name: 'Boom', chokeGroup: 1 },
      { name: 'Closed hat' },
    ]);
  });

  it('records onto the nearest swung step, across the seam and into the alternate that is playing', () => {
    const source = project('swing 75\nkick |----------------|\nkick on 2 |----------------|');
    const at = (tick) =>
      recordedHit(
        source,
        timelineOf(source, { kind: 'pattern', patternId: 'p1', passes: 4 }),
        'd1',
        tick,
        90,
      );
    expect(at(370).hit).toEqual({ step: 1, velocity: 90, nudgeTicks: 10 });
    expect(at(3825)).toMatchObject({ hit: { step: 0, nudgeTicks: -15 }, slot: { ref: { alternate: 0 } } });
  });
});

it('any edits leave a valid project or are refused, and never touch the one they were given', () => {
  const part = fc
    .tuple(fc.nat(4000), fc.option(fc.integer({ min: 1, max: 4000 })))
    .map(([from, length]) => (length ? region(from, from + length) : region()));
  const ratio = fc.constantFrom(fraction(1, 2), fraction(2), fraction(2, 3), fraction(7, 5), fraction(40));
  const edit = fc.oneof(
    fc
      .tuple(part, fc.integer({ min: -5, max: 5 }))
      .chain(([where, by]) =>
        fc.constantFrom(
          rotate(where, by),
          reverse(where),
          joinTied(where),
          quantise(where, 50),
          transpose(where, by),
          move(where, [ref()], 700),
          fillEuclidean(where, 5, 90),
        ),
      ),
    fc
      .tuple(part, ratio)
      .chain(([where, by]) => fc.constantFrom(scaleRegion(where, by), scalePattern('p1', by))),
    stepSize.map((size) => setStepSize(ref(), size)),
    meter.chain((to) =>
      fc.constantFrom(
        setMeter('p1', to),
        updatePattern('p1', (pattern, { swing }) => adaptedToMeter(pattern, to, swing)),
      ),
    ),
    fc.constantFrom(doubleLength('p1'), removeDrum('d2'), removePattern('p2'), (source) =>
      layerPattern('p1', source.patterns.at(-1))(source),
    ),
  );
  fc.assert(
    fc.property(anyProject, fc.array(edit, { minLength: 1, maxLength: 5 }), (source, edits) => {
      const before = structuredClone(source);
      let current = source;
      for (const apply of edits) {
        try {
          current = apply(current);
        } catch (error) {
          expect(error).toBeInstanceOf(UserError);
        }
        expect(checkProject(current)).toEqual(current);
      }
      expect(source).toEqual(before);
    }),
    { numRuns: cases(400) },
  );
});
