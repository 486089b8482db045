import { noteOns, project, test } from '../browser/support/app';
import { audioSeconds, clockOffset, letAudioRun, median, takeRecording } from '../browser/support/recorder';
import { readBursts, withBursts } from '../browser/support/signals';
import { freezeRepeatedly, ms, offGrid, openBaseline, report } from './measure';

const SIXTEENTHS = withBursts(project('tempo 120\nhat (X)*16'));
const DRIFT_MINUTES = Number(process.env.BENCH_MINUTES ?? 10);

async function startPlaying(app, source) {
  await app.open({ record: true });
  await app.load(source);
  await app.connect();
  await app.button('Play').click();
  await app.untilNotes(4);
}

/** Runs `measure` on Stickwork and then on the baseline, each playing sixteenths. */
async function onBoth({ app, context, server }, measure) {
  await startPlaying(app, SIXTEENTHS);
  const ours = await measure(app.page);
  await app.page.close();
  const page = await openBaseline(context, server);
  await page.evaluate((wav) => window.baseline.play(wav), SIXTEENTHS.drums[0].sample.base64);
  await page.waitForFunction(() => window.midi.sent.length > 4);
  const theirs = await measure(page);
  await page.close();
  // After a freeze, Tone's Player throws on start times that are no longer in order.
  app.faults.length = 0;
  return [ours, theirs];
}

test('audio through freezes', async ({ app, context, server }) => {
  const results = await onBoth({ app, context, server }, async (page) => {
    const fromSeconds = await audioSeconds(page);
    await letAudioRun(page, 0.5);
    await freezeRepeatedly(page, { frozenMs: 800, freeMs: 700, times: 10 });
    await letAudioRun(page, 0.5);
    return offGrid(
      readBursts(await takeRecording(page, fromSeconds), SIXTEENTHS.drums)
        .slice(1)
        .map((burst) => burst.ms),
      125,
      120,
    );
  });
  report('Audio hits late or lost, 800 ms freezes', ...results);
});

test('MIDI through freezes', async ({ app, context, server }) => {
  const results = await onBoth({ app, context, server }, async (page) => {
    // MIDI follows the audio clock, so a stretch in which the machine starved the audio thread is run again, and counted.
    for (let slipped = 0; ; slipped++) {
      await page.evaluate(() => (window.midi.sent.length = window.recorder.clock.length = 0));
      await freezeRepeatedly(page, { frozenMs: 100, freeMs: 230, times: 47 });
      const { sent, clock } = await page.evaluate(() => ({
        sent: window.midi.sent,
        clock: window.recorder.clock,
      }));
      const result = offGrid(
        noteOns(sent).map((note) => Math.max(note.ms, note.sentAt)),
        125,
        120,
      );
      if (clockOffset({ clock }).slipMs < 1 || slipped === 4)
        return `${result}, after ${slipped} runs in which the audio clock slipped`;
      await letAudioRun(page, 15);
    }
  });
  report('MIDI notes lost or over 1 ms off, 100 ms freezes', ...results);
});

test('an edit just ahead of the playhead', async ({ app, page }) => {
  const beat = withBursts(
    project('tempo 120\nhat |XXXX|\nsnare |----------------|----------------|----------------|'),
  );
  await startPlaying(app, beat);
  const { aimed, leadsMs } = await page.evaluate(async () => {
    const startMs = window.midi.sent.find(({ bytes }) => bytes[1] === 42).timestamp;
    const result = { aimed: [], leadsMs: [] };
    for (let step = 21; step < 48; step += 2) {
      const dueMs = startMs + step * 125;
      await new Promise((resolve) => setTimeout(resolve, dueMs - 60 - performance.now()));
      while (performance.now() < dueMs - 40);
      result.leadsMs.push(dueMs - performance.now());
      result.aimed.push(dueMs);
      document.querySelector(`[aria-label="Snare, step ${step + 1}"]`).click();
    }
    return result;
  });
  await letAudioRun(page, 0.5);
  const recording = await takeRecording(page);
  const heard = readBursts(recording, beat.drums).map((burst) => ({
    ...burst,
    ms: burst.ms + clockOffset(recording).offsetMs,
  }));
  const outcome = (notes) => {
    const errors = aimed
      .map((dueMs) =>
        Math.min(...notes.filter(({ note }) => note === 38).map((note) => Math.abs(note.ms - dueMs))),
      )
      .filter((error) => error < 60);
    return `${errors.length} of ${aimed.length} (worst ${ms(Math.max(0, ...errors))} off)`;
  };
  const latencyMs = await page.evaluate(
    () =>
      1000 * window.recorder.context.currentTime -
      (performance.now() - window.recorder.clock.at(-1).offsetMs),
  );
  report(
    `Edits ${ms(median(leadsMs))} ahead, with ${ms(latencyMs)} of output latency`,
    `heard ${outcome(heard)}; sent ${outcome(noteOns(await app.sent()))}`,
  );
});

