import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createDrumFor } from '../../../src/music/maps/drumArticulation';
import { Judge } from '../../../src/music/practice/Judge';
import { latestMarks } from '../../../src/music/practice/latestMarks';
import { measureLatency } from '../../../src/music/practice/measureLatency';
import { TempoMap, temposFrom } from '../../../src/music/time/TempoMap';
import { startingTimeline } from '../../../src/playback/schedule/plan';
import { project } from '../helpers';

const ROCK = 'tempo 120\nhat |x-x-x-x-x-x-x-x-|\nsnare |----x-------x---|\nkick |x-------x-x-----|';
/** The same bar as a player's strokes, worked out by hand: a sixteenth is 125 ms. */
const ROCK_STROKES = [
  ...[0, 250, 500, 750, 1000, 1250, 1500, 1750].map((ms) => ['hat.closed', ms]),
  ...[500, 1500].map((ms) => ['snare', ms]),
  ...[0, 1000, 1250].map((ms) => ['kick', ms]),
];
const shifted = (strokes, byMs, only) =>
  strokes.map(([pad, ms]) => [pad, !only || only === pad ? ms + byMs : ms]);
const without = (strokes, pad, atMs) => strokes.filter(([one, ms]) => one !== pad || ms !== atMs);

/** Plays `[articulation, ms]` strokes to a judge that is looked at every 40 ms, until `untilMs`. */
function perform(text, strokes, untilMs, { mine = [], loop, startTick = 0, stop = false } = {}) {
  const source = project(text);
  const plan = source.song.length > 0 ? { kind: 'song', loop } : { kind: 'pattern', patternId: 'p1' };
  const timeline = startingTimeline(source, plan, startTick);
  const tempo = new TempoMap(temposFrom(timeline, startTick));
  const nameOf = (id) => source.drums.find((drum) => drum.id === id)?.name ?? id;
  const myDrumIds = source.drums.filter(({ name }) => mine.includes(name)).map(({ id }) => id);
  const lesson = { project: source, timeline, tempo, fill: false, myDrumIds, toleranceMs: 15 };
  const judge = new Judge(startTick);
  const waiting = strokes.toSorted((a, b) => a[1] - b[1]);
  const passes = [];
  for (let ms = -1000; ms <= untilMs; ms += 40) {
    while (waiting[0]?.[1] <= ms) {
      const [pad, atMs] = waiting.shift();
      judge.hear(lesson, createDrumFor(pad, pad), tempo.tickAt(atMs / 1000));
    }
    passes.push(...judge.advance(lesson, tempo.tickAt(ms / 1000)));
  }
  if (stop) passes.push(...judge.finish(lesson, tempo.tickAt(untilMs / 1000)));
  const words = ({ drumId, verdict, patternTick, offMs }) =>
    `${nameOf(drumId)} ${patternTick} ${verdict} ${Math.round(offMs) + 0}`;
  return {
    passes,
    marks: judge.marks,
    faults: judge.marks.filter(({ verdict }) => verdict !== 'good').map(words),
    timings: (pass) =>
      pass.drums
        .map(({ drumId, leanMs, spreadMs }) => [nameOf(drumId), Math.round(leanMs) + 0, Math.round(spreadMs)])
        .sort(),
  };
}
const oneBar = (text, strokes, options) => perform(text, strokes, 2400, { stop: true, ...options });
const counts = (some) => ({ good: 0, early: 0, late: 0, missed: 0, extra: 0, ...some });

