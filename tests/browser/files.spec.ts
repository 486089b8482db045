import { unzipSync } from 'fflate';
import { mkdirSync, writeFileSync } from 'node:fs';
import { end, on, smf, tempo, track } from '../buildSmf';
import { readSmf } from '../readSmf';
import { guitarProBinary } from '../unit/importers/buildGuitarPro';
import { musicXml } from '../unit/importers/buildScores';
import { driver, expect, noteOns, test } from './support/app';
import { sineWav } from './support/signals';

const PLAYED = smf([
  track([tempo(0, 600_000), end(0)]),
  track([on(6, 36, 90), on(470, 38, 71), end(1920)]),
  track([on(0, 40, 80, 2), end(1920)]),
]);
const summary = (page) => page.getByRole('region', { name: 'Import' });

test.describe('importing', () => {
  test('opens a dropped MIDI file with a summary, then quantises it and adds it to the earlier project', async ({
    app,
    page,
  }) => {
    await app.open();
    await app.drop(page.locator('body'), 'Take 3.mid', PLAYED);
    await expect(summary(page)).toContainText(/1 note of other instruments.*2 hits on 2 drums.*100 BPM/);
    await expect(app.textbox('Project name')).toHaveValue('Take 3');
    expect((await app.midiFile()).notes).toMatchObject([
      { tick: 12, velocity: 90 },
      { tick: 940, velocity: 71 },
    ]);
    await app.select('Quantise').selectOption('Fully');
    await expect(app.step('Snare', 5)).toHaveAccessibleName('Snare, step 5, velocity 71');
    await app.button('Channels and tracks').click();
    await page.getByRole('checkbox', { name: /Channel 2/ }).check();
    await expect(app.step('Snare 2', 1)).toBeVisible();
    await app.button('Add to previous project').click();
    await expect(app.textbox('Project name')).toHaveValue('First beat');
    await expect(app.button('Take 3')).toHaveAttribute('aria-current', 'true');
    expect(await app.stepsOn('Snare')).toEqual([5]);
  });

  test('keeps edits when the summary is used after them @full', async ({ app, page }) => {
    await app.open();
    await app.openFile('take.mid', PLAYED);
    await expect(app.textbox('Project name')).toHaveValue('take');
    await app.step('Snare', 9).click();
    await app.menu('Quantise', 'Fully');
    expect((await app.midiFile()).notes.map(({ tick }) => tick)).toEqual([0, 960, 1920]);
    await app.button('Channels and tracks').click();
    await page.getByRole('checkbox', { name: /Channel 2/ }).check();
    await expect(page.getByText('The one that you edited is under Projects')).toBeVisible();
  });

  test('asks for a channel when there is no channel 10 @full', async ({ app, page }) => {
    await app.open();
    await app.openFile('piano.mid', smf([track([on(0, 36, 90, 1), on(0, 38, 90, 5), on(480, 38, 90, 5)])]));
    await page.getByRole('checkbox', { name: 'Channel 5, track 1: 2 notes' }).check();
    await expect(app.textbox('Project name')).toHaveValue('piano');
    expect((await app.midiFile()).notes).toMatchObject([
      { note: 38, channel: 10 },
      { note: 38, channel: 10 },
    ]);
  });

  test('refuses a bad file by its cause, and leaves the project alone @full', async ({ app }) => {
    await app.open();
    for (const [bytes, message] of [
      [PLAYED.subarray(0, 50), 'truncated'],
      [smf([track([end(0)])]), 'no notes'],
      [Buffer.alloc(17 * 2 ** 20), 'limit is 16 MB'],
    ]) {
      await app.openFile('bad.mid', bytes);
      await expect(app.alert(message)).toBeVisible();
      await expect(app.textbox('Project name')).toHaveValue('First beat');
    }
  });

  test('recognises a pasted tab, and reads it another way on request @full', async ({ app, page }) => {
    await app.open();
    await app.paste('Tempo: 88 BPM\nHH|x-x-x-x-x-x-x-o-|\n S|----o-------o---|');
    await expect(app.select('Read as')).toHaveValue('tab');
    await expect(summary(page)).toContainText('4/4 was assumed');
    await app.select('Read as').selectOption('MML');
    await expect(app.alert('line 1, column 2')).toBeVisible();
    expect(await app.stepsOn('Open hat')).toEqual([15]);
  });

  test('opens scores by file, drop and paste, and loads each reader only then', async ({
    app,
    page,
    server,
  }) => {
    const bars = [{ open: true, times: 2, beats: [36, 38, 36, 38].map((key) => ({ keys: [key] })) }];
    const loaded = (name) => server.requests.some((path) => path.includes(name));
    await app.open();
    await app.drop(page.locator('body'), 'song.musicxml', Buffer.from(musicXml(bars)));
    await expect(summary(page)).toContainText(/Opened “song.musicxml”.*8 hits on 2 drums/);
    expect(loaded('alphaTabScore')).toBe(false);
    await app.openFile('song.gp5', guitarProBinary(bars, 5));
    await expect(summary(page)).toContainText(/Opened “song.gp5”.*Repeats were played out/);
    expect(loaded('alphaTabScore')).toBe(true);
    expect((await app.midiFile()).notes.map(({ note }) => note)).toEqual([36, 38, 36, 38, 36, 38, 36, 38]);
    await app.paste('https://example.org/?Div=8&Title=Linked&H=|xxxxxxxx|&S=|---O----|&K=|o-------|');
    await expect(app.textbox('Project name')).toHaveValue('Linked');
    expect(await app.stepsOn('Snare')).toEqual([7]);
  });

  test('has a one-click example of each notation @full', async ({ app, page }) => {
    await app.open();
    await app.tab('Text');
    await page.getByText('Drum tabs and other notations').click();
    for (const label of [
      'Stickwork text',
      'Drum tab',
      'rhythmruby',
      'JFugue',
      'MML',
      'Mellow D',
      'SMNP',
      'Game chart',
    ]) {
      await app.button(`${label} example`).click();
      await expect(summary(page).getByRole('heading')).toHaveText(`Opened “${label} example”`);
    }
  });
});

