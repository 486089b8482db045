import { describe, expect, test } from 'vitest';
import {
  doubtfulBars,
  findBars,
  guideWithPin,
  listen,
  type BarGuide,
  type Heard,
} from '../../../src/listening';
import { firstBarSeconds, gapsBetween, isSteady, usualBpm, type Bars } from '../../../src/music/backing/Bars';
import { withFewChoruses } from '../../../src/listening/parts';
import { evenBeats, strumming } from './strumming';

function barsOf(heard: Heard, guide?: BarGuide): Bars {
  const bars = findBars(heard, guide);
  if (!bars) throw new Error('No steady beat found.');
  return bars;
}

const worstMiss = (wanted: number[], found: number[]): number =>
  Math.max(...wanted.map((time) => Math.min(...found.map((other) => Math.abs(other - time)))));
const barLines = ({ beats, downbeats }: Bars): number[] => downbeats.map((index) => beats[index] ?? NaN);

describe('a song played to a click', () => {
  const beats = evenBeats(103.5, 1.3, 64);
  const heard = listen(strumming(beats, 4), 22_050);

  test('gets one tempo, its meter and its bar 1', () => {
    const bars = barsOf(heard);
    expect([isSteady(bars), bars.beatsPerBar]).toEqual([true, 4]);
    expect(usualBpm(bars)).toBeCloseTo(103.5, 1);
    expect(firstBarSeconds(bars)).toBeCloseTo(1.3, 1);
    expect(worstMiss(beats, bars.beats)).toBeLessThan(0.02);
    expect(doubtfulBars(heard, bars)).toEqual([]);
  });

  test('has an onset at each stroke, and the bass notes are the low ones', () => {
    expect(
      worstMiss(
        beats,
        heard.onsets.map(({ seconds }) => seconds),
      ),
    ).toBeLessThan(0.015);
    const lowAt = (beat: number): number =>
      heard.onsets.find(({ seconds }) => Math.abs(seconds - (beats[beat] ?? 0)) < 0.015)?.low ?? NaN;
    for (let beat = 0; beat < beats.length; beat += 4) expect(lowAt(beat)).toBeGreaterThan(lowAt(beat + 1));
  });

  test('follows a rough tempo to the half, and a given bar 1 to the letter', () => {
    const first = beats[5] ?? 0;
    const bars = barsOf(heard, { bpm: 53, firstBarSeconds: first, pins: [first] });
    expect(usualBpm(bars)).toBeCloseTo(51.75, 1);
    expect(firstBarSeconds(bars)).toBeCloseTo(first, 6);
  });

  test('dragging bar 2 to its place mends a tempo that was a quarter out, with no drift', () => {
    const guide = { bpm: 138, beatsPerBar: 4, steady: true, pins: [1.3] };
    const bars = barsOf(heard, guideWithPin(heard, guide, 1.3 + 240 / 138, (beats[4] ?? 0) + 0.02));
    expect(
      worstMiss(
        beats.filter((_, beat) => beat % 4 === 0),
        barLines(bars),
      ),
    ).toBeLessThan(0.01);
  });

  test('a second pin two beats out makes one short bar, which is marked as doubtful', () => {
    const bars = barsOf(heard, { pins: [beats[0] ?? 0, beats[18] ?? 0] });
    expect(gapsBetween(bars.downbeats).slice(0, 6)).toEqual([4, 4, 4, 4, 2, 4]);
    expect(doubtfulBars(heard, bars)).toEqual([{ first: 5, last: 5 }]);
  });
});

describe('a song played freely', () => {
  const beats = Array.from({ length: 64 }, (_, beat) => 0.5 + 0.6 * beat - 0.0009 * beat ** 2);
  const heard = listen(strumming(beats, 4), 22_050);

  test('is followed', () => {
    const bars = barsOf(heard);
    expect(isSteady(bars)).toBe(false);
    expect(worstMiss(beats, bars.beats)).toBeLessThan(0.025);
    expect(
      worstMiss(
        beats.filter((_, beat) => beat % 4 === 0),
        barLines(bars),
      ),
    ).toBeLessThan(0.025);
  });

  test('stays on the offbeat after a pin there, and keeps its bars before', () => {
    const offbeats = beats.slice(1).map((beat, index) => (beat + (beats[index] ?? 0)) / 2);
    const bars = barsOf(heard, { steady: false, bpm: 110, pins: [beats[0] ?? 0, offbeats[32] ?? 0] });
    expect(worstMiss(offbeats.slice(32, 60), bars.beats)).toBeLessThan(0.04);
    expect(worstMiss(beats.slice(0, 24), bars.beats)).toBeLessThan(0.04);
  });
});

test('a click that ends in a ritardando is followed to its end', () => {
  const beats = evenBeats(110, 0.5, 120).map(
    (seconds, beat) => seconds + 0.006 * Math.max(0, beat - 104) ** 2,
  );
  expect(worstMiss(beats, barsOf(listen(strumming(beats, 4), 22_050)).beats)).toBeLessThan(0.04);
});

test('a song that is loud throughout keeps only its loudest parts as choruses', () => {
  const names = ['Chorus', 'Chorus', 'Chorus', 'Bridge', 'Chorus', 'Chorus'];
  expect(withFewChoruses(names, [9, 7, 8, 3, 6, 9]).join(' ')).toBe('Verse Verse Chorus Bridge Verse Chorus');
});

test('a waltz at 48 kHz is in three', () => {
  const bars = barsOf(listen(strumming(evenBeats(132, 0.2, 48), 3, 48_000), 48_000));
  expect([bars.beatsPerBar, Math.round(usualBpm(bars))]).toEqual([3, 132]);
});

test('silence, noise and a moment of sound have no steady beat, until a tempo is given', () => {
  let seed = 1;
  const noise = new Float32Array(22_050 * 12).map(
    () => (seed = (seed * 16_807) % 2_147_483_647) / 2 ** 32 - 0.25,
  );
  for (const samples of [
    new Float32Array(22_050 * 5),
    noise,
    noise.subarray(0, 2000),
    noise.subarray(0, 1),
  ]) {
    const heard = listen(samples, 22_050);
    expect(findBars(heard)).toBeUndefined();
    expect(usualBpm(barsOf(heard, { bpm: 90 }))).toBeCloseTo(90, 6);
  }
});
