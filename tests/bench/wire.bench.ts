// In Chromium and Firefox themselves, on the rig of tests/wire.
import { setTimeout as sleep } from 'node:timers/promises';
import { missingPackages } from '../../scripts/wireNeeds.js';
import { project } from '../browser/support/app';
import { withBursts } from '../browser/support/signals';
import { until } from '../wire/support/limits';
import { expect, onWire, test } from '../wire/support/test';
import { ms, percentile, report } from './measure';

test.skip(missingPackages().length > 0, '"npm run test:wire" installs what these need.');

const STEP_MS = 125;
const NOTES = 120;
/** Each note of the bar is harder than the last, as the baseline's are. */
const FIRST_VELOCITY = 100;
const BEAT = `tempo 120\nhat |${Array.from({ length: 16 }, (_, step) => `x[v${FIRST_VELOCITY + step}]`).join('')}|`;
const LATE_MS = 5;

/** Judges notes by their velocities, which say which step each is. */
function describeArrivals(notes) {
  const steps = notes.map(({ ms: atMs, velocity }) => {
    const inBar = velocity - notes[0].velocity;
    return inBar + 16 * Math.round(((atMs - notes[0].ms) / STEP_MS - inBar) / 16);
  });
  const rows = notes.map((note, index) => ({
    step: steps[index],
    shiftMs: note.ms - STEP_MS * steps[index],
  }));
  const judged = rows.filter(({ step }) => step < NOTES);
  const pairs = judged.slice(1).map((row, index) => [judged[index], row]);
  const gapErrorsMs = pairs.map(([before, { shiftMs }]) => Math.abs(shiftMs - before.shiftMs));
  // The sound server's clock has a pace of its own, so a note is late against the earliest of those near it.
  const late = judged.filter(({ step, shiftMs }) =>
    judged.some((other) => Math.abs(other.step - step) <= 8 && shiftMs - other.shiftMs > LATE_MS),
  );
  const lost = NOTES - new Set(judged.map(({ step }) => step)).size;
  const misordered = pairs.filter(([before, { step }]) => step < before.step).length;
  return (
    `${lost} of ${NOTES} lost, ${misordered} out of order, ${late.length} over ${LATE_MS} ms late; ` +
    `95% of gaps within ${ms(percentile(gapErrorsMs, 95))}, worst ${ms(Math.max(...gapErrorsMs))}`
  );
}

const freeze = (lengthMs) => {
  for (const endMs = performance.now() + lengthMs; performance.now() < endMs;);
};

async function startStickwork(app, withClock) {
  await app.load(BEAT);
  await app.connect();
  if (withClock) {
    await app.click('tab', 'MIDI');
    await app.click('checkbox', 'Send clock');
  }
  await app.press('Play');
}

async function startBaseline(app, job, argument) {
  await app.visit('/baseline/');
  await app.press('Start');
  await app.evaluate((name, given) => window.baseline[name](given), job, argument);
}

const PLAYERS = {
  Stickwork: (app) => startStickwork(app, false),
  'Stickwork with clock': (app) => startStickwork(app, true),
  'bare sends': (app, { bareAheadMs }) => startBaseline(app, 'sendBare', bareAheadMs),
  async 'bare sends beside an animation'(app, { bareAheadMs }) {
    await startBaseline(app, 'sendBare', bareAheadMs);
    await app.evaluate(() => {
      const mark = document.body.appendChild(document.createElement('p'));
      mark.textContent = '|';
      requestAnimationFrame(function draw(atMs) {
        mark.style.translate = `${atMs % 500}px`;
        requestAnimationFrame(draw);
      });
    });
  },
  Tone: (app) => startBaseline(app, 'play', withBursts(project(BEAT)).drums[0].sample.base64),
};

const TRIALS = {
  'no freezes': { frozenMs: 0, freeMs: 1000, bareAheadMs: 40, players: ['Stickwork', 'bare sends'] },
  '100 ms freezes': { frozenMs: 100, freeMs: 230, bareAheadMs: 150 },
  'a hidden tab and 800 ms freezes': {
    frozenMs: 800,
    freeMs: 700,
    hidden: true,
    players: ['Stickwork', 'Tone'],
  },
};

for (const [trialName, trial] of Object.entries(TRIALS)) {
  for (const player of trial.players ?? Object.keys(PLAYERS)) {
    test(
      `arrival with ${trialName}: ${player}`,
      onWire(async ({ app, device, engine }) => {
        test.skip(Boolean(trial.hidden) && engine !== 'chromium', 'The target is for Chromium.');
        const machine = device('Drum machine');
        await PLAYERS[player](app, trial);
        await machine.untilNotes(8);
        if (trial.hidden) {
          await app.hide();
          await until('the tab to be hidden', () => app.evaluate(() => document.hidden));
        }
        machine.forget();
        await machine.untilNotes(1);
        // The driver paces the freezes, since a hidden tab's timers are throttled.
        for (const endMs = performance.now() + (NOTES + 8) * STEP_MS; performance.now() < endMs;) {
          await sleep(trial.freeMs);
          await app.evaluate(freeze, trial.frozenMs);
        }
        report(`MIDI at the device, ${engine}, ${trialName}: ${player}`, describeArrivals(machine.notes()));
      }),
    );
  }
}

/** Runs in the page. Times the next click until its download is handed over, and counts the steps of its progress. */
function watchRender() {
  const shown = new Set();
  let startMs;
  addEventListener('click', () => (startMs = performance.now()), { capture: true, once: true });
  const timer = setInterval(() => shown.add(document.querySelector('progress')?.value), 20);
  window.render = undefined;
  HTMLAnchorElement.prototype.click = () => {
    clearInterval(timer);
    window.render = { totalMs: performance.now() - startMs, steps: [...shown].filter(Boolean).length };
  };
}

for (const minutes of [1, 3, 6]) {
  test(
    `a WAV of ${minutes} minutes`,
    onWire(async ({ app, engine }) => {
      const beat = 'crash |x---------------|----------------|\nhat |x-x-x-x-x-x-x-x-|x-x-x-x-x-x-x-o-|';
      const drums = 'snare |----X--g-g--X--g|----X--g-g--X--g|\nkick |X--x----x-x-----|X--x----x-x-----|';
      await app.load(`tempo 120\npattern A\n${beat}\n${drums}\nsong A x${15 * minutes}`);
      await app.press('Export');
      await app.untilShown('button', 'Download WAV');
      await app.evaluate(watchRender);
      await app.press('Download WAV');
      const read = () => app.evaluate(() => window.render);
      await expect.poll(read, { intervals: [500], timeout: 200_000 }).toBeTruthy();
      const { totalMs, steps } = await read();
      report(`A WAV of ${minutes} minutes, ${engine}`, `${ms(totalMs)}, with ${steps} steps of progress`);
    }),
  );
}