test('export options reach the file, and names stay text', async ({ app }) => {
  await app.open();
  await app.load('pattern "../<i>A"\nkick |x|\npattern B\nsnare |x|\nhat |x|\nsong "../<i>A", B x2');
  await app.textbox('Project name').fill('a/b <i>');
  await app.button('Export').click();
  await app.select('Contents').selectOption('Some bars');
  await app.set('From bar', 2);
  await app.select('Tracks').selectOption('Format 1, a track for each drum');
  await app.page.getByText('More MIDI options').click();
  await app.set('PPQ', 96);
  await app.select('Opening reset').selectOption('XG');
  await app.set('Kit program', 9);
  await app.textbox('Copyright').fill('© Me');
  const bytes = await app.download('Download MIDI');
  const file = readSmf(bytes);
  expect([bytes.fileName, file.texts('trackName'), file.texts('copyrightNotice'), file.endTick]).toEqual([
    'a_b _i_ - bars 2–3.mid',
    ['a/b <i>', 'Snare', 'Closed hat'],
    ['© Me'],
    3 * 384,
  ]);
  expect(Object.keys(unzipSync(await app.download('Every pattern, in a zip')))).toEqual([
    '01 .._i_A.mid',
    '02 B.mid',
  ]);
});

test('the Text panel is live both ways while playing, and a mistake changes nothing @full', async ({
  app,
  page,
}) => {
  await app.open();
  await app.connect();
  await app.tab('Text');
  await app.button('Play').click();
  const typed = 'tempo 300\n// mine\nriff = x---\nkick $riff*4\nclap |--x-| // late\n';
  await app.textbox('Notation').fill(typed);
  await expect(app.step('Kick', 5)).toHaveAttribute('aria-pressed', 'true');
  await app.step('Clap', 4).click();
  await expect(app.textbox('Notation').locator('.cm-line')).toHaveText(
    typed.replace('clap |--x-|', 'clap |--xx|').split('\n'),
  );

  await app.textbox('Notation').press('Control+End');
  await app.textbox('Notation').pressSequentially('hat |xq');
  await expect(page.getByText(/line 6, column 7: expected a hit/)).toBeVisible();
  await app.forgetSent();
  await expect.poll(async () => noteOns(await app.sent()).map(({ note }) => note)).toContain(39);
  await app.textbox('Notation').press('Backspace');
  await app.textbox('Notation').pressSequentially('x|');
  await page.reload();
  await app.tab('Text');
  await expect(app.textbox('Notation')).toContainText(/riff = x---[^]*hat \|xx\|$/);
});

