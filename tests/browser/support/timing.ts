import { expect } from '@playwright/test';
import { driver, noteOns, watchForFaults } from './app';
import { audioSeconds, clockOffset, letAudioRun, takeRecording, untilSilent, upsetsIn } from './recorder';
import { repeatIfStalled } from './repeats';
import { machineMs } from './witness';

/** A slip shows only with some readings on both sides of it. */
const MARGIN_SECONDS = 0.4;

const upsetsByPage = new WeakMap();

/**
 * The body of a test that judges time: `test('… @realtime', timed(async ({ app, page }) => …))`. If it fails, and the
 * machine was seen from outside to upset one of its performances, all of it is run again on a fresh page.
 */
export const timed =
  (body) =>
  ({ browser, server, witness }, { title }) =>
    repeatIfStalled(title, witness, async (upsets) => {
      const context = await browser.newContext();
      const faults = watchForFaults(context, server);
      try {
        const page = await context.newPage();
        upsetsByPage.set(page, upsets);
        await body({ app: { ...driver(page, server.url), faults }, page, context, server, witness });
      } finally {
        await context.close();
        // A soft failure stays, whatever a repeat does.
        expect.soft(faults).toEqual([]);
      }
    });

async function noteUpsets(page, fromSeconds) {
  const { clock, shiftMs } = await page.evaluate(
    (from) => ({
      clock: window.recorder.clock.filter(({ seconds }) => seconds >= from),
      shiftMs: Date.now() - performance.now(),
    }),
    fromSeconds,
  );
  const upsets = upsetsIn(clock, shiftMs + machineMs() - Date.now());
  // Only the last performance counts: the test got past the earlier ones.
  Object.assign(upsetsByPage.get(page) ?? {}, upsets);
}

/**
 * Performs once, from silence to a stop, and returns what was heard and what was sent, both on the page's clock. Call
 * it inside `timed`, which needs to know when the page froze or the audio clock slipped.
 */
export async function performOnSteadyClock(app, perform) {
  const { page } = app;
  await untilSilent(page);
  const fromSeconds = await audioSeconds(page);
  await letAudioRun(page, MARGIN_SECONDS);
  await app.forgetSent();
  let outcome;
  try {
    outcome = await perform();
    await letAudioRun(page, MARGIN_SECONDS);
  } finally {
    await noteUpsets(page, fromSeconds);
  }
  const recording = await takeRecording(page, fromSeconds);
  const startSeconds = recording.startSeconds + clockOffset(recording).offsetMs / 1000;
  const sent = await app.sent();
  return { outcome, sent, live: noteOns(sent), recording: { ...recording, startSeconds } };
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
