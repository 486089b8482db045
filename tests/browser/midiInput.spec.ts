import { expect, noteOns, test } from './support/app';
import { expectSameNotes, performOnSteadyClock, timed } from './support/timing';

const hitsOf = (saved, note) =>
  saved.patterns[0].lanes.find(({ drumId }) => drumId === saved.drums.find((drum) => drum.note === note).id)
    .hits;

/** Strikes keys at times counted from the first note that the device is sent, as a drummer playing along would. */
function playAlong(page, strokes) {
  return page.evaluate(async (all) => {
    const first = () => window.midi.sent.find(({ bytes }) => bytes[0] === 0x99);
    const until = async (holds) => {
      while (!holds()) await new Promise((resolve) => setTimeout(resolve, 2));
    };
    await until(first);
    for (const [ms, note, velocity] of all) {
      await until(() => performance.now() >= first().timestamp + ms);
      window.midi.receive([0x99, note, velocity], first().timestamp + ms);
    }
  }, strokes);
}

/** A leader with ±2 ms of jitter. Resolves to the time of its first pulse. */
function lead(page, { opening, closing = [], pulses, bpmBefore, bpmAfter = bpmBefore, jumpAt = Infinity }) {
  return page.evaluate(
    async (plan) => {
      const startMs = performance.now() + 50;
      for (const bytes of plan.opening) window.midi.receive(bytes);
      for (
        let pulse = 0, atMs = startMs;
        pulse < plan.pulses;
        atMs += 2500 / (pulse++ < plan.jumpAt ? plan.bpmBefore : plan.bpmAfter)
      ) {
        const jitteredMs = atMs + 2 * Math.sin(pulse * pulse * 12.9898);
        while (performance.now() < jitteredMs) await new Promise((resolve) => setTimeout(resolve, 1));
        window.midi.receive([0xf8], jitteredMs);
      }
      for (const bytes of plan.closing) window.midi.receive(bytes);
      return startMs;
    },
    { opening, closing, pulses, bpmBefore, bpmAfter, jumpAt: Math.min(jumpAt, pulses) },
  );
}

test(
  'follows a jittery clock through a tempo jump, a Stop and a Continue, and says when it disappears @realtime @full',
  timed(async ({ app, page }) => {
    await app.open({ record: true });
    await app.load('kick |x-x-|\nsnare |-x-x|');
    await app.connect('E-kit');
    await app.check('Follow the input’s clock').check();
    const { live, outcome: startMs } = await performOnSteadyClock(app, () =>
      lead(page, {
        opening: [[0xfa]],
        closing: [[0xfc]],
        pulses: 96 * 4,
        bpmBefore: 150,
        bpmAfter: 200,
        jumpAt: 192,
      }),
    );
    await expect(app.button('Play')).toBeVisible();
    await expect(app.alert('clock has disappeared')).toBeHidden();
    const notes = live.slice(0, 16);
    expect(notes.map(({ note }) => note)).toEqual(Array(8).fill([36, 38]).flat());
    const errorsMs = notes.map(({ ms }, beat) =>
      Math.abs(ms - startMs - (beat <= 8 ? beat * 400 : 3200 + (beat - 8) * 300)),
    );
    expect(Math.max(...errorsMs.slice(4, 8), ...errorsMs.slice(12))).toBeLessThan(3);

    await app.forgetSent();
    await lead(page, { opening: [[0xf2, 4, 0], [0xfb]], pulses: 30, bpmBefore: 200 });
    expect(noteOns(await app.sent())[0].note).toBe(38);
    await expect(app.alert('clock has disappeared')).toBeVisible();
    await expect(app.button('Play')).toBeVisible();
  }),
);

test(
  'records velocity and feel after a count-in, gives a new key a lane, and undoes as one take @realtime @full',
  timed(async ({ app, page }) => {
    await app.open({ record: true });
    await app.load('tempo 125\nhat |x---------------|\nsnare |--------------x-|');
    await app.connect('E-kit');
    await app.button('Record').click();
    let saved;
    const { live } = await performOnSteadyClock(app, async () => {
      const pressedMs = await page.evaluate(() => performance.now());
      await app.button('Play').click();
      await playAlong(page, [
        [490, 38, 96],
        [945, 56, 70],
        [1905, 38, 33],
      ]);
      await app.button('Stop').click();
      expect(noteOns(await app.sent())[0].ms - pressedMs).toBeGreaterThan(1920);
      saved = await app.saved();
    });
    const near = (ticks) => expect.closeTo(ticks, -0.7);
    expect(hitsOf(saved, 38)).toEqual([
      { step: 0, velocity: 33, nudgeTicks: near(-30) },
      { step: 4, velocity: 96, nudgeTicks: near(20) },
      { step: 14, velocity: 100, nudgeTicks: 0 },
    ]);
    expect(hitsOf(saved, 56)).toEqual([{ step: 8, velocity: 70, nudgeTicks: near(-30) }]);
    expect(live.filter(({ velocity }) => velocity === 33)).toEqual([]);
    await app.button('Undo').click();
    await expect(app.button('Undo')).toBeDisabled();
    await expect(page.getByRole('grid').getByRole('row')).toHaveCount(2);
  }),
);

