import fc from 'fast-check';
import { createDrumFor } from '../../src/music/maps/drumArticulation';
import { createDrum, createProject, sortHits } from '../../src/music/model/create';
import { layOutSong } from '../../src/music/song/markedSections';
import { fraction } from '../../src/music/time/fraction';
import { barTicks } from '../../src/music/time/meter';

const between = (min, max) => fc.integer({ min, max });
const sometimes = (arbitrary) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const withoutUndefined = (value) => JSON.parse(JSON.stringify(value));

const name = fc.oneof(
  fc.constantFrom('Verse', 'Kick', 'Fill 2'),
  fc.string({ unit: 'grapheme', maxLength: 6 }),
);
const bpm = fc.oneof(
  between(10, 999),
  between(6000, 20_000).map((hundredths) => hundredths / 100),
);
const swing = fc.record({ percent: fc.constantFrom(50, 54, 62.5, 66.7, 80), unit: fc.constantFrom(8, 16) });

export const stepSize = fc
  .constantFrom(
    [1, 4],
    [1, 4],
    [1, 2],
    [1, 3],
    [1, 6],
    [1, 5],
    [1, 7],
    [3, 4],
    [1, 8],
    [2, 3],
    [4, 7],
    [1, 1],
  )
  .map(([num, den]) => fraction(num, den));

export const meter = fc
  .constantFrom([4, 4], [3, 4], [6, 8], [7, 8], [5, 4], [5, 16], [7, 8, [3, 2, 2]], [5, 8, [5]])
  .map(([beats, unit, groups]) => ({ beats, unit, ...(groups && { groups }) }));

const controller = fc.constantFrom(4, 20, 74);

const hit = fc.record({
  step: between(0, 19),
  velocity: fc.oneof(fc.constantFrom(40, 100, 127), between(1, 127)),
  nudgeTicks: sometimes(between(-400, 400)).map((ticks) => ticks ?? 0),
  chancePercent: sometimes(between(0, 100)),
  condition: sometimes(
    fc.oneof(
      fc.constantFrom('first', 'notFirst', 'fill', 'notFill'),
      between(1, 4).chain((of) => fc.record({ pass: between(1, of), of: fc.constant(of) })),
    ),
  ),
  ratchet: sometimes(fc.record({ count: between(2, 8), rampPercent: between(-100, 100) })),
  flamTicks: sometimes(between(1, 200)),
  lengthTicks: sometimes(between(1, 2000)),
  sticking: sometimes(fc.constantFrom('R', 'L')),
  soundLocks: sometimes(fc.constantFrom({ tuneSemitones: -2.5 }, { decay: 0.25, pan: -1 }, { filter: 0 })),
  controlLocks: sometimes(
    fc.uniqueArray(fc.record({ controller, value: between(0, 127) }), {
      minLength: 1,
      maxLength: 2,
      selector: (lock) => lock.controller,
    }),
  ),
});
const hits = fc.array(hit, { maxLength: 8 }).map(sortHits);

const alternate = fc.record({
  firstPass: between(1, 3),
  lastPass: sometimes(between(3, 6)),
  every: between(1, 3),
  priority: between(0, 3),
  lengthSteps: sometimes(between(1, 20)),
  hits,
});

const lane = fc.record({
  stepSize,
  lengthSteps: sometimes(between(1, 20)),
  swing: sometimes(swing),
  hits,
  alternates: fc.array(alternate, { maxLength: 2 }),
  locked: sometimes(fc.constant(true)),
});

const points = fc
  .array(fc.record({ tick: between(0, 5000), value: between(0, 127) }), { maxLength: 4 })
  .map((found) => found.toSorted((a, b) => a.tick - b.tick));
const controls = fc.uniqueArray(
  fc.oneof(
    fc.record({ controller, drumId: sometimes(fc.constant('d1')), points }),
    fc.record({ controller: fc.constant('pressure'), drumId: fc.constant('d1'), points }),
  ),
  { minLength: 1, maxLength: 3, selector: (found) => `${found.controller} ${found.drumId}` },
);

