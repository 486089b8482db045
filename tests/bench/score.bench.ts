import { allNotes } from '../../src/music/notes/allNotes';
import { NO_FEEL } from '../../src/music/notes/feel';
import { notesBetween } from '../../src/music/notes/notesBetween';
import { timelineOf } from '../../src/music/time/timeline';
import { expect, project, test } from '../browser/support/app';
import { ms, report } from './measure';

const BARS = 200;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Every bar differs, so no repeat sign saves any work. With `nudged`, every hit is off its step, as if played. */
function song(nudged) {
  let state = 1;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const hit = () =>
    nudged
      ? `x[v${60 + Math.floor(random() * 60)} ${random() < 0.5 ? '-' : '+'}${2 + Math.floor(random() * 30)}]`
      : 'x';
  const row = (share) =>
    Array.from({ length: 64 }, (_, step) => ((share ? random() < share : step % 2 === 0) ? hit() : '-')).join(
      '',
    );
  const patterns = Array.from(
    { length: BARS / 4 },
    (_, index) =>
      `pattern P${index} 4/4 4 bars\nhat 1/16 ${row()}\nsnare 1/16 ${row(0.2)}\nkick 1/16 ${row(0.3)}`,
  );
  return `${patterns.join('\n')}\nsong ${patterns.map((_, index) => `P${index}`).join(', ')}`;
}

/** From the user's act until an element that matches `selector` has changed or come, and the page has been laid out. */
async function untilChanged(page, selector, act) {
  await page.evaluate((wanted) => {
    const isWanted = ({ target, addedNodes }) =>
      target.closest?.(wanted) || [...addedNodes].some((node) => node.querySelector?.(wanted));
    window.timing = new Promise((resolve) => {
      let startMs = 0;
      for (const type of ['pointerdown', 'input'])
        addEventListener(type, () => (startMs ||= performance.now()), { capture: true, once: true });
      const observer = new MutationObserver((changes) => {
        if (!startMs || !changes.some(isWanted)) return;
        observer.disconnect();
        document.body.getBoundingClientRect();
        resolve(performance.now() - startMs);
      });
      observer.observe(document.body, { childList: true, subtree: true, attributeFilter: ['aria-label'] });
    });
  }, selector);
  await act();
  return page.evaluate(() => window.timing);
}

/** With the bare mouse, since the driver's own checks would run on the page's thread and be counted. */
async function press(app, target, selector) {
  await expect(app.page.getByText('Saved', { exact: true })).toBeVisible();
  const { x, y, width, height } = await target.boundingBox();
  return untilChanged(app.page, selector, () => app.page.mouse.click(x + width / 2, y + height / 2));
}

for (const [kind, nudged] of [
  ['typed', false],
  ['played', true],
]) {
  test(`the score of a ${kind} song`, async ({ app }) => {
    const [firsts, edits, grid] = [[], [], []];
    for (let round = 0; round < 5; round++) {
      await app.open();
      await app.load(song(nudged));
      for (let step = 1; round === 0 && step <= 15; step++)
        grid.push(await press(app, app.step('Snare', step), '[role=grid]'));
      firsts.push(await press(app, app.button('Score'), '.sheet svg'));
    }
    for (let step = 0; step < 30; step++)
      edits.push(await press(app, app.step('Snare', 1 + (step % 15)), '.sheet svg'));
    report(
      `First screen of the score of ${BARS} ${kind} bars, with loading its code`,
      `median ${ms(median(firsts))}, worst ${ms(Math.max(...firsts))}`,
    );
    report(
      `An edit until its line is redrawn, ${kind}`,
      `median ${ms(median(edits))}, worst ${ms(Math.max(...edits))}`,
      `the grid alone: ${ms(median(grid))}`,
    );
  });
}

test('feel on a long song', () => {
  const plain = project(song(false));
  const felt = { ...plain, feel: { ...NO_FEEL, percent: 100 } };
  const timeline = timelineOf(plain, { kind: 'song' });
  // A new project object each time, so that nothing is remembered from the last.
  const processorMs = (work) =>
    median(
      Array.from({ length: 9 }, () => {
        const before = process.cpuUsage();
        work();
        return process.cpuUsage(before).user / 1000;
      }),
    );
  const whole = (source) => ms(processorMs(() => allNotes({ ...source }, timeline)));
  const queued = (source) =>
    ms(
      processorMs(() => {
        for (let bar = 0; bar < 100; bar++)
          notesBetween({ ...source }, timeline, bar * 3840, bar * 3840 + 2400);
      }) / 100,
    );
  report(`The notes of ${BARS} bars with Feel`, whole(felt), `without: ${whole(plain)}`);
  report(
    'The notes that are queued again after an edit, with Feel',
    queued(felt),
    `without: ${queued(plain)}`,
  );
});
