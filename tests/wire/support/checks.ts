import { expect } from '@playwright/test';
import { lostMs } from '../../browser/support/witness';
import { CLOCK, isOff, isOn } from './device';

const NAMES = { 0xf2: 'position', 0xfa: 'start', 0xfb: 'continue', 0xfc: 'stop' };
const keyOf = ({ bytes }) => `channel ${(bytes[0] & 15) + 1} key ${bytes[1]}`;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const byKey = (notes) => notes.toSorted((a, b) => a.channel - b.channel || a.note - b.note || a.ms - b.ms);

/** How far a message may arrive from where its neighbours put it. */
const JITTER_MS = 5;
/** The page follows the audio clock by up to 1 ms a second, and the sound server's clock has a pace of its own. */
const DRIFT = 0.003;
const NEIGHBOURS = 4;
/** A message is timed when it is sent, so the cause of an error may lie this far back. */
const CAUSE_MS = 400;
/** The page drops or moves notes only when the audio clock jumps by this much. */
const JUMP_MS = 60;
/**
 * Firefox lets a message wait up to an eighth of the time by which it was sent ahead. The page sends it the full 150 ms
 * ahead only just after a click or a freeze, so only a small share of the messages may be that late.
 */
export const BUNDLED_MS = { chromium: 0, firefox: 150 / 8 };
const BUNDLED_SHARE = 0.1;

const slipBefore = ({ ms, errorMs }) => ({ fromMs: ms - CAUSE_MS, toMs: ms, sizeMs: errorMs });

/** A file's notes, played round and round. */
export const laps = (file, count) =>
  Array.from({ length: count }, (_, lap) =>
    file.notes.map((note) => ({ ...note, ms: note.ms + lap * file.msAt(file.endTick) })),
  ).flat();

/**
 * Each arrival is at its expected time, counted from any one moment. A message is allowed to be late by as long as
 * the witness saw the machine stand still while it was due.
 */
export function expectOnTime({ cores, slips, bundledMs }, arrivedMs, expectedMs) {
  const rows = arrivedMs
    .map((ms, index) => ({ ms, dueMs: expectedMs[index], shiftMs: ms - expectedMs[index] }))
    .sort((a, b) => a.dueMs - b.dueMs);
  const shiftNear = (index) =>
    median(rows.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1).map(({ shiftMs }) => shiftMs));
  const judged = rows.map(({ ms, dueMs, shiftMs }, index) => {
    const jitterMs = Math.abs(shiftMs - shiftNear(index));
    const driftMs = Math.abs(shiftNear(index) - shiftNear(0));
    return {
      ms,
      errorMs: Math.max(jitterMs, driftMs),
      ownMs: jitterMs - lostMs(cores, ms - jitterMs - JITTER_MS, ms),
      adrift: driftMs >= JITTER_MS + bundledMs + DRIFT * (dueMs - rows[0].dueMs),
      words: `at ${dueMs.toFixed(0)} ms: ${jitterMs.toFixed(1)} ms off, ${driftMs.toFixed(1)} adrift`,
    };
  });
  expectFewOff({ slips, bundledMs }, judged);
}

function expectFewOff({ slips, bundledMs }, judged) {
  const off = judged.filter(({ ownMs, adrift }) => adrift || !(ownMs < JITTER_MS));
  const faults =
    off.length > Math.ceil(BUNDLED_SHARE * judged.length)
      ? off
      : off.filter(({ ownMs, adrift }) => adrift || !(ownMs < JITTER_MS + bundledMs));
  slips.push(...faults.slice(0, 1).map(slipBefore));
  expect(faults.map(({ words }) => words)).toEqual([]);
}

/** The same keys, channels and velocities, in the same order on each key, and on time. */
export function expectNotes(timing, arrived, expected) {
  const plain = (notes) =>
    byKey(notes).map(({ channel, note, velocity }) => `${channel} ${note} ${velocity}`);
  const times = (notes) => byKey(notes).map(({ ms }) => ms);
  expect(expected.length).toBeGreaterThan(0);
  if (arrived.length > 0 && String(plain(arrived)) !== String(plain(expected)))
    timing.slips.push({ fromMs: arrived[0].ms - CAUSE_MS, toMs: arrived.at(-1).ms, sizeMs: 2 * JUMP_MS });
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
export function expectInStep(timing, actualMs, expectedMs) {
  const judged = actualMs.map((ms, index) => {
    const errorMs = Math.abs(ms - expectedMs[index]);
    const ownMs = errorMs - lostMs(timing.cores, ms - errorMs, ms + errorMs);
    return { ms, errorMs, ownMs, words: `${(ms - expectedMs[index]).toFixed(1)} ms out of step` };
  });
  expectFewOff(timing, judged);
}
