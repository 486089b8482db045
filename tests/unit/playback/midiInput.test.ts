import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { roll } from '../../../src/music/notes/dice';
import { ClockFollower } from '../../../src/playback/midi/ClockFollower';
import { describeMessage } from '../../../src/playback/midi/describeMessage';
import { FloodGate } from '../../../src/playback/midi/FloodGate';
import { parseMessage } from '../../../src/playback/midi/messages';
import { Monitor } from '../../../src/playback/midi/Monitor';

function follower() {
  const events = { onStart: vi.fn(), onBeat: vi.fn(), onStop: vi.fn(), onLost: vi.fn() };
  return { events, clock: new ClockFollower(events, () => 120) };
}

/** For each pulse, how far the follower would place a note 100 ms ahead from where the leader will. */
function errorsMs(tempoAt, pulses, seed) {
  const times = [1000];
  for (let pulse = 0; pulse < pulses + 40; pulse++) times.push(times[pulse] + 2500 / tempoAt(pulse));
  let beat;
  const keep = (latest) => (beat = latest);
  const clock = new ClockFollower({ onStart: keep, onBeat: keep, onStop() {}, onLost() {} }, () => 120);
  clock.receive({ kind: 'start' }, 999);
  return times.slice(0, pulses).map((time, pulse) => {
    clock.receive({ kind: 'clock' }, time + 4 * roll(seed, pulse) - 2);
    const ahead = Math.ceil(100 / (2500 / tempoAt(pulse)));
    expect(beat.tick).toBe(pulse * 40);
    return Math.abs(beat.atMs + (ahead * 2500) / beat.bpm - times[pulse + ahead]);
  });
}

describe('following a clock with ±2 ms of jitter', () => {
  const bpm = fc.integer({ min: 50, max: 240 });

  it('stays within 3 ms after the first bar, and never drifts', () => {
    fc.assert(
      fc.property(
        bpm,
        fc.nat(),
        (tempo, seed) =>
          void expect(Math.max(...errorsMs(() => tempo, 4000, seed).slice(96))).toBeLessThan(3),
      ),
      { numRuns: 25 },
    );
  });

  it('settles within a bar of a tempo jump, large or small', () => {
    fc.assert(
      fc.property(
        bpm,
        fc.constantFrom(0.5, 0.8, 0.99, 1.003, 1.05, 1.3, 2),
        fc.nat(),
        (tempo, factor, seed) => {
          expect(
            Math.max(...errorsMs((pulse) => (pulse < 300 ? tempo : tempo * factor), 700, seed).slice(396)),
          ).toBeLessThan(3);
        },
      ),
    );
  });
});

it('keeps its tempo and its count when a stall on the way delivers pulses in a bunch', () => {
  const { clock, events } = follower();
  clock.receive({ kind: 'start' }, 0);
  for (let ms = 0; ms < 3000; ms += 20) clock.receive({ kind: 'clock' }, ms > 2000 && ms < 2290 ? 2290 : ms);
  const beats = events.onBeat.mock.calls.map(([beat]) => beat);
  expect(Math.max(...beats.map(({ bpm }) => bpm))).toBeCloseTo(125);
  expect(beats.slice(101)).toEqual(
    Array.from({ length: 48 }, (_, index) => ({
      tick: (102 + index) * 40,
      atMs: expect.closeTo((102 + index) * 20),
      bpm: expect.closeTo(125),
    })),
  );
});

describe('the leader’s transport', () => {
  it('starts on the pulse after Start, and continues from a song position', () => {
    const { clock, events } = follower();
    const kinds = [
      'clock',
      'start',
      'clock',
      'clock',
      'stop',
      'clock',
      'continue',
      'clock',
      'stop',
      'position',
      'continue',
      'clock',
    ];
    kinds.forEach((kind, index) => clock.receive({ kind, tick: 1920 }, index * 20));
    expect(events.onStart.mock.calls.map(([{ tick }]) => tick)).toEqual([0, 80, 1920]);
    expect(events.onStop).toHaveBeenCalledTimes(2);
  });

  it('is not reported lost when its pulses only waited behind a frozen page', () => {
    const { clock, events } = follower();
    clock.receive({ kind: 'start' }, 0);
    clock.receive({ kind: 'clock' }, 1);
    for (let backlog = 0; backlog < 50; backlog++) clock.check(1000);
    expect(events.onLost).not.toHaveBeenCalled();
  });

  it('is reported lost when its pulses cease', () => {
    const { clock, events } = follower();
    clock.receive({ kind: 'start' }, 0);
    clock.receive({ kind: 'clock' }, 1);
    for (let ms = 20; ms < 580; ms += 20) clock.check(ms);
    expect(events.onLost).not.toHaveBeenCalled();
    for (let ms = 580; ms < 640; ms += 20) clock.check(ms);
    expect([events.onLost.mock.calls.length, clock.bpm]).toEqual([1, undefined]);
  });
});

describe('other input', () => {
  it.each([
    [[]],
    [[0x99]],
    [[0x99, 200, 1]],
    [[0x20, 36, 9]],
    [[0xf2, 1]],
    [[0xf8, 1]],
    [[0xe9, 4, 9]],
    [[0xc9, 4, 9]],
  ])('ignores %j', (bytes) => {
    expect(parseMessage(bytes)).toBeUndefined();
  });

  it('lets a fast roll through, and shuts out a flood', () => {
    const admitted = (everyMs) => {
      const gate = new FloodGate();
      return Array.from({ length: 5000 }, (_, index) => gate.admits(index * everyMs)).filter(Boolean).length;
    };
    expect(admitted(20)).toBe(5000);
    expect(admitted(1)).toBeLessThan(50);
  });

  it.each([
    [[0x99, 38, 96], 'Note on, ch 10, Snare 38, velocity 96'],
    [[0x90, 100, 0], 'Note off, ch 1, Note 100'],
    [[0xc9, 25], 'Program change, ch 10, program 26'],
    [[0xf2, 0, 1], 'Song position, sixteenth 128'],
    [[0xf0, 0x7e, 0x7f, 9, 3, 0xf7], 'GM2 reset'],
    [[0x99, 38], 'Unknown message, 99 26'],
  ])('describes %j', (bytes, words) => expect(describeMessage(bytes)).toBe(words));

  it('keeps a bounded history, from which clock cannot push the notes', () => {
    const monitor = new Monitor();
    for (let count = 0; count < 1000; count++) monitor.log('in', [0x99, 36, 1]);
    for (let count = 0; count < 1000; count++) monitor.log('out', [0xf8]);
    expect(monitor.latest(false).map(({ bytes }) => bytes[0])).toEqual(Array(200).fill(0x99));
    expect(monitor.latest(true).map(({ bytes }) => bytes[0])).toEqual(Array(200).fill(0xf8));
  });
});