test.describe('grooves', () => {
  const card = (page, name) => page.getByRole('button', { name: new RegExp(`^${name}`) });

  test('load on demand, preview without touching the project, and come in adapted', async ({
    app,
    page,
    server,
  }) => {
    await app.open();
    await app.connect();
    expect(server.requests.filter((path) => path.includes('Grooves'))).toEqual([]);
    await app.tab('Grooves');
    await app.select('Filter by genre').selectOption('afro-cuban');
    await page.getByRole('searchbox').fill('clave bongo');
    await card(page, 'Son, 3-2').click();
    await expect.poll(async () => noteOns(await app.sent()).map(({ note }) => note)).toContain(75);
    await expect(app.button('Undo')).toBeDisabled();
    await app.button('Layer in').click();
    expect(await app.stepsOn('Claves')).toEqual([1, 4, 7, 11, 13]);

    await app.button('More like this').click();
    await expect(page.locator('.groove').first()).toContainText('afro-cuban');
    await app.meter();
    await app.set('Beats in a bar', 3);
    await app.check('Adapt to 3/4').check();
    await page.locator('.groove-face').first().click();
    await app.button('Use').click();
    expect((await app.saved()).patterns.map(({ lengthTicks }) => lengthTicks)).toEqual([2880, 2880]);
  });

  test('take a folder of MIDI files, listing failures, and a default for a meter @full', async ({
    app,
    page,
  }, info) => {
    mkdirSync(info.outputPath('Pack'));
    writeFileSync(info.outputPath('Pack/Good one.mid'), PLAYED);
    writeFileSync(info.outputPath('Pack/cut.mid'), PLAYED.subarray(0, 50));
    writeFileSync(info.outputPath('Pack/readme.txt'), 'hello');
    await app.open();
    await app.tab('Grooves');
    await page.getByText('Add your own').click();
    await page.getByLabel('Add a MIDI folder').setInputFiles(info.outputPath('Pack'));
    await expect(page.getByText('Added 1 groove. 1 failed:')).toBeVisible();
    await expect(page.getByRole('list', { name: 'Files that failed' })).toContainText(
      /Pack\/cut.mid.*truncated/,
    );
    await card(page, 'Good one').click();
    await app.button('Make it my basic 4/4 beat').click();
    await app.button('Favourite Good one').click();
    await page.reload();
    await app.tab('Grooves');
    await app.button('Favourites').click();
    await expect(page.locator('.groove b')).toHaveText(['Good one']);
    await app.button('Basic 4/4').click();
    await expect(app.step('Snare', 5)).toHaveAccessibleName(/velocity 71, 13 ms early/);
  });
});

test.describe('links', () => {
  test('open in a fresh profile as a new project, and say what they leave out @full', async ({
    app,
    page,
    browser,
  }) => {
    await app.open();
    await app.step('Ride', 2).click();
    await app.textbox('Project name').fill('<img src=x>');
    await app.drop(app.step('Kick', 1), 'boom.wav', sineWav(80, 0.2));
    await expect(page.getByRole('img', { name: 'Waveform of boom.wav' })).toBeVisible();
    await app.button('Share').click();
    await expect(page.getByText('samples are left out: Kick')).toBeVisible();
    const link = await app.textbox('Link').inputValue();
    expect(link.length).toBeLessThan(400);
    await app.button('Close').click();

    const fresh = driver(await (await browser.newContext()).newPage(), link);
    await fresh.open();
    await expect(fresh.textbox('Project name')).toHaveValue('<img src=x>');
    expect(await fresh.download('Download MIDI')).toEqual(await app.download('Download MIDI'));
    await fresh.page.reload();
    await fresh.button('Projects').click();
    await expect(fresh.page.locator('.project-list li')).toHaveCount(2);
    await fresh.page.context().close();

    await page.goto(link.slice(0, -30));
    await expect(app.alert('cut short or damaged')).toBeVisible();
    await expect(app.textbox('Project name')).toHaveValue('<img src=x>');
  });
});
