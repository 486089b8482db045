import { expect } from '@playwright/test';
import { lostMs } from '../../browser/support/witness';
import { CLOCK, isOff, isOn } from './device';

const NAMES = { 0xf2: 'position', 0xfa: 'start', 0xfb: 'continue', 0xfc: 'stop' };
const keyOf = ({ bytes }) => `channel ${(bytes[0] & 15) + 1} key ${bytes[1]}`;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const byKey = (notes) => notes.toSorted((a, b) => a.channel - b.channel || a.note - b.note || a.ms - b.ms);

/** How far a message may arrive from where its neighbours put it. */
const JITTER_MS = 5;
/** The page follows the audio clock by up to 1 ms a second, and the sound server's clock has a pace of its own. */
const DRIFT = 0.003;
const NEIGHBOURS = 4;

/** A file's notes, played round and round. */
export const laps = (file, count) =>
  Array.from({ length: count }, (_, lap) =>
    file.notes.map((note) => ({ ...note, ms: note.ms + lap * file.msAt(file.endTick) })),
  ).flat();

/**
 * Each arrival is at its expected time, counted from any one moment. A message is allowed to be late by as long as
 * the witness saw the machine stand still while it was due.
 */
export function expectOnTime({ cores, slips }, arrivedMs, expectedMs) {
  const rows = arrivedMs
    .map((ms, index) => ({ ms, dueMs: expectedMs[index], shiftMs: ms - expectedMs[index] }))
    .sort((a, b) => a.dueMs - b.dueMs);
  const shiftNear = (index) =>
    median(rows.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1).map(({ shiftMs }) => shiftMs));
  const faults = rows.flatMap(({ ms, dueMs, shiftMs }, index) => {
    const jitterMs = shiftMs - shiftNear(index);
    const driftMs = shiftNear(index) - shiftNear(0);
    const ownMs = Math.abs(jitterMs) - lostMs(cores, ms - Math.abs(jitterMs) - JITTER_MS, ms);
    if (ownMs < JITTER_MS && Math.abs(driftMs) < JITTER_MS + DRIFT * (dueMs - rows[0].dueMs)) return [];
    return [
      { ms, words: `at ${dueMs.toFixed(0)} ms: ${jitterMs.toFixed(1)} ms off, ${driftMs.toFixed(1)} adrift` },
    ];
  });
  if (faults.length > 0) {
    // Messages are timed as they are sent, so the cause may lie that far back.
    const [fromMs, toMs] = [faults[0].ms - 300, faults[0].ms];
    slips.push({ fromMs, toMs });
  }
  expect(faults.map(({ words }) => words)).toEqual([]);
}

/** The same keys, channels and velocities, in the same order on each key, and on time. */
export function expectNotes(timing, arrived, expected) {
  const plain = (notes) =>
    byKey(notes).map(({ channel, note, velocity }) => `${channel} ${note} ${velocity}`);
  const times = (notes) => byKey(notes).map(({ ms }) => ms);
  expect(expected.length).toBeGreaterThan(0);
  expect(plain(arrived)).toEqual(plain(expected));
  expectOnTime(timing, times(arrived), times(expected));
}

/** No key is struck while it is down, which would let the late note-off cut the new note, and none is left down. */
export function expectEveryNoteEnded(messages) {
  const down = new Set();
  const faults = [];
  for (const message of messages) {
    const key = keyOf(message);
    if (isOn(message) && down.has(key))
      faults.push(`${key} struck while down, at ${(message.ms - messages[0].ms).toFixed(0)} ms`);
    if (isOn(message)) down.add(key);
    if (isOff(message)) down.delete(key);
  }
  expect([...faults, ...[...down].map((key) => `${key} hangs`)]).toEqual([]);
}

/** The clock as a device reads it: words, with each run of pulses as its count. `['start', 96, 'stop']` is one bar. */
export function clockStory(messages) {
  const story = [];
  for (const [status, low, high] of messages.map(({ bytes }) => bytes)) {
    if (status === CLOCK) story.push(typeof story.at(-1) === 'number' ? story.pop() + 1 : 1);
    else if (status in NAMES) story.push(low === undefined ? NAMES[status] : `position ${low + 128 * high}`);
  }
  return story;
}

export const pulseTimes = (messages) =>
  messages.filter(({ bytes }) => bytes[0] === CLOCK).map(({ ms }) => ms);

/** Each time is the expected one, with no shift allowed between the two lists. */
export function expectInStep({ cores, slips }, actualMs, expectedMs) {
  const faults = actualMs
    .map((ms, index) => ({ ms, errorMs: ms - expectedMs[index] }))
    .filter(({ ms, errorMs }) => {
      const sizeMs = Math.abs(errorMs);
      return !(sizeMs - lostMs(cores, ms - sizeMs, ms + sizeMs) < JITTER_MS);
    });
  if (faults.length > 0) slips.push({ fromMs: faults[0].ms - 300, toMs: faults[0].ms });
  expect(faults.map(({ errorMs }) => `${errorMs.toFixed(1)} ms out of step`)).toEqual([]);
}
