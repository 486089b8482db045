import { expect, fixture, hangingNotes, test } from './support/app';

const ACTIONS = 3000;
const SEED = Number(process.env.PROPERTY_SEED ?? 808);

/** Runs in the page, since thousands of round trips would take minutes. Returns the kinds of control that it used. */
async function walk([seed, count]) {
  let state = seed;
  const random = () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
  const pick = (items) => items[Math.floor(random() * items.length)];
  const KEYS = 'ArrowLeft ArrowRight ArrowUp ArrowDown Home End Delete Escape x a g f r 3 + - , .'.split(' ');
  // Whatever leaves this project, or writes outside it, is no part of its history.
  const AVOIDED =
    /Projects|Open file|Share|Export|Download|Help|example|another notation|Save this|folder|Own sample|Close panel|MIDI output|Send ahead/;
  const AREAS = [
    '[role=grid]',
    '[role=grid]',
    '[role=grid]',
    '.inspector-body',
    '.inspector-body',
    '.inspector-body',
    '.tabs',
    '.top',
    '.strips',
    '.grid-bar',
    '.side',
  ];
  const used = new Set();
  const setValue = (control, value) => {
    Object.getOwnPropertyDescriptor(Object.getPrototypeOf(control), 'value').set.call(control, value);
    control.dispatchEvent(new Event(control.tagName === 'SELECT' ? 'change' : 'input', { bubbles: true }));
  };

  for (let done = 0; done < count;) {
    const control = pick([
      ...document.querySelector(pick(AREAS)).querySelectorAll('button, input, select, textarea'),
    ]);
    const name = control && (control.ariaLabel ?? control.labels?.[0]?.textContent ?? control.textContent);
    if (!control || control.disabled || AVOIDED.test(name)) continue;
    const { type, min, max } = control;
    const press = (key, more) =>
      control.dispatchEvent(new KeyboardEvent('keydown', { key, code: '', bubbles: true, ...more }));
    const mouse = (kind, Kind) =>
      control.dispatchEvent(new Kind(kind, { bubbles: true, detail: 1, shiftKey: random() < 0.2 }));
    if (type === 'range') setValue(control, Number(min) + random() * (max - min));
    else if (type === 'number')
      setValue(
        control,
        pick(
          [0, 1, 2, 3, 4, 5, 7, 12, 60, 140, -3, 1e6, 2.5].filter(
            (value) => value < 10 || !/Bars|Beats/.test(name),
          ),
        ),
      );
    else if (type === 'select-one')
      setValue(control, pick([...control.options].filter(({ hidden }) => !hidden)).value);
    else if (type === 'textarea')
      setValue(control, control.value.replace(pick([/-/, /x/, /\|/]), pick(['x', '-', 'g'])));
    else if (type === 'text' || type === 'search') {
      setValue(control, pick(['3/5', '2', '<b>', 'é "x"', '']));
      press('Enter');
    } else if (control.dataset.step && random() < 0.5)
      press(pick(KEYS), { shiftKey: random() < 0.2, altKey: random() < 0.15 });
    else
      for (const [kind, Kind] of [
        ['pointerdown', PointerEvent],
        ['mousedown', MouseEvent],
        ['pointerup', PointerEvent],
        ['click', MouseEvent],
      ])
        mouse(kind, Kind);
    used.add(name.replace(/[\d,].*/, ''));
    if (random() < 0.1) window.midi.receive([0x99, pick([36, 38, 42, 70]), 90]);
    if (random() < 0.3 && document.querySelector('.play').textContent === 'Play')
      document.querySelector('.play').click();
    await (++done % 4 === 0 ? new Promise((resolve) => setTimeout(resolve)) : undefined);
  }
  return used.size;
}

test('thousands of random actions while playing break nothing, hang no note, and all undo @full', async ({
  app,
  page,
}) => {
  test.setTimeout(600_000);
  await app.open();
  await app.load(fixture('everything'));
  const first = await app.saved();
  await app.connect('E-kit');
  await app.button('Play').click();
  expect(await page.evaluate(walk, [SEED, ACTIONS])).toBeGreaterThan(120);
  await expect(page.getByText(/Something went wrong|has crashed/)).toHaveCount(0);

  const last = await app.saved();
  await page.evaluate(async () => {
    if (document.querySelector('.play').textContent === 'Stop') document.querySelector('.play').click();
    for (const undo = document.querySelector('[title=Undo]'); !undo.disabled; await undefined) undo.click();
  });
  const sent = await app.sent();
  expect(sent.length).toBeGreaterThan(200);
  expect(hangingNotes(sent, (await page.evaluate(() => performance.now())) + 1500)).toEqual([]);
  expect(await app.saved()).toEqual(first);
  await app.load(last);
});
