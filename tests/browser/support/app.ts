import { test as base, expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import wavefile from 'wavefile';
import { parseNotation } from '../../../src/formats/ownText/parse';
import { parseProjectFile, printProjectFile } from '../../../src/formats/project/projectFile';
import { readSmf } from '../../readSmf';
import { installFakeMidi } from './fakeMidi';
import { installRecorder } from './recorder';
import { startServer } from './server';
import { startWitness } from './witness';

export { expect };

export const project = (text) => parseNotation(text).project;
export const fixture = (name) =>
  parseProjectFile(readFileSync(new URL(`../../fixtures/v1/${name}.stickwork`, import.meta.url), 'utf8'));

export function readWav(bytes) {
  const wav = new wavefile.WaveFile(bytes);
  const bits = Number(wav.bitDepth);
  const [left, right] = wav
    .getSamples(false, Float32Array)
    .map((side) => side.map((sample) => sample / 2 ** (bits - 1)));
  return {
    left,
    right,
    bits,
    sampleRate: wav.fmt.sampleRate,
    samples: left.map((sample, frame) => (sample + right[frame]) / 2),
  };
}

/** The page as a user sees it: by roles and names. */
export function driver(page, url) {
  const named = (role) => (name) => page.getByRole(role, { name, exact: true });
  const app = {
    page,
    button: named('button'),
    number: named('spinbutton'),
    select: named('combobox'),
    check: named('checkbox'),
    slider: named('slider'),
    textbox: named('textbox'),
    /** Goes to a view or opens a panel. */
    async tab(name) {
      await named('tab')(name).click();
      await app.settled();
    },
    /** Waits for the view and the inspector, which load on demand. */
    settled: () => expect(page.locator('#view[aria-busy=true], .inspector[aria-busy=true]')).toHaveCount(0),
    /** Chooses from the menu that is open, through any submenus. */
    async choose(...path) {
      for (const name of path) await named('menuitem')(name).or(named('menuitemcheckbox')(name)).click();
      await expect(page.getByRole('menu')).toHaveCount(0);
    },
    async menu(button, ...path) {
      await page.getByRole('button', { name: button, exact: true }).click();
      await app.choose(...path);
    },
    /** Runs a command through the search. */
    async command(name) {
      await page.keyboard.press('Control+k');
      await app.select('Search commands').fill(name);
      await page
        .getByRole('option')
        .filter({ has: page.locator('.command-name').getByText(name, { exact: true }) })
        .first()
        .click();
    },
    /** Selects a step without changing it. */
    pick: (drum, step) => app.step(drum, step).click({ modifiers: ['Alt'] }),
    /** Unfolds the rare settings of the inspector, or of Practice. */
    async more() {
      await app.settled();
      if ((await app.button('More').getAttribute('aria-expanded')) === 'false')
        await app.button('More').click();
    },
    /** Shows all of a drum's settings. */
    async drum(name) {
      await app.button(`Audition ${name}`).click();
      await app.more();
      await expect(app.number('Note')).toBeVisible();
    },
    /** Opens the card of the time signature and the number of bars. */
    meter: () => page.getByRole('button', { name: /^Time signature and length/ }).click(),
    step: (drum, step) =>
      page.getByRole('grid').getByRole('button', { name: new RegExp(`^${drum}, step ${step}(,|$)`) }),
    alert: (text) => page.getByRole('alert').filter({ hasText: text }),
    /** The steps of a row that hold a hit, counted from 1. */
    stepsOn: (drum) =>
      page
        .getByRole('grid')
        .getByRole('button', { name: new RegExp(`^${drum}, step`), pressed: true })
        .evaluateAll((cells) => cells.map((cell) => Number(cell.dataset.step) + 1)),
    async open({ midi = true, record = false, path = '' } = {}) {
      if (midi) await page.addInitScript(installFakeMidi);
      if (record) await page.addInitScript(installRecorder);
      await page.goto(url + path);
      await expect(app.button('Play')).toBeVisible();
      if (record) await page.evaluate(() => window.recorder.ready);
    },
    async set(name, value) {
      await app.number(name).fill(String(value));
      await app.number(name).press('Enter');
    },
    openFile: (name, contents) =>
      page
        .getByLabel('Open file')
        .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) }),
    /** Opens a project, or text in Stickwork's notation. */
    async load(source) {
      const name = `Test ${++driver.loads}`;
      await app.openFile(
        'test.stickwork',
        printProjectFile({ ...(typeof source === 'string' ? project(source) : source), name }),
      );
      await expect(app.textbox('Project name')).toHaveValue(name);
      await app.settled();
    },
    async download(button) {
      const [download] = await Promise.all([
        page.waitForEvent('download', { timeout: 100_000 }),
        app.button(button).click(),
      ]);
      return Object.assign(readFileSync(await download.path()), { fileName: download.suggestedFilename() });
    },
    midiFile: async () => readSmf(await app.download('Download MIDI')),
    async saved() {
      // As in a browser that cannot write to a chosen file, and so downloads it.
      await page.evaluate(() => delete window.showSaveFilePicker);
      const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Control+s')]);
      return JSON.parse(readFileSync(await download.path(), 'utf8')).project;
    },
    async wav(button = 'Download WAV', choose = async () => {}) {
      await app.button('Export').click();
      await choose();
      const bytes = await app.download(button);
      await app.button('Close').click();
      return button === 'Download WAV' ? readWav(bytes) : bytes;
    },
    async connect(input) {
      // A narrow screen folds these away.
      const fold = app.button('Swing, feel, kit and MIDI');
      const isFolded = await fold.isVisible();
      if (isFolded) await fold.click();
      await app.button('Connect MIDI').click();
      await app.select('MIDI output').selectOption('Drum machine');
      if (isFolded) await fold.click();
      if (!input) return;
      await app.tab('MIDI');
      await app.select('MIDI input').selectOption(input);
    },
    /** For a test of which notes are sent, so that a stall of the machine drops none. */
    async sendFarAhead() {
      await app.tab('MIDI');
      await app.set('Send ahead by', 600);
    },
    sent: () => page.evaluate(() => window.midi.sent),
    forgetSent: () => page.evaluate(() => void (window.midi.sent.length = 0)),
    receive: (...messages) =>
      page.evaluate((all) => {
        const atMs = performance.now();
        for (const bytes of all) window.midi.receive(bytes, atMs);
      }, messages),
    untilNotes: (count) =>
      page.waitForFunction(
        (wanted) => window.midi.sent.filter(({ bytes }) => bytes[0] >> 4 === 9).length >= wanted,
        count,
        { polling: 50, timeout: 60_000 },
      ),
    paste: (text) =>
      page.evaluate((pasted) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', pasted);
        document.body.dispatchEvent(
          new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
        );
      }, text),
    async drop(target, name, contents) {
      const dataTransfer = await page.evaluateHandle(
        ([fileName, base64]) => {
          const transfer = new DataTransfer();
          transfer.items.add(
            new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], fileName),
          );
          return transfer;
        },
        [name, Buffer.from(contents).toString('base64')],
      );
      await target.dispatchEvent('drop', { dataTransfer });
    },
  };
  return app;
}
driver.loads = 0;

