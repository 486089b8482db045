import { expect, project, test } from '../browser/support/app';
import { ms, report } from './measure';

const FRAMES = 60;

/** 1,000 bars: 250 sections of four bars, from 50 patterns of two. */
function longSong(sections) {
  const row = (seed, every) =>
    Array.from({ length: 16 }, (_, step) => ((step * seed) % every === 0 ? 'x' : '-')).join('');
  const patterns = Array.from({ length: 50 }, (_, index) => {
    const rows = [
      ['hat', 2],
      ['snare', 5],
      ['kick', 3],
    ].map(([drum, every]) => `${drum} |${row(index + 1, every)}|${row(index + 2, every)}|`);
    return `pattern P${index}\n${rows.join('\n')}`;
  });
  return project(
    `${patterns.join('\n')}\nsong ${Array.from({ length: sections }, (_, index) => `P${index % 50} x2`).join(', ')}`,
  );
}

/**
 * Does one thing in each frame. A frame's cost is the main thread's CPU time in Chromium's trace from that frame's
 * start to the next one's, so it holds script, style, layout, paint and the scheduling of the music alike.
 */
async function frameCosts(browser, page, job) {
  await browser.startTracing(page, { categories: ['devtools.timeline'] });
  const states = await page.evaluate(
    async ([name, frames]) => {
      const scroller = document.querySelector('.timeline-scroller');
      const list = document.querySelector('.blocks');
      const press = (key, keys = {}) =>
        list.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, ...keys }));
      const wheel = (detail) =>
        scroller.dispatchEvent(new WheelEvent('wheel', { cancelable: true, clientX: 700, ...detail }));
      const jobs = {
        rest: () => undefined,
        scroll: (frame) => wheel({ deltaY: frame < frames / 2 ? 60 : -60 }),
        zoom: (frame) => wheel({ ctrlKey: true, deltaY: frame % 60 < 30 ? -30 : 30 }),
        repeats: (frame) => press(frame % 2 ? 'ArrowDown' : 'ArrowUp'),
        bars: (frame) => (frame % 2 ? press('Delete') : press('d', { ctrlKey: true })),
      };
      let scrolled = false;
      scroller.addEventListener('scroll', () => (scrolled = true), { once: true });
      const seen = new Set();
      for (let frame = 0; frame <= frames; frame++) {
        await new Promise(requestAnimationFrame);
        console.timeStamp('frame');
        seen.add(
          [list.parentElement.style.width, list.firstChild.ariaSetSize, list.firstChild.ariaLabel].join(),
        );
        if (frame < frames) jobs[name](frame);
      }
      return seen.size + Number(scrolled);
    },
    [job, FRAMES],
  );
  const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
  const stamps = traceEvents
    .filter(({ name, args }) => name === 'TimeStamp' && args.data?.message === 'frame')
    .map(({ tts }) => tts / 1000)
    .sort((a, b) => a - b);
  if (job !== 'rest') expect(states, `${job} changed nothing`).toBeGreaterThan(1);
  expect(stamps).toHaveLength(FRAMES + 1);
  const costs = stamps
    .slice(1)
    .map((stamp, index) => stamp - stamps[index])
    .sort((a, b) => a - b);
  const late = costs.filter((cost) => cost > 16).length;
  return `median ${ms(costs[FRAMES / 2])}, 95% ${ms(costs[FRAMES * 0.95])}, ${late} of ${FRAMES} over 16 ms`;
}

test('frames of a long song while it plays', async ({ app, page, browser }) => {
  await app.open();
  const measure = async (sections) => {
    await app.load(longSong(sections));
    await page.getByRole('listbox', { name: 'Sections' }).press('Home');
    await app.button('Loop').click();
    await app.button('Play').click();
    await expect(app.number('Bar')).not.toHaveValue('1');
    const results = new Map();
    for (const [job, words] of [
      ['rest', 'playing'],
      ['repeats', 'changing repeats'],
      ['bars', 'duplicating and deleting'],
      ['zoom', 'zooming'],
    ])
      results.set(words, await frameCosts(browser, page, job));
    for (let count = 0; count < 4 && (await app.button('See the song closer').isEnabled()); count++)
      await app.button('See the song closer').click();
    results.set('scrolling', await frameCosts(browser, page, 'scroll'));
    await app.button('Stop').click();
    return results;
  };
  const [baseline, ours] = [await measure(8), await measure(250)];
  for (const [words, result] of ours)
    report(`Main thread per frame, 1,000 bars, ${words}`, result, `32 bars: ${baseline.get(words)}`);
});
