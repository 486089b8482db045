import fc from 'fast-check';
import { statSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkProject } from '../../../src/formats/project/projectFile';
import { borrowedFeel } from '../../../src/music/feel/borrowedFeel';
import { drummerFeel } from '../../../src/music/feel/drummerFeel';
import { featureCount } from '../../../src/music/feel/features';
import { loadFeelNetwork } from '../../../src/music/feel/FeelNetwork';
import { mean } from '../../../src/music/feel/Lean';
import { planFeel } from '../../../src/music/feel/planFeel';
import { defaultScope } from '../../../src/music/time/timeline';
import { anyProject } from '../arbitraries';
import { notesOf, project } from '../helpers';

const network = await loadFeelNetwork();
const lay = (source, feel, { amountPercent = 100, scatterPercent = 0, region = undefined } = {}) =>
  planFeel(source, feel, network.trained.scatter, region)({ amountPercent, scatterPercent });
const played = (source, style?, options?) => lay(source, drummerFeel(network, style), options);
const hitsOf = ({ patterns }) => patterns.flatMap(({ lanes }) => lanes.flatMap(({ hits }) => hits));
const laneHits = (source, index) => source.patterns[0].lanes[index].hits;
const meanOf = (hits, field) => mean(hits.map((hit) => hit[field]));

const ROCK = 'hat |x-x-x-x-x-x-x-x-|\nsnare |----x--x-x--x---|\nkick |x-----x-x-------|';

it('the weights fit the inputs, credit their data, and are at most 60 kB', () => {
  const [first] = network.trained.layers;
  expect(atob(first.weights).length).toBe((featureCount() + 1) * first.outputs);
  expect(network.trained.credit).toContain('Groove MIDI Dataset');
  expect(statSync('src/music/feel/weights.json').size).toBeLessThanOrEqual(60_000);
});

describe('a drummer’s feel', () => {
  it('leans on the backbeat, and on the hats that fall on a beat', () => {
    const felt = played(project(ROCK), 'rock');
    const [two, pickup, ghost, four] = laneHits(felt, 1).map(({ velocity }) => velocity);
    expect(Math.min(two, four)).toBeGreaterThan(Math.max(pickup, ghost) + 20);
    const hats = (parity) =>
      meanOf(
        laneHits(felt, 0).filter((_, index) => index % 2 === parity),
        'velocity',
      );
    expect(hats(0)).toBeGreaterThan(hats(1));
  });

  it.each([
    ROCK,
    `swing 62\n${ROCK}`,
    'meter 7/8\nride |xxxxxxx|\nkick |x-x-x--|',
    'cowbell |x-xx-xx-xx-x|\nconga 1/20 (x-xx-)*4',
  ])('keeps the level and the place against the click of %j', (text) => {
    const hits = hitsOf(played(project(text), 'funk', { scatterPercent: 50 }));
    expect(Math.abs(meanOf(hits, 'velocity') - 100)).toBeLessThan(1);
    expect(Math.abs(meanOf(hits, 'nudgeTicks'))).toBeLessThan(1);
    expect(new Set(hits.map(({ velocity }) => velocity)).size).toBeGreaterThan(3);
  });

  it('leaves accents accents and ghosts ghosts, wherever they are', () => {
    const tiers = laneHits(
      played(project('snare |-X--g--Xx-x-g--X|\nhat |xxxxxxxx|'), 'rock', { scatterPercent: 100 }),
      0,
    ).map(({ velocity }) => (velocity >= 115 ? 'X' : velocity <= 55 ? 'g' : 'x'));
    expect(tiers.join('')).toBe('XgXxxgX');
  });

  it('is in proportion to its amount, and nothing at 0', () => {
    const source = project(ROCK);
    const [half, whole] = [50, 100].map((amountPercent) => hitsOf(played(source, 'funk', { amountPercent })));
    half.forEach((hit, index) =>
      expect(Math.abs(hit.nudgeTicks - whole[index].nudgeTicks / 2)).toBeLessThanOrEqual(1),
    );
    expect(played(source, 'funk', { amountPercent: 0 })).toBe(source);
  });

  it('stays inside a selection', () => {
    const source = project(ROCK);
    const felt = played(source, 'rock', {
      region: { rows: [{ patternId: 'p1', drumId: 'd1' }], fromTick: 1920, toTick: 3840 },
    });
    expect(laneHits(felt, 0).slice(0, 4)).toEqual(laneHits(source, 0).slice(0, 4));
    expect(laneHits(felt, 0).slice(4)).not.toEqual(laneHits(source, 0).slice(4));
    expect(felt.patterns[0].lanes.slice(1)).toEqual(source.patterns[0].lanes.slice(1));
  });

  it('scatters by the seed, and drums that strike together err together', () => {
    const source = project('hat (x---)*128\nkick (x---)*128');
    const scattered = (seed) => played({ ...source, seed }, undefined, { scatterPercent: 100 });
    expect(scattered(1)).toEqual(scattered(1));
    expect(hitsOf(scattered(1))).not.toEqual(hitsOf(scattered(2)));
    const [hat, kick] = [0, 1].map((lane) =>
      laneHits(scattered(1), lane).map(
        (hit, index) => hit.nudgeTicks - laneHits(played(source), lane)[index].nudgeTicks,
      ),
    );
    const product = (a, b) => mean(a.map((value, index) => value * b[index]));
    expect(product(hat, kick) / Math.sqrt(product(hat, hat) * product(kick, kick))).toBeGreaterThan(0.4);
  });

  it('changes nothing but velocities and nudges, in any project', () => {
    const bare = (source) =>
      JSON.stringify(source, (key, value) =>
        key === 'hits'
          ? value.map((hit) => JSON.stringify({ ...hit, velocity: 0, nudgeTicks: 0 })).sort()
          : value,
      );
    fc.assert(
      fc.property(anyProject, (source) => {
        const felt = played(source, 'jazz', { scatterPercent: 100 });
        expect(checkProject(felt)).toEqual(felt);
        expect(bare(felt)).toBe(bare(source));
      }),
      { numRuns: 60 },
    );
  });
});

describe('a borrowed feel', () => {
  const borrow = (from, onto) =>
    notesOf(lay(project(onto), borrowedFeel(project(from), defaultScope(project(from))))).map(
      ({ tick, velocity }) => [tick, velocity],
    );

  it('brings the source’s swing and accents, about the beat’s own level', () => {
    expect(borrow('swing 66 8ths\nhat (x[v90]-x[v50]-)*4', 'hat |xx------|')).toEqual([
      [0, 120],
      [480 + 154, 80],
    ]);
  });

  it('takes a drum’s own lean where it has one, and the others’ where not', () => {
    const from = 'snare |-x[+30]-x[+30]|\nhat |x[-30]-x[-30]-|';
    expect(borrow(from, 'snare |-x--|\nkick |--x-|').map(([tick]) => tick)).toEqual([990, 1890]);
  });

  it('swings eighths that lie on a grid of sixteenths, but never past the next hit', () => {
    const ticks = borrow('swing 66 8ths\nhat |xxxxxxxx|', 'hat |x-x-x-xx--------|').map(([tick]) => tick);
    expect(ticks).toEqual([0, 634, 960, 1440 + 108, 1680]);
  });

  it('takes the place of the swing that the beat has', () => {
    expect(borrow('hat |xxxxxxxx|', 'swing 66 8ths\nhat |xx------|').map(([tick]) => tick)).toEqual([0, 480]);
  });

  it('is refused from silence', () => expect(() => borrow('hat |-|', 'hat |x|')).toThrow('no feel to take'));
});
