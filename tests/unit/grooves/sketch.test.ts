import { describe, expect, it } from 'vitest';
import { parseNotation } from '../../../src/formats/ownText/parse';
import { sketchOfBand } from '../../../src/grooves/bandSketch';
import { BUILT_IN_GROOVES } from '../../../src/grooves/builtIn';
import { searchGrooves } from '../../../src/grooves/search';
import { sketchOfTaps } from '../../../src/grooves/tapped';
import { bandOfParts } from '../../../src/music/drummer/band';
import { roll } from '../../../src/music/notes/dice';

const meter = { beats: 4, unit: 4 };
const ticksIn = (row) => [...row].flatMap((cell, step) => (cell === 'x' ? (step * 3840) / row.length : []));
const sketchOf = (kick, snare) => ({
  meter,
  stepTicks: 3840 / kick.length,
  kick: ticksIn(kick),
  snare: ticksIn(snare),
});

describe('a drawn rhythm', () => {
  it.each([
    ['x...x...x...x...', '....x.......x...', /house|disco|floor|techno/i],
    ['........x.......', '........x.......', /one drop/i],
    ['x...x...x...x...', '...x..x....x..x.', /dembow|highlife/i],
  ])('%s over %s finds its kind', (kick, snare, name) => {
    const [best] = searchGrooves(BUILT_IN_GROOVES, { sketch: sketchOf(kick, snare) });
    expect(`${best.genre} ${best.name}`).toMatch(name);
  });

  it('keeps to the other filters, and ranks nothing while it is empty', () => {
    const found = searchGrooves(BUILT_IN_GROOVES, { genre: 'funk', sketch: sketchOf('x...', '.x.x') });
    expect(new Set(found.map(({ genre }) => genre))).toEqual(new Set(['funk']));
    expect(searchGrooves(BUILT_IN_GROOVES, { sketch: sketchOf('....', '....') })).toEqual(BUILT_IN_GROOVES);
  });
});

describe('taps', () => {
  it.each([
    ['x.......x.x.....', '....x.......x...', 92],
    ['x.....x...x.....', '....x.......x...', 140],
    ['x..x..x...x..x..', '....x..x....x...', 84],
    ['x.....x...x.....', '........x.......', 130],
    ['x....xx....x', '...x.....x..', 100],
  ])(
    'of %s over %s at %i BPM, two bars and 20 ms out either way, land on their steps',
    (kick, snare, bpm) => {
      const wanted = sketchOf(kick, snare);
      const taps = [0, 3840]
        .flatMap((bar) =>
          ['kick', 'snare'].flatMap((drum) =>
            wanted[drum].map((tick) => ({ drum, atMs: ((bar + tick) * 62.5) / bpm + 40 * roll(bar + tick) })),
          ),
        )
        .sort((a, b) => a.atMs - b.atMs);
      const found = sketchOfTaps(taps, meter, 110);
      expect(found).toMatchObject(wanted);
      expect(Math.abs(found.bpm - bpm)).toBeLessThan(3);
    },
  );
});

describe('a backing track', () => {
  const { project } = parseNotation('tempo 100\npattern A\nkick |x---------------|\nsong A x12');
  const riff = (row, firstBar) =>
    [0, 1, 2, 3].flatMap((bar) =>
      ticksIn(row).map((tick) => ({
        tick: (firstBar + bar) * 3840 + tick,
        lengthTicks: 200,
        key: 36,
        velocity: 100,
      })),
    );
  const rows = ['x..x..x...x.....', 'x.......x.x...x.'];
  const band = bandOfParts([
    { name: 'Bass', program: 33, isDrums: false, notes: [...riff(rows[0], 0), ...riff(rows[1], 4)] },
  ]);
  const barsFrom = (bar) => ({ fromTick: bar * 3840, toTick: (bar + 4) * 3840 });

  it('gives the kick of the selected bars’ bass, and a backbeat', () => {
    for (const [index, row] of rows.entries())
      expect(sketchOfBand(project, band, barsFrom(4 * index))).toEqual({
        ...sketchOf(row, '.x.x'),
        bpm: 100,
      });
  });

  it('says when it is silent there', () => {
    expect(() => sketchOfBand(project, band, barsFrom(8))).toThrow('silent in those bars');
  });
});