describe('a scripted player', () => {
  it('who plays what is written is on time throughout', () => {
    const { passes, faults } = oneBar(ROCK, ROCK_STROKES);
    expect(faults).toEqual([]);
    expect(passes).toMatchObject([
      { counts: counts({ good: 13 }), accuracyPercent: 100, clean: true, whole: true, bpm: 120 },
    ]);
  });

  it.each([
    [20, 'late'],
    [-20, 'early'],
  ])('who is %i ms off is %s on every stroke, by just that', (offMs, verdict) => {
    const { passes, marks, timings } = oneBar(ROCK, shifted(ROCK_STROKES, offMs));
    expect(marks).toMatchObject(Array(13).fill({ verdict, offMs: expect.closeTo(offMs, 6) }));
    expect(passes).toMatchObject([{ counts: counts({ [verdict]: 13 }), accuracyPercent: 0, clean: false }]);
    expect(timings(passes[0])).toEqual(['Closed hat', 'Kick', 'Snare'].map((name) => [name, offMs, 0]));
  });

  it('who drops a note misses that one alone', () => {
    const { passes, faults } = oneBar(ROCK, without(ROCK_STROKES, 'kick', 1250));
    expect(faults).toEqual(['Kick 2400 missed 0']);
    expect(passes).toMatchObject([{ counts: counts({ good: 12, missed: 1 }), clean: false }]);
  });

  it('who adds a note has that one extra', () => {
    const { passes, faults } = oneBar(ROCK, [...ROCK_STROKES, ['snare', 875]]);
    expect(faults).toEqual(['Snare 1680 extra 0']);
    expect(passes[0].accuracyPercent).toBeCloseTo((100 * 13) / 14);
  });

  it('keeps the right stroke though a stray one came just before it', () => {
    expect(oneBar(ROCK, [...ROCK_STROKES, ['snare', 450]]).faults).toEqual(['Snare 864 extra 0']);
  });

  it('who plays a note a sixteenth late has played another note', () => {
    const strokes = [...without(ROCK_STROKES, 'snare', 500), ['snare', 625]];
    expect(oneBar(ROCK, strokes).faults).toEqual(['Snare 960 missed 0', 'Snare 1200 extra 0']);
  });

  it('has a lean and a spread for each drum', () => {
    const strokes = [
      ...shifted(ROCK_STROKES, -8, 'kick').filter(([pad]) => pad !== 'snare'),
      ['snare', 510],
      ['snare', 1530],
    ];
    const { passes, timings } = oneBar(ROCK, strokes);
    expect(timings(passes[0])).toEqual([
      ['Closed hat', 0, 0],
      ['Kick', -8, 0],
      ['Snare', 20, 10],
    ]);
  });

  it('gets exactly its verdicts, whatever the beat, the tempo and the mistakes', () => {
    const step = fc.record({
      written: fc.boolean(),
      played: fc.boolean(),
      offMs: fc.constantFrom(-20, -9, 0, 14, 20),
    });
    fc.assert(
      fc.property(
        fc.integer({ min: 50, max: 180 }),
        fc.array(step, { minLength: 15, maxLength: 15 }),
        (bpm, rest) => {
          const steps = [{ written: true, played: true, offMs: 0 }, ...rest];
          const strokes = steps.flatMap(({ played, offMs }, index) =>
            played ? [['snare', (index * 15_000) / bpm + offMs]] : [],
          );
          const text = `tempo ${bpm}\nsnare |${steps.map(({ written }) => (written ? 'x' : '-')).join('')}|`;
          const verdictOf = ({ written, played, offMs }) => {
            if (written !== played) return written ? 'missed' : 'extra';
            return written ? ({ '-20': 'early', 20: 'late' }[offMs] ?? 'good') : [];
          };
          const { marks } = perform(text, strokes, 240_000 / bpm + 400, { stop: true });
          expect(marks.map(({ verdict }) => verdict)).toEqual(steps.flatMap(verdictOf));
        },
      ),
    );
  });
});

describe('what is asked of the player', () => {
  it('swings and is nudged, is marked at its written place, and is never humanised', () => {
    const text = 'tempo 120\nswing 75\nhumanise time 100\nsnare |-x--x[+96]-----------|';
    const { marks } = oneBar(text, [
      ['snare', 187.5],
      ['snare', 550],
    ]);
    expect(marks).toMatchObject(
      [240, 960].map((patternTick) => ({ patternTick, offMs: expect.closeTo(0, 6) })),
    );
  });

  it('may leave out a flam’s grace note, and must play all of a roll', () => {
    const flams = oneBar('snare |f---f-----------|', [
      ['snare', -25],
      ['snare', 0],
      ['snare', 490],
    ]);
    expect(flams.passes[0].counts).toEqual(counts({ good: 2 }));
    const roll = oneBar('snare |x[r2]x--|', [
      ['snare', 0],
      ['snare', 500],
    ]);
    expect(roll.passes[0].counts).toEqual(counts({ good: 2, missed: 1 }));
    expect(latestMarks(roll.marks, ({ patternTick }) => patternTick).map(({ verdict }) => verdict)).toEqual([
      'missed',
      'good',
    ]);
  });

  it('may be played on any zone of a drum, or on the nearest tom, with a foot on the hat', () => {
    const text = 'hat |x---------------|\nsnare |----x-----------|\n47 |--------x-------|';
    const strokes = [
      ['hat.closed.edge', 0],
      ['hat.pedal', 250],
      ['snare.rimshot', 500],
      ['tom2', 1000],
      ['cowbell', 1500],
    ];
    expect(oneBar(text, strokes).faults).toEqual(['cowbell 2880 extra 0']);
  });

  it('is only their own part, and nothing in the count-in', () => {
    const { passes } = oneBar(
      ROCK,
      [
        ['snare', -500],
        ['snare', 500],
        ['hat.closed', 600],
        ['snare', 1500],
      ],
      { mine: ['Snare'] },
    );
    expect(passes.map((pass) => pass.counts)).toEqual([counts({ good: 2 })]);
  });
});