test('replaces and quantises on request, and does not sound an early stroke twice @realtime @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.load('tempo 60\nhat |x---------------|\nsnare |--------------x-|');
  await app.connect('E-kit');
  await app.button('Record').click();
  await app.check('Replace, not overdub').check();
  await app.check('Quantise').check();
  await app.set('Count-in to record', 0);
  await app.button('Play').click();
  await playAlong(page, [
    [900, 38, 80],
    [1400, 42, 1],
  ]);
  await app.button('Stop').click();
  expect(hitsOf(await app.saved(), 38)).toEqual([{ step: 4, velocity: 80, nudgeTicks: 0 }]);
  expect(noteOns(await app.sent()).filter(({ note }) => note === 38)).toEqual([]);
});

test('enters steps when stopped, from MIDI, the keys and the pads', async ({ app, page }) => {
  await app.open();
  await app.load('snare |----------------|\nkick |----------------|');
  await app.connect('E-kit');
  await app.button('Record').click();
  await app.receive([0x99, 36, 50], [0x99, 38, 60]);
  for (const act of [() => page.keyboard.press('s'), () => app.button('Kick pad').click()]) {
    // Strokes within 50 ms are a chord.
    await page.waitForFunction(
      (ms) => performance.now() > ms + 80,
      await page.evaluate(() => performance.now()),
    );
    await act();
  }
  expect([await app.stepsOn('Kick'), await app.stepsOn('Snare')]).toEqual([
    [1, 3],
    [1, 2],
  ]);
  await expect(app.step('Kick', 1)).toHaveAccessibleName(/velocity 50/);
});

test('learns a drum’s note and channel, and keeps its sound', async ({ app }) => {
  await app.open();
  await app.connect('E-kit');
  await app.drum('Kick');
  await app.button('Learn').click();
  await app.receive([0x92, 61, 90]);
  expect((await app.saved()).drums.at(-1)).toMatchObject({
    name: 'Kick',
    note: 61,
    channel: 3,
    soundKey: 36,
  });
});

test('thru passes notes on, and cannot feed back @realtime', async ({ app, page }) => {
  await app.open();
  await app.connect('E-kit');
  await app.receive([0x99, 38, 10]);
  await app.check('Thru: pass incoming notes on').check();
  await app.receive([0x99, 38, 96]);
  const [{ timestamp }] = await app.sent();
  // Echoes by a cable and through a DAW, which a busy page gets to long after they arrived.
  await page.waitForFunction((sentMs) => performance.now() > sentMs + 100, timestamp);
  for (const loopMs of [1, 50])
    await page.evaluate((atMs) => window.midi.receive([0x99, 38, 96], atMs), timestamp + loopMs);
  expect((await app.sent()).map(({ bytes }) => bytes)).toEqual([
    [0x99, 38, 96],
    [0x89, 38, 0],
  ]);
  await expect(page.getByRole('list', { name: 'Messages' })).toContainText(
    'out Note on, ch 10, Snare 38, velocity 96',
  );

  await app.select('MIDI output').selectOption('Sampler');
  await app.select('MIDI input').selectOption('Sampler');
  await app.forgetSent();
  await page.evaluate(() => window.midi.receive([0x99, 36, 5], performance.now(), 'Sampler'));
  expect(await app.sent()).toEqual([]);
});

function flood() {
  const junk = [
    [],
    [0x99],
    [0x99, 200, 200],
    [0x12, 1],
    [0xf0, 1, 2],
    [0xf4],
    [0xfc],
    [0xf8],
    [0xb9, 4, 1],
    [0x99, 38, 64],
  ];
  for (let count = 0; count < 5000; count++) window.midi.receive(junk[count % junk.length]);
}

test(
  'malformed and flooding input disturbs nothing, and the monitor stays bounded @realtime @full',
  timed(async ({ app, page }) => {
    await app.open({ record: true });
    await app.load('tempo 240\nhat |xxxx|');
    await app.connect('E-kit');
    await app.button('Built-in sound').click();
    const { live: notes } = await performOnSteadyClock(app, async () => {
      await app.button('Play').click();
      await app.untilNotes(2);
      await page.evaluate(flood);
      await app.untilNotes(8);
      await app.button('Stop').click();
    });
    expectSameNotes(
      notes,
      notes.map((_, index) => ({ note: 42, ms: 250 * index })),
      notes[0].ms,
    );
    const messages = page.getByRole('list', { name: 'Messages' });
    await expect(messages.getByRole('listitem')).toHaveCount(200);
    await expect(messages).not.toContainText('Clock');
  }),
);

test('keys and a learned switch work Fill, mutes and patterns', async ({ app, page }) => {
  await app.open();
  await app.load('pattern A\nsnare |-x[fill]|\nkick |x-|\npattern B\nkick |xxxx|');
  await app.connect('E-kit');
  await page.keyboard.press('2');
  await expect.poll(() => app.stepsOn('Kick')).toEqual([1, 2, 3, 4]);
  await page.keyboard.press('Shift+Digit1');
  await expect(app.button('Mute Kick')).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('n');
  await expect.poll(() => app.stepsOn('Kick')).toEqual([1]);

  await app.tab('Live');
  await app.select('Action').selectOption('Fill');
  await app.button('Learn trigger').click();
  await app.receive([0xb0, 64, 127], [0xb0, 64, 0]);
  await expect(page.getByRole('list', { name: 'Triggers' })).toContainText('controller 64, ch 1');
  await app.receive([0xb0, 64, 127], [0xb0, 64, 0]);
  await expect(app.button('Fill')).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('b');
  await expect(app.button('Fill')).toHaveAttribute('aria-pressed', 'false');
});
