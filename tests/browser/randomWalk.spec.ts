import { expect, fixture, hangingNotes, test } from './support/app';

const ROUNDS = 10;
const ACTIONS_A_ROUND = 350;
const SEED = Number(process.env.PROPERTY_SEED ?? 808);

/** Runs in the page, since thousands of round trips would take minutes. Returns the kinds of control that it used. */
async function walk([seed, count]) {
  let state = seed;
  const random = () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
  const pick = (items) => items[Math.floor(random() * items.length)];
  const KEYS =
    'ArrowLeft ArrowRight ArrowUp ArrowDown Home End Delete Escape x a g f r s j l d c v 3 + - , .'.split(
      ' ',
    );
  // Whatever leaves this project, or writes outside it, is no part of its history. A pack's card asks another host.
  const AVOIDED =
    /Projects|Open file|Share|Export|Download|Help|example|another notation|Save this|folder|Own sample|Close panel|MIDI output|Send ahead|Print|Save as|New project|Search|Kits|theme|of a file/;
  const AREAS = [
    '[role=grid]',
    '[role=grid]',
    '[role=grid]',
    '.inspector-body',
    '.inspector-body',
    '.inspector-body',
    '.inspector',
    '.inspector-more',
    '.practice-fields',
    '.top',
    '.arrangement',
    '.toolbar',
    '.popover',
    '.side',
    '.song-tools',
    '.timeline',
    '.shape',
    '.score',
  ];
  const used = (window.used ??= new Set());
  const nameOf = (control) => control.ariaLabel ?? control.labels?.[0]?.textContent ?? control.textContent;
  const kindOf = (control) =>
    nameOf(control)
      .replace(/[\d,].*/, '')
      .trim();
  const setValue = (control, value) => {
    Object.getOwnPropertyDescriptor(Object.getPrototypeOf(control), 'value').set.call(control, value);
    control.dispatchEvent(new Event(control.tagName === 'SELECT' ? 'change' : 'input', { bubbles: true }));
  };

  for (let done = 0; done < count;) {
    const area = [...document.querySelectorAll('.menu')].at(-1) ?? document.querySelector(pick(AREAS));
    const controls = [
      ...(area?.querySelectorAll(
        'button, input, select, [role^=menuitem], [tabindex="0"]:not([role^=tab])',
      ) ?? []),
    ];
    // Half of the time it prefers what it has not tried, so that a rare control is met too.
    const untried = random() < 0.5 ? controls.filter((one) => !used.has(kindOf(one))) : [];
    const control = pick(untried.length > 0 ? untried : controls);
    const name = control && nameOf(control);
    if (!control || control.disabled || AVOIDED.test(name) || control.closest('.pack-card')) {
      // A menu may hold nothing that is allowed.
      if (area?.matches('.menu'))
        area.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', bubbles: true }));
      await (area?.matches('.menu') && new Promise((resolve) => setTimeout(resolve)));
      continue;
    }
    const { min, max } = control;
    const type = control.role?.startsWith('menuitem') ? 'button' : control.type;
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
      setValue(
        control,
        pick([...control.options].filter(({ hidden, text }) => !hidden && !text.endsWith('…'))).value,
      );
    else if (type === 'text' || type === 'search') {
      setValue(control, pick(['3/5', '2', '<b>', 'é "x"', '']));
      press('Enter');
    } else if (!type || (control.dataset.step && random() < 0.5))
      press(pick(KEYS), {
        shiftKey: random() < 0.2,
        altKey: random() < 0.15,
        ctrlKey: !type && random() < 0.2,
      });
    else
      for (const [kind, Kind] of [
        ['pointerdown', PointerEvent],
        ['mousedown', MouseEvent],
        ['pointerup', PointerEvent],
        ['click', MouseEvent],
      ])
        mouse(kind, Kind);
    used.add(kindOf(control));
    if (random() < 0.1) window.midi.receive([0x99, pick([36, 38, 42, 70]), 90]);
    if (random() < 0.3 && document.querySelector('.play').textContent === 'Play')
      document.querySelector('.play').click();
    await (++done % 4 === 0 ? new Promise((resolve) => setTimeout(resolve)) : undefined);
  }
  return [...used];
}

/** What only a real pointer or keyboard can do: drags that are captured, and typing in the editor. */
async function dragAndType(app, random) {
  const { page } = app;
  for (const surface of ['.timeline', '.timeline', '.timeline', '.score-scroller', '.shape .track']) {
    const box = await page.evaluate(
      (css) => document.querySelector(css)?.getBoundingClientRect().toJSON(),
      surface,
    );
    if (!box?.width) continue;
    const somewhere = () => [box.x + random() * box.width, box.y + random() * box.height];
    await page.mouse.move(...somewhere());
    await page.mouse.down();
    await page.mouse.move(...somewhere(), { steps: 2 });
    await page.mouse.up();
  }
  if (!(await app.textbox('Notation').isVisible())) return;
  await app.textbox('Notation').press('Control+End');
  await page.keyboard.type('\nclap |x-|');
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
  const used = new Set();
  let state = SEED;
  const random = () => (state = (state * 16_807) % 2_147_483_647) / 2_147_483_647;
  for (let round = 0; round < ROUNDS; round++) {
    await page
      .getByRole('tablist', { name: 'Views', includeHidden: true })
      .locator('button')
      .nth((round + 1) % 4)
      .dispatchEvent('click');
    for (const name of await page.evaluate(walk, [SEED + round, ACTIONS_A_ROUND])) used.add(name);
    await dragAndType(app, random);
  }
  expect(used.size).toBeGreaterThan(120);
  const wanted = [
    'Sections',
    'Pattern menu',
    'Lines of the score',
    'Busier',
    'Trainer on',
    'Play along',
    'Controllers',
  ];
  expect(wanted.filter((name) => !used.has(name))).toEqual([]);
  await expect(page.getByText(/Something went wrong|has crashed/)).toHaveCount(0);

  const last = await app.saved();
  await page.evaluate(async () => {
    if (document.querySelector('.play').textContent === 'Stop') document.querySelector('.play').click();
    for (
      const undo = document.querySelector('.header .lucide-undo-2').parentElement;
      !undo.ariaDisabled;
      await undefined
    )
      undo.click();
  });
  const sent = await app.sent();
  expect(sent.length).toBeGreaterThan(200);
  expect(hangingNotes(sent, (await page.evaluate(() => performance.now())) + 1500)).toEqual([]);
  expect(await app.saved()).toEqual(first);
  await app.load(last);
});