describe('passes', () => {
  const SONG = 'tempo 120\npattern A 2/4\nkick |xx|\npattern B 2/4\nsnare |xx|\nsong A, B, A';

  it('show a miss within moments, and each verdict until its place comes round', () => {
    const strokes = without(ROCK_STROKES, 'snare', 500);
    expect(perform(ROCK, strokes, 560).faults).toEqual([]);
    expect(perform(ROCK, strokes, 640).faults).toEqual(['Snare 960 missed 0']);
    const twice = [...strokes, ...shifted(ROCK_STROKES, 2000)];
    expect(perform(ROCK, twice, 2320).faults).toEqual(['Snare 960 missed 0']);
    expect(perform(ROCK, twice, 2640).faults).toEqual([]);
  });

  it('give an early first beat to the pass that it opens', () => {
    const { passes } = perform(ROCK, [...ROCK_STROKES, ...shifted(ROCK_STROKES, 1970)], 4400);
    expect(passes.map((pass) => pass.counts)).toEqual([counts({ good: 13 }), counts({ early: 13 })]);
  });

  it('are the laps of a looped range, with places in the whole song', () => {
    const lap = [
      ['snare', 0],
      ['snare', 500],
      ['kick', 1000],
      ['kick', 1500],
    ];
    const options = { loop: { fromTick: 1920, toTick: 5760 }, startTick: 1920, stop: true };
    const { passes, marks } = perform(SONG, [...lap, ...shifted(lap, 2020)], 4400, options);
    expect(passes.map((pass) => pass.counts)).toEqual([counts({ good: 4 }), counts({ late: 4 })]);
    expect(marks.map(({ patternId, patternTick, songTick }) => [patternId, patternTick, songTick])).toEqual([
      ['p2', 0, 1920],
      ['p2', 960, 2880],
      ['p1', 0, 3840],
      ['p1', 960, 4800],
    ]);
  });

  it('end with a song, or where the player left off', () => {
    const strokes = [
      ['kick', 0],
      ['kick', 500],
      ['snare', 1000],
    ];
    expect(perform(SONG, strokes, 3000, { stop: true }).passes).toMatchObject([
      { counts: counts({ good: 3, missed: 3 }), whole: true },
    ]);
    expect(perform(SONG, strokes, 2400, { stop: true }).passes).toMatchObject([
      { counts: counts({ good: 3 }), whole: false },
    ]);
  });

  it('that were only listened to are not reported, and Stop shows the last one played', () => {
    const { passes, marks } = perform(ROCK, shifted(ROCK_STROKES, 2000), 7000, { stop: true });
    expect(passes).toHaveLength(1);
    expect(marks.map(({ verdict }) => verdict)).toEqual(Array(13).fill('good'));
  });
});

describe('the tap test', () => {
  const clicks = Array.from({ length: 12 }, (_, click) => 1000 + 600 * click);

  it('takes the middle of the taps, despite a stray and a gap', () => {
    const taps = clicks
      .map((ms, click) => ms + 42 + [-6, 0, 6][click % 3])
      .with(4, clicks[4] + 300)
      .toSpliced(7, 1);
    expect(measureLatency(clicks, taps)).toBeGreaterThanOrEqual(42);
    expect(measureLatency(clicks, taps)).toBeLessThanOrEqual(48);
    expect(
      measureLatency(
        clicks,
        clicks.map((ms) => ms + 350),
      ),
    ).toBe(350);
  });

  it('refuses too few taps, and uneven ones', () => {
    expect(() => measureLatency(clicks, clicks.slice(0, 5))).toThrow('Only 5 of 12 clicks got a tap');
    expect(() =>
      measureLatency(
        clicks,
        clicks.map((ms, click) => ms + 25 * click),
      ),
    ).toThrow('too uneven');
  });
});
