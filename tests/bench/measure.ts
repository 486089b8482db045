import { spawnSync } from 'node:child_process';
import { installFakeMidi } from '../browser/support/fakeMidi';
import { installRecorder } from '../browser/support/recorder';

/** The benchmark reports; it fails only when it cannot measure. */
export function report(what, ours, baseline = '') {
  console.log(`RESULT | ${what} | ${ours} | ${baseline}`);
}

export const ms = (value) => `${value.toFixed(value < 10 ? 2 : 0)} ms`;

export const percentile = (values, percent) =>
  values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1];

const PRINT_PEAK = `data:text/javascript,process.on('exit',()=>console.log(String(process.resourceUsage().maxRSS)))`;

/** The most memory that `stickwork convert` holds, Node's own included. */
export function peakMegabytes(from, to) {
  const args = ['--import', PRINT_PEAK, 'lib/stickwork.js', 'convert', '--quiet', from, to];
  const { status, stdout, stderr } = spawnSync(process.execPath, args);
  if (status !== 0) throw new Error(String(stderr));
  return Number(stdout) / 1000;
}

export async function openBaseline(context, server) {
  const page = await context.newPage();
  await page.addInitScript(installFakeMidi);
  await page.addInitScript(installRecorder);
  await page.goto(`${server.origin}/baseline/`);
  await page.getByRole('button').click();
  return page;
}

export function freezeRepeatedly(page, { frozenMs, freeMs, times }) {
  return page.evaluate(
    async (plan) => {
      for (let count = 0; count < plan.times; count++) {
        await new Promise((resolve) => setTimeout(resolve, plan.freeMs));
        for (const until = performance.now() + plan.frozenMs; performance.now() < until;);
      }
    },
    { frozenMs, freeMs, times },
  );
}

/** Of the slots of a steady grid that starts at the first time, how many have nothing within a millisecond. */
export function offGrid(timesMs, stepMs, slots) {
  const errors = Array.from({ length: slots }, (_, slot) =>
    Math.min(...timesMs.map((time) => Math.abs(time - timesMs[0] - slot * stepMs))),
  );
  const missed = errors.filter((error) => error > 1).length;
  return `${missed} of ${slots}${missed === 0 ? ` (worst ${ms(Math.max(...errors))})` : ''}`;
}

/** From an event in the page until a download is handed over or an import has opened, and the page's longest stall. */
export async function timeInPage(page, eventType, act) {
  await page.evaluate((type) => {
    window.timing = new Promise((resolve) => {
      let [startMs, lastMs, stallMs] = [0, 0, 0];
      addEventListener(type, () => (lastMs = startMs = performance.now()), { capture: true, once: true });
      const finish = () => {
        clearInterval(timer);
        resolve({
          totalMs: performance.now() - startMs,
          stallMs: Math.max(stallMs, performance.now() - lastMs),
        });
      };
      const timer = setInterval(() => {
        if (!startMs) return;
        if (type === 'change' && document.querySelector('.import h2')?.textContent.startsWith('Opened'))
          return finish();
        stallMs = Math.max(stallMs, performance.now() - lastMs);
        lastMs = performance.now();
      }, 4);
      HTMLAnchorElement.prototype.click = finish;
    });
  }, eventType);
  await act();
  return page.evaluate(() => window.timing);
}
