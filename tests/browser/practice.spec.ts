import AxeBuilder from '@axe-core/playwright';
import { expect, noteOns, test } from './support/app';
import { untilHeard } from './support/recorder';
import { onsetFrames } from './support/signals';
import { performOnSteadyClock, timed } from './support/timing';

const [KICK, SNARE, HAT] = [36, 38, 42];
const BEAT = 'tempo 120\nmeter 2/4\nhat |x-x-x-x-|\nsnare |----x---|\nkick |x-----x-|';
const PASS_MS = 1000;
/** The snare and the kick of one pass, as `[ms, key]`. */
const MY_PART = [
  [0, KICK],
  [500, SNARE],
  [750, KICK],
];

const bar = (page) => page.getByRole('region', { name: 'Practising' });

/**
 * Plays `[ms, key]` strokes on the e-kit, timed from the first hat that the device is sent. Each is stamped with its
 * own time, as a real input's are. Returns what the bar said after each pass.
 */
function play(page, strokes, passCount) {
  return page.evaluate(
    async ([all, count]) => {
      const hats = () => window.midi.sent.filter(({ bytes }) => bytes[0] === 0x99 && bytes[1] === 42);
      const until = async (holds) => {
        while (!holds()) await new Promise((resolve) => setTimeout(resolve, 2));
      };
      const said = new Set();
      const listen = () => said.add(document.querySelector('.results').innerText.replace(/\s+/g, ' '));
      new MutationObserver(listen).observe(document.querySelector('.results'), {
        subtree: true,
        childList: true,
        characterData: true,
      });
      await until(() => hats().length > 0);
      const startMs = hats()[0].timestamp;
      for (const [ms, key] of all) {
        await until(() => performance.now() >= startMs + ms);
        window.midi.receive([0x99, key, 90], startMs + ms);
      }
      const passes = () => [...said].filter((words) => /Pass \d/.test(words));
      await until(() => passes().length >= count || performance.now() > startMs + all.at(-1)[0] + 5000);
      return passes();
    },
    [strokes, passCount],
  );
}

/** Each mark as the name of the cell that it is drawn on. */
const marksOnGrid = (page) =>
  page.locator('.grid-scroller [data-verdict]').evaluateAll((marks) =>
    marks.map((mark) => {
      const { x, y, width, height } = mark.getBoundingClientRect();
      const cell = document.elementFromPoint(x + width / 2, y + height / 2);
      return `${cell.ariaLabel.split(',').slice(0, 2).join()}: ${mark.dataset.verdict}`;
    }),
  );

async function prepare(app) {
  await app.open({ record: true });
  await app.load(BEAT);
  await app.connect('E-kit');
  await app.tab('Practice');
  await app.button('Grid').click();
  await app.button('I play Kick').click();
  await app.button('I play Snare').click();
  await app.check('Leave my part out').check();
  await app.button('Play along').click();
  await expect(bar(app.page)).toContainText('Press Play');
}

const passesOf = (...passes) =>
  passes.flatMap((strokes, pass) => strokes.map(([ms, key]) => [ms + pass * PASS_MS, key]));

