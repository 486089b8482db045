import { expect } from '@playwright/test';
import { noteOns } from './app';
import { audioSeconds, clockOffset, takeRecording } from './recorder';

const STEADY_SLIP_MS = 0.6;
const ATTEMPTS = 8;

/**
 * Performs, and returns what was heard and what was sent, both on the page's clock. When a busy machine starves the
 * audio thread the two clocks slip, and a millisecond cannot be judged, so that performance is made again.
 */
export async function performOnSteadyClock(app, perform) {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    await app.forgetSent();
    const fromSeconds = await audioSeconds(app.page);
    await perform();
    const recording = await takeRecording(app.page, fromSeconds);
    const { offsetMs, slipMs } = clockOffset(recording);
    const sent = await app.sent();
    if (slipMs < STEADY_SLIP_MS)
      return {
        sent,
        live: noteOns(sent),
        recording: { ...recording, startSeconds: recording.startSeconds + offsetMs / 1000 },
      };
  }
  throw new Error(`The audio clock slipped in each of ${ATTEMPTS} performances: this machine is too busy.`);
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
