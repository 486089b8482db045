import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSmf } from '../../readSmf';
import { inTime, until } from './limits';

const ROLES = {
  button: 'button, [role=button]',
  tab: '[role=tab]',
  checkbox: 'input[type=checkbox]',
  spinbutton: 'input[type=number], [role=spinbutton]',
  select: 'select',
  file: 'input[type=file]',
};

/** Runs in the page, since the three drivers share no way to find by name. Detail may follow a comma. */
function findNamed(selector, wanted) {
  const nameOf = (element) =>
    element.getAttribute('aria-label') ?? (element.labels?.[0] ?? element).textContent.trim();
  return [...document.querySelectorAll(selector)].findLast(
    (element) =>
      `${nameOf(element)},`.startsWith(`${wanted},`) &&
      (element.type === 'file' || element.getClientRects().length > 0),
  );
}

/** The page in any of the three browsers, by roles and accessible names. Every call has a time limit. */
export function appIn(tab, rig, url) {
  const run = (script) => inTime(script.slice(-100), tab.run(script));
  const finder = (role, name) => `(${findNamed})(${JSON.stringify(ROLES[role])}, ${JSON.stringify(name)})`;
  async function found(role, name) {
    await until(`the ${role} “${name}”`, () => app.has(role, name));
    return finder(role, name);
  }
  const app = {
    evaluate: (inPage, ...args) => run(`(${inPage})(...${JSON.stringify(args)})`),
    has: (role, name) => run(`Boolean(${finder(role, name)})`),
    untilShown: found,
    /** Calls a function in the page with the control. */
    on: async (role, name, inPage, ...args) =>
      run(`(${inPage})(${await found(role, name)}, ...${JSON.stringify(args)})`),
    click: async (role, name) => inTime(`clicking “${name}”`, tab.click(await found(role, name))),
    press: (name) => app.click('button', name),
    isPressed: (name) => app.on('button', name, (button) => button.getAttribute('aria-pressed') === 'true'),
    number: (name) => app.on('spinbutton', name, (field) => Number(field.value)),
    async set(name, value) {
      await app.on('spinbutton', name, (field) => void (field.focus(), field.select()));
      await inTime(`typing into “${name}”`, tab.enter(finder('spinbutton', name), String(value)));
    },
    choose: (name, option) =>
      until(`“${option}” in “${name}”`, () =>
        app.on(
          'select',
          name,
          (select, wanted) => {
            const choice = [...select.options].find(({ text }) => text.includes(wanted));
            if (!choice) return false;
            select.value = choice.value;
            select.dispatchEvent(new Event('change', { bubbles: true }));
            return true;
          },
          option,
        ),
      ),
    async open() {
      await inTime('opening the page', tab.goto(url));
      await found('button', 'Play');
    },
    /** Leaves Stickwork for another page. */
    visit: (address) => inTime('opening a page', tab.goto(new URL(address, url).href)),
    /** Puts another tab in front. */
    hide: () => inTime('hiding the tab', tab.hide()),
    /** Opens text in Stickwork's notation. Its tempo shows when it has arrived, so it needs one of its own. */
    async load(text) {
      const path = join(rig.folder, 'beat.txt');
      const bpm = Number(/^tempo (\d+)/m.exec(text)[1]);
      if ((await app.number('Tempo')) === bpm) throw new Error(`The page is already at ${bpm} BPM.`);
      writeFileSync(path, text);
      await inTime('opening a file', tab.upload(await found('file', 'Open file'), path));
      await until('the file to open', async () => (await app.number('Tempo')) === bpm);
    },
    async connect(output = 'Drum machine') {
      await app.press('Connect MIDI');
      await app.choose('MIDI output', output);
    },
    /** The bytes that the browser itself has written to disk. */
    async download(button, extension) {
      const paths = () => readdirSync(rig.downloads).map((name) => join(rig.downloads, name));
      for (const path of paths()) rmSync(path);
      await app.press(button);
      // While it is being written, a download has another name, and an empty file may hold its place.
      const isWhole = ([path, ...others]) =>
        path?.endsWith(extension) && !others.length && statSync(path, { throwIfNoEntry: false })?.size;
      await until(`a ${extension} file`, () => isWhole(paths()));
      return readFileSync(paths()[0]);
    },
    midiFile: async () => readSmf(await app.download('Download MIDI', '.mid')),
  };
  return app;
}
