import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkProject } from '../../../src/formats/project/projectFile';
import { anotherFill, anotherVariation, busier, simpler } from '../../../src/music/drummer/vary';
import { anyProject } from '../arbitraries';
import { notesOf, project, ticksOf } from '../helpers';

const BEAT = 'hat |x-x-x-x-x-x-x-x-|\nsnare |----X--g----X---|\nkick |x--x----x-x-----|';
const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const backbone = (source) =>
  notesOf(source)
    .filter(({ note, tick }) => note !== 42 && tick % 960 === 0)
    .map(({ note, tick, velocity }) => [note, tick, velocity]);
const places = (source) =>
  notesOf(source)
    .map(({ note, tick }) => `${note}@${tick}`)
    .join();

function toTheEnd(vary, source) {
  for (let seed = 1; ; seed++) {
    const next = vary('p1', seed)(source);
    if (next === source) return source;
    expect(Math.sign(notesOf(next).length - notesOf(source).length)).toBe(vary === busier ? 1 : -1);
    source = next;
  }
}

it('Simpler ends at the backbone, with time kept on the beats', () => {
  expect(places(toTheEnd(simpler, project(BEAT)))).toBe(
    places(project('hat |xxxx|\nsnare |-x-x|\nkick |x-x-|')),
  );
});

it('Busier ends with sixteenths on the hat, soft ghosts and no three kicks in a row', () => {
  const busiest = toTheEnd(busier, project(BEAT));
  expect(backbone(busiest)).toEqual(backbone(project(BEAT)));
  expect(ticksOf(busiest, 42)).toHaveLength(16);
  expect(
    notesOf(busiest)
      .filter(({ note, tick }) => note === 38 && tick % 960 !== 0)
      .every(({ velocity }) => velocity === 40),
  ).toBe(true);
  const kicks = ticksOf(busiest, 36);
  expect(kicks.some((tick) => kicks.includes(tick + 240) && kicks.includes(tick + 480))).toBe(false);
});

it('Busier stays in triplets in a shuffle, and refines a coarse lane', () => {
  const shuffle = toTheEnd(busier, project('hat |x-xx-xx-xx-x|\nsnare |-x-x|\nkick |x-x-|'));
  expect(notesOf(shuffle).filter(({ tick }) => tick % 320 !== 0)).toEqual([]);
  expect(ticksOf(shuffle, 38).length).toBeGreaterThan(2);
});

it('Busier rolls the hats of a programmed beat, and its fill is no run round the toms', () => {
  const trap = project(
    'tempo 140\nkit 808\nhat |x-x-x-x-x-x-x-x-|\nclap |--------x-------|\nkick |x-----x---------|',
  );
  expect(notesOf(toTheEnd(busier, trap)).some(({ hit }) => hit.ratchet)).toBe(true);
  for (const seed of SEEDS) expect(anotherFill('p1', seed)(trap).drums).toEqual(trap.drums);
});

describe('Another', () => {
  it('variation keeps the backbone, differs, and is the same for the same seed', () => {
    const varied = SEEDS.map((seed) => anotherVariation('p1', seed)(project(BEAT)));
    for (const one of varied) {
      expect(backbone(one)).toEqual(backbone(project(BEAT)));
      expect(places(one)).not.toBe(places(project(BEAT)));
    }
    expect(new Set(varied.map(places)).size).toBeGreaterThan(5);
    expect(anotherVariation('p1', 1)(project(BEAT))).toEqual(varied[0]);
  });

  it.each(SEEDS)('fill %i ends the bar on the snare and toms, with the hat out of the way', (seed) => {
    const filled = anotherFill('p1', seed)(project(BEAT));
    const before = (source) =>
      notesOf(source)
        .filter(({ tick }) => tick < 1920)
        .map(({ note, tick }) => [note, tick]);
    expect(before(filled)).toEqual(before(project(BEAT)));
    const lastBeat = notesOf(filled).filter(({ tick, note }) => tick >= 2880 && note !== 36);
    expect(lastBeat.length).toBeGreaterThan(1);
    expect(lastBeat.filter(({ note }) => ![38, 48, 45, 43].includes(note))).toEqual([]);
  });
});

it('locked lanes stay, and any project stays valid', () => {
  const locked = ({ patterns }) => patterns[0].lanes.filter((lane) => lane.locked);
  fc.assert(
    fc.property(
      anyProject,
      fc.constantFrom(simpler, busier, anotherVariation, anotherFill),
      fc.nat(99),
      (source, vary, seed) => {
        const varied = vary('p1', seed)(source);
        expect(checkProject(varied)).toEqual(varied);
        expect(locked(varied)).toEqual(locked(source));
      },
    ),
  );
});