test('a toggle in a large grid', async ({ app, page }) => {
  const rows = Array.from(
    { length: 32 },
    (_, row) => `${35 + row} (${'-'.repeat(row % 4)}x${'-'.repeat(3 - (row % 4))})*64`,
  );
  await app.open();
  await app.load(rows.join('\n'));
  await app.connect();
  await app.button('Play').click();
  await app.untilNotes(100);
  const { times, cellsTouched } = await page.evaluate(async () => {
    const pause = (duration) => new Promise((resolve) => setTimeout(resolve, duration));
    const result = { times: [], cellsTouched: 0 };
    const watcher = new MutationObserver(
      (records) =>
        (result.cellsTouched += records.filter(({ target }) => target.closest('.cell-run')).length),
    );
    watcher.observe(document.querySelector('[role=grid]'), {
      subtree: true,
      attributes: true,
      childList: true,
    });
    await pause(2000);
    watcher.disconnect();
    for (let count = 0; count < 60; count++) {
      const cell = document.querySelectorAll('.lane')[(count * 7) % 32].querySelectorAll('.step')[count % 16];
      const startMs = performance.now();
      cell.click();
      await undefined;
      document.body.getBoundingClientRect();
      result.times.push(performance.now() - startMs);
      await pause(150);
    }
    return result;
  });
  report(
    'Script and layout for a toggle, 32 × 256, playing',
    `median ${ms(median(times))}, 95th percentile ${ms(times.toSorted((a, b) => a - b)[56])}; ${cellsTouched} cells touched by the playhead`,
  );
});

test('drift and heap', async ({ app, page }) => {
  await startPlaying(app, SIXTEENTHS);
  const session = await page.context().newCDPSession(page);
  const look = async () => {
    await page.evaluate(
      () => (window.recorder.blocks.length = window.recorder.clock.length = window.midi.sent.length = 0),
    );
    await letAudioRun(page, 3);
    const recording = await takeRecording(page);
    const sent = noteOns(await app.sent());
    const gapsMs = readBursts(recording, SIXTEENTHS.drums)
      .slice(4, -4)
      .map((burst) => {
        const heardMs = burst.ms + clockOffset(recording).offsetMs;
        return sent.map((note) => note.ms - heardMs).sort((a, b) => Math.abs(a) - Math.abs(b))[0];
      });
    await page.evaluate(
      () => (window.recorder.blocks.length = window.recorder.clock.length = window.midi.sent.length = 0),
    );
    await session.send('HeapProfiler.collectGarbage');
    return { gapMs: median(gapsMs), megabytes: (await session.send('Runtime.getHeapUsage')).usedSize / 1e6 };
  };
  const looks = [await look()];
  for (let minute = 0; minute < DRIFT_MINUTES; minute++) {
    await letAudioRun(page, 57);
    looks.push(await look());
  }
  report(
    `MIDI less audio, each minute for ${DRIFT_MINUTES}`,
    looks.map(({ gapMs }) => gapMs.toFixed(2)).join(' ') + ' ms',
  );
  report('Heap, each minute', looks.map(({ megabytes }) => megabytes.toFixed(2)).join(' ') + ' MB');
});