test(
  'players who are 20 ms late, drop a note or add one get exactly that verdict @realtime @full',
  timed(async ({ app, page }) => {
    await prepare(app);
    const before = await app.saved();
    const strokes = passesOf(
      MY_PART,
      MY_PART.map(([ms, key]) => [ms + 20, key]),
      MY_PART.slice(0, 2),
      MY_PART.toSpliced(1, 0, [250, SNARE]),
      [
        [0, KICK],
        [125, KICK],
        [480, SNARE],
      ],
    );
    const { outcome, live } = await performOnSteadyClock(app, async () => {
      await app.button('Play').click();
      const said = await play(page, strokes, 5);
      await app.button('Stop').click();
      return said;
    });
    const steady = 'Kick 0 ms ± 0 Snare 0 ms ± 0';
    expect(outcome).toEqual([
      `100% Pass 1 at 120 BPM, clean 3 on time 0 early 0 late 0 missed 0 extra ${steady}`,
      '0% Pass 2 at 120 BPM 0 on time 0 early 3 late 0 missed 0 extra Kick 20 ms late ± 0 Snare 20 ms late ± 0',
      `67% Pass 3 at 120 BPM 2 on time 0 early 0 late 1 missed 0 extra ${steady}`,
      `75% Pass 4 at 120 BPM 3 on time 0 early 0 late 0 missed 1 extra ${steady}`,
      '25% Pass 5 at 120 BPM 1 on time 1 early 0 late 1 missed 1 extra Kick 0 ms ± 0 Snare 20 ms early ± 0',
    ]);
    expect(await marksOnGrid(page)).toEqual([
      'Kick, step 1: good',
      'Kick, step 2: extra',
      'Snare, step 5: early',
      'Kick, step 7: missed',
    ]);
    await expect(bar(page).getByRole('img')).toHaveAccessibleName(
      'Accuracy of each pass: 100%, 0%, 67%, 75%, 25%',
    );
    expect(new Set(live.map(({ note }) => note))).toEqual(new Set([HAT]));
    expect(await app.saved()).toEqual(before);
  }),
);

test(
  'the trainer waits for a clean pass @realtime @full',
  timed(async ({ app, page }) => {
    await prepare(app);
    await app.check('Trainer on').check();
    await app.check('Wait for a clean pass').check();
    await app.set('Target', 125);
    await app.set('Raise by', 50);
    await app.set('Every', 1);
    const { live } = await performOnSteadyClock(app, async () => {
      await app.button('Play').click();
      await play(page, passesOf(MY_PART.slice(1), MY_PART.slice(1), MY_PART), 3);
      await app.untilNotes(20);
      await app.button('Stop').click();
    });
    const gapsMs = live.slice(1).map(({ ms }, index) => Math.round(ms - live[index].ms));
    expect(gapsMs.slice(0, 12)).toEqual(Array(12).fill(250));
    expect(gapsMs.slice(16, 19)).toEqual([200, 200, 200]);
  }),
);

test(
  'the click is heard with its subdivisions, and rests for its silent bar @realtime @full',
  timed(async ({ app, page }) => {
    await app.open({ record: true });
    await app.load('tempo 240\npattern A 3+2/8\nkick |x|\nsong A x3');
    await app.connect();
    await app.tab('Practice');
    await app.set('Speed', 50);
    await app.check('Leave my part out').check();
    await app.more();
    await app.select('Subdivision').selectOption('Eighths');
    await app.set('Silent for', 1);
    await app.set('After', 1);
    const { recording, live } = await performOnSteadyClock(app, async () => {
      await app.button('Play').click();
      await untilHeard(page, 0.01);
      await expect(app.button('Play')).toBeVisible();
    });
    expect(live).toEqual([]);
    const frames = onsetFrames(recording.samples, recording.sampleRate);
    expect(frames.map((frame) => Math.round((1000 * (frame - frames[0])) / recording.sampleRate))).toEqual([
      0, 250, 500, 750, 1000, 2500, 2750, 3000, 3250, 3500,
    ]);
  }),
);

test(
  'the tap test measures how late an e-kit answers the clicks that leave the speakers @realtime @full',
  timed(async ({ app, page }) => {
    await app.open({ record: true });
    await app.connect('E-kit');
    await app.button('Built-in sound').click();
    await app.tab('Practice');
    await app.more();
    await performOnSteadyClock(app, async () => {
      await app.button('Tap test').click();
      await untilHeard(page, 0.01);
      await page.evaluate(async () => {
        const { blocks, clock, context } = window.recorder;
        const isLoud = (sample) => Math.abs(sample) > 0.01;
        const { frame, samples } = blocks.find((block) => block.samples.some(isLoud));
        const offsetsMs = clock
          .slice(-9)
          .map(({ offsetMs }) => offsetMs)
          .sort((a, b) => a - b);
        const firstMs = (1000 * (frame + samples.findIndex(isLoud))) / context.sampleRate + offsetsMs[4];
        for (let click = 2; click < 16; click++) {
          const atMs = firstMs + 600 * click + 43;
          await new Promise((resolve) => setTimeout(resolve, atMs - performance.now()));
          window.midi.receive([0x99, 38, 90], atMs);
        }
      });
      await expect(page.getByText(/^Input latency is now/)).toBeVisible();
    });
    await expect(page.getByRole('group', { name: 'Timing' }).getByLabel('Input latency')).toHaveValue('43');
  }),
);

