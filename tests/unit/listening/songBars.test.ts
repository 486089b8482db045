import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkProject } from '../../../src/formats/project/projectFile';
import {
  beatsAcross,
  countedBars,
  firstBarSeconds,
  isSteady,
  scaledBars,
  shiftedBars,
  steadyBars,
  type Bars,
} from '../../../src/music/backing/Bars';
import { barsOfSong, songLasting, songTempoMap, withBars } from '../../../src/music/backing/songBars';
import { withTrack } from '../../../src/music/backing/tracks';
import { createBackingTrack } from '../../../src/music/model/backing';
import { createHit, createLane, createPattern, createSection } from '../../../src/music/model/create';
import { starterProject } from '../../../src/music/model/starter';
import type { Project } from '../../../src/music/model/types';
import { allNotes } from '../../../src/music/notes/allNotes';
import { barAt, barNumbers, barStart, spansOf } from '../../../src/music/song/bars';
import { insertAt } from '../../../src/music/song/ranges';

const SECONDS = 40;
const TRACK = createBackingTrack({ id: 'a'.repeat(32), name: 'Demo', kind: 'audio', seconds: SECONDS });

function opened(bars: Bars): Project {
  const project = starterProject();
  return withTrack(TRACK)(withBars(bars, project.patterns[0])(project));
}

const secondsOfBar = (project: Project, bar: number): number =>
  songTempoMap(project).secondsAt(barStart(project, bar));

function notesByBar(project: Project, lastBar: number): string[] {
  return allNotes(project, { spans: spansOf(project) }, { fill: false })
    .map(
      ({ tick, drum }) =>
        [barAt(project, tick), tick - barStart(project, barAt(project, tick)), drum.id] as const,
    )
    .filter(([bar]) => bar <= lastBar)
    .map((note) => note.join());
}

test('every bar line of the song falls where the recording has it, whatever the tempo does', () => {
  const inputs = [
    fc.integer({ min: 50, max: 220 }),
    fc.integer({ min: 0, max: 6000 }),
    fc.constantFrom(0, 0.03),
    fc.integer({ min: 2, max: 7 }),
    fc.boolean(),
  ] as const;
  fc.assert(
    fc.property(...inputs, (bpm, firstMs, sway, beatsPerBar, compound) => {
      const first = firstMs / 1000;
      const swayed = Array.from(
        { length: 200 },
        (_, beat) => first + (60 / bpm) * (beat + 5 * sway * Math.sin(beat / 5)),
      );
      const bars = { ...countedBars(beatsAcross(swayed, SECONDS), beatsPerBar, [first], first), compound };
      const project = checkProject(opened(bars));
      bars.downbeats.forEach((index, bar) => {
        const slack = bar === 0 && first <= 0.03 ? 0.031 : 0.004;
        expect(Math.abs(secondsOfBar(project, bar + 1) - (bars.beats[index] ?? 0))).toBeLessThan(slack);
      });
      expect(secondsOfBar(project, barNumbers(project).max + 1)).toBeGreaterThan(SECONDS - 0.01);
      const back = barsOfSong(project, SECONDS);
      expect([back.beatsPerBar, back.compound, isSteady(back)]).toEqual([beatsPerBar, compound, sway === 0]);
      expect(Math.abs(firstBarSeconds(back) - first)).toBeLessThan(0.031);
    }),
    { seed: 25, numRuns: 150 },
  );
});

test('a click that starts at 0:00 is one tempo, and a later start adds only a lead-in', () => {
  expect(opened(steadyBars(96, 4, 0, SECONDS))).toMatchObject({
    bpm: 96,
    tempos: [],
    song: [{ repeats: 16 }],
  });
  const late = opened(steadyBars(96, 4, 1, SECONDS));
  expect(late).toMatchObject({
    bpm: 96,
    pickup: true,
    tempos: [
      { tick: 0, bpm: 160 },
      { tick: 960, bpm: 96 },
    ],
  });
  expect(notesByBar(late, 0)).toEqual([]);
});

test('one tempo lasts half an hour, whatever its decimals', () => {
  expect(withBars(steadyBars(97.12349, 4, 0, 1800))(starterProject())).toMatchObject({
    bpm: 97.1235,
    tempos: [],
  });
});

test('a longer track adds bars, and moves none', () => {
  const project = opened(steadyBars(96, 3, 1, SECONDS));
  const longer = checkProject(songLasting(60)(project));
  expect(secondsOfBar(longer, barNumbers(longer).max + 1)).toBeCloseTo(61, 2);
  expect(notesByBar(longer, 20)).toEqual(notesByBar(project, 20));
  expect(songLasting(30)(project)).toBe(project);
});

test('mending keeps each bar’s drums, and each part at its time in the recording', () => {
  const start = opened(steadyBars(120, 4, 1, SECONDS));
  const fill = createPattern('p9', {
    name: 'Fill',
    lanes: [createLane(start.drums[0]?.id ?? '', { hits: [createHit(3)] })],
  });
  const written = insertAt(
    barStart(start, 4),
    createSection('p9'),
  )({ ...start, patterns: [...start.patterns, fill] });
  const project = { ...written, parts: [{ tick: barStart(written, 5), name: 'Chorus' }] };
  const bars = barsOfSong(project, SECONDS);
  for (const mended of [
    scaledBars(bars, 2, SECONDS),
    scaledBars(bars, 0.5, SECONDS),
    shiftedBars(bars, -0.5, SECONDS),
    shiftedBars(bars, 1, SECONDS),
  ]) {
    const next = checkProject(withBars(mended)(project));
    expect(notesByBar(next, 9)).toEqual(notesByBar(project, 9));
    expect(Math.abs(songTempoMap(next).secondsAt(next.parts[0]?.tick ?? 0) - 9)).toBeLessThan(0.51);
    expect(secondsOfBar(next, barNumbers(next).max)).toBeLessThan(SECONDS);
  }
  const waltz = withBars(steadyBars(120, 3, 1, SECONDS))(project);
  expect(notesByBar(withBars(bars)(waltz), 18)).toEqual(notesByBar(project, 18));
});