export const noteOns = (sent) =>
  sent
    .filter(({ bytes }) => bytes[0] >> 4 === 9)
    .map(({ bytes: [status, note, velocity], timestamp, ...rest }) => ({
      ...rest,
      note,
      velocity,
      channel: (status & 15) + 1,
      ms: timestamp,
    }));

/** Keys still down once everything sent has been delivered, or all that is due by `atMs`. */
export function hangingNotes(sent, atMs = Infinity) {
  const due = ({ timestamp, sentAt }) => Math.max(timestamp, sentAt);
  const down = new Set();
  for (const { port, bytes } of sent
    .filter((message) => due(message) <= atMs)
    .sort((a, b) => due(a) - due(b))) {
    const key = `${port} ${bytes[0] & 15} ${bytes[1]}`;
    if (bytes[0] >> 4 === 9) down.add(key);
    if (bytes[0] >> 4 === 8) down.delete(key);
  }
  return [...down];
}

/** Every test also fails on a page error, a breach of the page's policy, or a request to another host. */
export function watchForFaults(context, server) {
  const faults = [];
  context.on('weberror', (error) => faults.push(error.error().stack));
  context.on(
    'console',
    (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
  );
  context.on(
    'request',
    (request) =>
      request
        .url()
        .replace(/^blob:/, '')
        .startsWith(server.origin) || faults.push(`asked for ${request.url()}`),
  );
  return faults;
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright requires the pattern
  server: async ({}, use) => {
    const server = await startServer();
    await use(server);
    server.stop();
  },
  // eslint-disable-next-line no-empty-pattern -- Playwright requires the pattern
  witness: async ({}, use) => {
    const witness = await startWitness();
    await use(witness);
    witness.stop();
  },
  faults: async ({ context, server }, use) => {
    const faults = watchForFaults(context, server);
    await use(faults);
    expect(faults).toEqual([]);
  },
  app: async ({ page, server, faults }, use) => use({ ...driver(page, server.url), faults }),
});
