import { expect } from '@playwright/test';
import { noteOns } from './app';
import {
  audioSeconds,
  clockOffset,
  letAudioRun,
  longestStallMs,
  takeRecording,
  untilSilent,
} from './recorder';

const STEADY_SLIP_MS = 0.6;
/** MIDI is sent 150 ms ahead, and what a longer stall has made late is dropped. */
const STEADY_STALL_MS = 140;
/** A slip shows only with some readings on both sides of it. */
const MARGIN_SECONDS = 0.4;
const ATTEMPTS = 12;

/**
 * Performs, from silence to a stop, and returns what was heard and what was sent, both on the page's clock. A busy
 * machine can starve the audio thread, so that the two clocks slip, or stall the page. A millisecond cannot be judged
 * then, so that performance is made again. Its notes play no part in that choice.
 */
export async function performOnSteadyClock(app, perform) {
  const { page } = app;
  const upsets = [];
  while (upsets.length < ATTEMPTS) {
    await untilSilent(page);
    const fromSeconds = await audioSeconds(page);
    await letAudioRun(page, MARGIN_SECONDS);
    await app.forgetSent();
    const outcome = await perform();
    await letAudioRun(page, MARGIN_SECONDS);
    const recording = await takeRecording(page, fromSeconds);
    const { offsetMs, slipMs } = clockOffset(recording);
    const stallMs = longestStallMs(recording);
    const sent = await app.sent();
    if (slipMs < STEADY_SLIP_MS && stallMs < STEADY_STALL_MS)
      return {
        outcome,
        sent,
        live: noteOns(sent),
        recording: { ...recording, startSeconds: recording.startSeconds + offsetMs / 1000 },
      };
    upsets.push(`slipped ${slipMs.toFixed(1)} ms, stalled ${stallMs.toFixed(0)} ms`);
  }
  throw new Error(`No performance was steady enough to judge: ${upsets.join('; ')}.`);
}

/** The same notes, each within a millisecond once `shiftMs` is added to the expected times. */
export function expectSameNotes(actual, expected, shiftMs, fields = ['note']) {
  const ordered = (notes) => notes.toSorted((a, b) => a.note - b.note || a.ms - b.ms);
  const plain = (notes) => ordered(notes).map((note) => fields.map((field) => note[field]).join());
  expect(plain(actual)).toEqual(plain(expected));
  const errorsMs = ordered(actual).map(({ ms }, index) =>
    Math.abs(ms - ordered(expected)[index].ms - shiftMs),
  );
  expect(Math.max(...errorsMs)).toBeLessThan(1);
}
