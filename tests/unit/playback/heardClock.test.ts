import { expect, it } from 'vitest';
import { readHeardClock } from '../../../src/playback/schedule/heardClock';

const LATENCY_SECONDS = 0.03;
const STARTED_MS = 2000;

/** What each browser reports at `seconds` of the audio clock. */
const BROWSERS = {
  Chromium: (seconds, nowMs) => ({
    contextTime: seconds - LATENCY_SECONDS - 0.004,
    performanceTime: nowMs - 4,
  }),
  Firefox: (seconds, nowMs) => ({ contextTime: seconds - LATENCY_SECONDS, performanceTime: nowMs - 30 }),
  'Safari 17': (seconds, nowMs) => ({
    contextTime: (seconds - LATENCY_SECONDS) / 48_000,
    performanceTime: nowMs,
  }),
  WebKitGTK: (seconds, nowMs) => ({ contextTime: seconds, performanceTime: nowMs + seconds * 1000 }),
  'a browser that reports nothing sound': () => ({ contextTime: NaN }),
};

it.each(Object.keys(BROWSERS))('finds when audio is heard in %s', (name) => {
  for (const seconds of [0.6, 1, 10, 3600]) {
    const nowMs = STARTED_MS + seconds * 1000;
    const getOutputTimestamp = () => BROWSERS[name](seconds, nowMs);
    const read = readHeardClock(
      { currentTime: seconds, outputLatency: LATENCY_SECONDS, getOutputTimestamp },
      nowMs,
    );
    expect(read.pageMs - read.audioSeconds * 1000).toBeCloseTo(STARTED_MS + 30);
  }
});

it('sees through Safari 17 from the first reading', () => {
  const getOutputTimestamp = () => BROWSERS['Safari 17'](0.1, 2100);
  expect(readHeardClock({ currentTime: 0.1, getOutputTimestamp }, 2100)).toEqual({
    audioSeconds: 0.1,
    pageMs: 2100,
  });
});

it('prefers a sound reading, which knows more than the declared latency', () => {
  const getOutputTimestamp = () => ({ contextTime: 9.8, performanceTime: 11_995 });
  expect(readHeardClock({ currentTime: 10, outputLatency: 0.01, getOutputTimestamp }, 12_000)).toEqual({
    audioSeconds: 9.8,
    pageMs: 11_995,
  });
});

it('reads nothing from a context that has not begun', () => {
  const getOutputTimestamp = () => ({ contextTime: 0, performanceTime: 0 });
  expect(readHeardClock({ currentTime: 0.01, getOutputTimestamp }, 500)).toBeUndefined();
});