test('a section is looped, and the trainer speeds it up @realtime @full', async ({ app, page }) => {
  await app.open();
  await app.load('tempo 240\npattern A 1/4\nkick |x|\npattern B 1/4\nsnare |x|\nsong A, B');
  await app.connect();
  await app.sendFarAhead();
  await page.getByRole('listbox', { name: 'Sections' }).getByRole('option').nth(1).click();
  await app.button('Loop').click();
  await app.tab('Practice');
  await app.check('Trainer on').check();
  await app.set('Raise by', 30);
  await app.set('Every', 2);
  await app.button('Play').click();
  await app.untilNotes(6);
  const notes = noteOns(await app.sent()).slice(0, 6);
  expect(notes.map(({ note }) => note)).toEqual(Array(6).fill(38));
  expect(notes.slice(1).map(({ ms }, index) => ms - notes[index].ms)).toEqual(
    [250, 250, 222.2, 222.2, 200].map((ms) => expect.closeTo(ms, -0.5)),
  );
});

test('the letter keys and the pads are marked, and write nothing @realtime', async ({ app, page }) => {
  await app.open();
  await app.load('tempo 10\nsnare |---------------x|\nkick |---------------x|');
  await app.tab('Practice');
  await app.button('Grid').click();
  await app.button('Play along').click();
  await app.button('Play').click();
  await expect(page.getByText('pass 1', { exact: true })).toBeVisible();
  await page.keyboard.press('a');
  await app.button('Pads').click();
  await app.button('Snare pad').click();
  await expect
    .poll(() => marksOnGrid(page))
    .toEqual([expect.stringMatching(/^Kick, .*extra$/), expect.stringMatching(/^Snare, .*extra$/)]);
  await expect(app.button('Undo')).toBeDisabled();
});

test('a speed and a left-out part show in the other views, and reach no download @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load(BEAT);
  const downloads = async () => [
    await app.download('Download MIDI'),
    (await app.wav()).samples,
    await app.saved(),
  ];
  const [midi, samples, saved] = await downloads();
  await expect(bar(page)).toBeHidden();
  await app.tab('Practice');
  await app.set('Speed', 70);
  await app.button('I play Snare').click();
  await app.check('Leave my part out').check();
  await app.tab('Beat');
  await expect(bar(page).getByRole('button')).toHaveText(['Speed 70%', 'Snare left out']);

  const [midiNow, samplesNow, savedNow] = await downloads();
  expect([midiNow.equals(midi), samplesNow.length, savedNow]).toEqual([true, samples.length, saved]);
  expect(samples.filter((sample, frame) => Math.abs(sample - samplesNow[frame]) > 1e-3)).toHaveLength(0);
  await bar(page)
    .getByRole('button', { name: /^Speed/ })
    .click();
  await bar(page)
    .getByRole('button', { name: /left out/ })
    .click();
  await expect(bar(page)).toBeHidden();
});

test('practice refuses what makes no sense, and passes axe in both themes @full', async ({ app, page }) => {
  await app.open();
  await app.tab('Practice');
  await app.set('Speed', 0);
  await expect(app.alert('Speed must be a whole number from 10 to 300.')).toBeVisible();
  await app.check('Trainer on').check();
  await app.set('Target', 60);
  await expect(app.alert('The target, 60%, cannot be below the start, 100%.')).toBeVisible();
  await app.check('Wait for a clean pass').check();
  await expect(app.button('Play along')).toHaveAttribute('aria-pressed', 'true');
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.evaluate(() => Promise.allSettled(document.getAnimations().map(({ finished }) => finished)));
    const { violations } = await new AxeBuilder({ page })
      .include('.practice-bar')
      .include('.practice-fields')
      .analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }
});
