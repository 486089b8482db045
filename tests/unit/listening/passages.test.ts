import { expect, test } from 'vitest';
import { countedBars } from '../../../src/music/backing/Bars';
import { songTempoMap, withBars } from '../../../src/music/backing/songBars';
import { starterProject } from '../../../src/music/model/starter';
import { barStart, ticksOfBars } from '../../../src/music/song/bars';
import { echoDelay } from '../../../src/playback/backing/echoDelay';
import {
  bandNotesIn,
  passagesIn,
  trackSecondsAt,
  type Passage,
} from '../../../src/playback/backing/passages';
import { Run, type Snapshot } from '../../../src/playback/schedule/Run';

const BEATS = Array.from({ length: 1300 }, (_, beat) => 0.7 + 0.5 * beat + 0.08 * Math.sin(beat / 3));
const project = withBars(countedBars(BEATS, 4, [0.7], 0.7), starterProject().patterns[0])(starterProject());
const START_SECONDS = 100;

function play(
  bar: number,
  beats: number,
  changes: Partial<Snapshot> = {},
): { run: Run; passages: Passage[] } {
  const fromTick = barStart(project, bar);
  const run = new Run(
    { project, plan: { kind: 'song' }, metronome: false, countInBars: 0, ...changes },
    fromTick,
    START_SECONDS,
  );
  return {
    run,
    passages: passagesIn(run, songTempoMap(project), { fromTick, toTick: fromTick + 960 * beats }),
  };
}

/** The worst distance, over so many beats of a run, between the recording and where `beatOf` says it should be. */
function worstMiss(
  { run, passages }: ReturnType<typeof play>,
  beats: number,
  beatOf: (beat: number) => number,
): number {
  return Math.max(
    ...Array.from({ length: beats }, (_, beat) => {
      const seconds = run.tempo.secondsAt(run.startTick + 960 * beat);
      const passage = passages.findLast(({ fromSeconds }) => fromSeconds <= seconds + 1e-6);
      return passage ? Math.abs(trackSecondsAt(passage, seconds) - (BEATS[beatOf(beat)] ?? NaN)) : NaN;
    }),
  );
}

test('ten minutes from any bar are one unbroken passage', () => {
  const playing = play(7, 1200);
  expect(playing.passages).toHaveLength(1);
  expect(worstMiss(playing, 1200, (beat) => 24 + beat)).toBeLessThan(0.004);
});

test('a loop goes back in the recording on each pass', () => {
  const playing = play(4, 20, { plan: { kind: 'song', loop: ticksOfBars(project, { first: 3, last: 4 }) } });
  expect(playing.passages).toHaveLength(3);
  expect(worstMiss(playing, 20, (beat) => 8 + ((4 + beat) % 8))).toBeLessThan(0.004);
});

test('the trainer changes the rate, and the recording stays on its beats', () => {
  const playing = play(1, 64, { speedPercent: 60, trainer: { stepBpm: 6, everyBars: 2 } });
  expect(playing.passages[0]?.rate).toBeCloseTo(0.6, 3);
  expect(playing.passages.at(-1)?.rate).toBeGreaterThan(0.9);
  expect(worstMiss(playing, 64, (beat) => beat)).toBeLessThan(0.01);
});

test('a pattern that loops by itself has no backing', () => {
  expect(
    play(1, 8, { plan: { kind: 'pattern', patternId: project.patterns[0]?.id ?? '' } }).passages,
  ).toEqual([]);
});

test('a band’s notes come again on each pass of a loop, without its drums', () => {
  const loop = ticksOfBars(project, { first: 1, last: 1 });
  const { run } = play(1, 0, { plan: { kind: 'song', loop } });
  const notes = [{ tick: loop.fromTick, lengthTicks: 480, key: 40, velocity: 90 }];
  const parts = [false, true].map((isDrums) => ({ name: '', program: 33, isDrums, notes }));
  const heard = bandNotesIn(run, parts, { fromTick: loop.fromTick, toTick: loop.fromTick + 960 * 8 });
  expect(heard.map(({ fromSeconds }) => fromSeconds)).toEqual(
    [0, 4].map((beat) => run.tempo.secondsAt(loop.fromTick + 960 * beat)),
  );
  expect(new Set(heard.map(({ id }) => id)).size).toBe(2);
});

test('the count-in’s echo gives the delay, and a player’s taps do not', () => {
  const clicks = [0, 0.5, 1, 1.5];
  const hearing = (delays: number[]): Float32Array => {
    const samples = new Float32Array(96_000);
    clicks.forEach((click, index) =>
      samples.set([0.2, -0.3, 0.1], Math.round((click + (delays[index] ?? 0)) * 48_000)),
    );
    return samples;
  };
  expect(echoDelay(hearing([0.083, 0.083, 0.083, 0.083]), 48_000, clicks)).toBeCloseTo(0.083, 4);
  expect(echoDelay(hearing([0.07, 0.09, 0.08, 0.1]), 48_000, clicks)).toBeUndefined();
  expect(echoDelay(new Float32Array(96_000), 48_000, clicks)).toBeUndefined();
});