const drum = fc.record({
  name,
  note: fc.constantFrom(36, 38, 42, 46, 49, 22, 0, 127),
  channel: fc.constantFrom(10, 10, 10, 1),
  gateTicks: fc.constantFrom(120, 120, 1, 900),
  muted: fc.constantFrom(false, false, false, false, true),
  articulation: sometimes(fc.constantFrom('snare.rimshot', 'hat.half', 'hat.variable')),
  devices: sometimes(fc.constantFrom([2], [1, 3])),
});

const pattern = fc.record({
  name,
  meter,
  bars: between(1, 2),
  shortByTicks: fc.constantFrom(0, 0, 0, 0, 320),
  lanes: fc.array(lane, { minLength: 1, maxLength: 4 }),
  controls: sometimes(controls),
});

const section = fc.record({
  parts: fc.array(fc.record({ tick: fc.constantFrom(0, 0, 960, 3840), name }), { maxLength: 2 }),
  unnamed: fc.boolean(),
  pattern: fc.nat(),
  repeats: between(1, 3),
  fill: sometimes(fc.constant(true)),
  fillIn: sometimes(fc.record({ pattern: fc.nat(), lengthTicks: fc.constantFrom(960, 1000, 3840, 9000) })),
  crashes: fc.subarray([0, 960, 3840], { maxLength: 2 }),
  skipTicks: sometimes(fc.constantFrom(480, 960, 4000)),
  cutTicks: sometimes(fc.constantFrom(100, 960)),
  luck: sometimes(between(1, 9)),
  tempos: fc.uniqueArray(
    fc.record({ tick: between(0, 6000), bpm, rampTicks: sometimes(fc.constantFrom(500, 960, 7680)) }),
    {
      maxLength: 2,
      selector: (mark) => mark.tick,
    },
  ),
});

/** Small projects that use every musical feature of the model. The song may be empty. */
export const anyProject = fc
  .record({
    name,
    bpm,
    swing,
    humanise: fc.record({ timingTicks: fc.constantFrom(0, 0, 30), velocity: fc.constantFrom(0, 0, 20) }),
    seed: between(0, 9999),
    pickup: sometimes(fc.constant(true)),
    fillPatternId: sometimes(fc.constant('p1')),
    drums: fc.array(drum, { minLength: 1, maxLength: 4 }),
    patterns: fc.array(pattern, { minLength: 1, maxLength: 3 }),
    song: fc.array(section, { maxLength: 4 }),
  })
  .map(({ drums, patterns: drafts, song, ...rest }) => {
    const patterns = drafts.map(({ bars, shortByTicks, lanes, ...detail }, index) => ({
      ...detail,
      id: `p${index + 1}`,
      lengthTicks: bars * barTicks(detail.meter) - shortByTicks,
      lanes: lanes.slice(0, drums.length).map((found, row) => ({ ...found, drumId: `d${row + 1}` })),
    }));
    const hasCrash = drums.some(({ note, articulation }) => note === 49 && !articulation);
    const idOf = (pick) => `p${(pick % patterns.length) + 1}`;
    const sections = song.map(({ pattern: pick, crashes, fillIn, ...detail }) => ({
      ...detail,
      id: '',
      patternId: idOf(pick),
      crashes: hasCrash ? crashes : [],
      fillIn: fillIn && { patternId: idOf(fillIn.pattern), lengthTicks: fillIn.lengthTicks },
    }));
    return withoutUndefined(
      createProject({
        ...rest,
        drums: drums.map((detail, index) =>
          detail.articulation
            ? createDrumFor(`d${index + 1}`, detail.articulation, detail)
            : createDrum(`d${index + 1}`, detail.note, detail),
        ),
        patterns,
        ...layOutSong(patterns, sections),
      }),
    );
  });
