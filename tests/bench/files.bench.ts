import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { grooveFrom } from '../../src/grooves/groove';
import { searchGrooves } from '../../src/grooves/search';
import { roll } from '../../src/music/notes/dice';
import { test } from '../browser/support/app';
import { median } from '../browser/support/recorder';
import { end, off, on, smf, track } from '../buildSmf';
import { ms, openBaseline, peakMegabytes, report, timeInPage } from './measure';

const versus = (oursMs, baselineMs) => [
  `${ms(oursMs)} (${(baselineMs / oursMs).toFixed(0)} ×)`,
  ms(baselineMs),
];

/** Sixteenths on four drums, every one a little off the grid, so that no bar repeats. */
function performanceOf(notes) {
  const events = Array.from({ length: notes }, (_, index) => {
    const tick = index * 120 + Math.floor(roll(index) * 20);
    const note = [36, 42, 38, 46][index % 4];
    return [on(tick, note, 30 + Math.floor(roll(index, 1) * 90)), off(tick + 40, note)];
  });
  return smf([track([...events.flat(), end(notes * 120 + 60)])]);
}

const timeImport = (app, bytes) => timeInPage(app.page, 'change', () => app.openFile('take.mid', bytes));
const timeClick = (app, button) => timeInPage(app.page, 'click', () => app.button(button).click());

test('export', async ({ app, context, server }) => {
  await app.open();
  await app.load('pattern A\nkick |xxxx|\nsong A x2500');
  const times = [];
  for (let run = 0; run < 5; run++) times.push((await timeClick(app, 'Download MIDI')).totalMs);
  const baselineMs = await (
    await openBaseline(context, server)
  ).evaluate(() => window.baseline.write(10_000));
  report('Export of 10,000 sparse notes, first click', ...versus(times[0], baselineMs));
  report('Export of 10,000 sparse notes, median of five', ...versus(median(times), baselineMs));
});

test('import', async ({ app, context, server }) => {
  const bytes = performanceOf(100_000);
  await app.open();
  const { totalMs } = await timeImport(app, bytes);
  await app.page.close();
  const baselineMs = await (
    await openBaseline(context, server)
  ).evaluate((base64) => window.baseline.read(base64), Buffer.from(bytes).toString('base64'));
  report('Import of 100,000 notes', ...versus(totalMs, baselineMs));
});

test('ten times the notes', async ({ app }, info) => {
  const runs = [];
  for (const notes of [10_000, 100_000]) {
    const bytes = performanceOf(notes);
    await app.open();
    const page = { Import: await timeImport(app, bytes), Export: await timeClick(app, 'Download MIDI') };
    writeFileSync(info.outputPath('in.mid'), bytes);
    runs.push({
      page,
      memory: {
        Import: peakMegabytes(info.outputPath('in.mid'), info.outputPath('a.stickwork')),
        Export: peakMegabytes(info.outputPath('a.stickwork'), info.outputPath('out.mid')),
      },
    });
  }
  for (const job of ['Import', 'Export']) {
    const [small, large] = runs.map(({ page, memory }) => ({ ...page[job], megabytes: memory[job] }));
    const growth = (key) => `${(large[key] / small[key]).toFixed(1)} ×`;
    report(
      `${job}, 10,000 to 100,000 notes`,
      `${growth('totalMs')} the time, ${growth('megabytes')} the memory (${large.megabytes.toFixed(0)} MB); longest stall ${ms(large.stallMs)}`,
    );
  }
});

const LIGHT_BEAT = {
  42: 'xxxxxxxxxxxxxx--',
  46: '--------------x-',
  38: '----x--x-x--x--x',
  36: 'x--x----x-x-----',
};
const BUSY_BEAT = {
  ...LIGHT_BEAT,
  51: 'x-x-x-x-x-x-x-x-',
  82: 'xxxxxxxxxxxxxxxx',
  63: '--xx--x---xx--x-',
  56: 'x--x--x---x-x---',
};

for (const [kind, rows] of Object.entries({ light: LIGHT_BEAT, busy: BUSY_BEAT })) {
  test(`a dry minute of a ${kind} beat`, async ({ app, context, server }) => {
    await app.open();
    await app.load(
      `pattern A\n${Object.entries(rows)
        .map(([note, steps]) => `${note} |${steps}|`)
        .join('\n')}\nsong A x30`,
    );
    await app.button('Export').click();
    await app.check('Dry: no reverb or dynamics').check();
    const { totalMs } = await timeClick(app, 'Download WAV');
    const addressed = Object.fromEntries(
      Object.entries(rows).map(([note, steps]) => [`${server.url}kits/acoustic/${note}.flac`, steps]),
    );
    report(
      `A dry 60 s WAV, ${kind} beat`,
      ...versus(
        totalMs,
        await (
          await openBaseline(context, server)
        ).evaluate((all) => window.baseline.render(all, 60), addressed),
      ),
    );
  });
}

test('groove search', () => {
  const paths = readdirSync('src/grooves/library', { recursive: true }).filter((path) =>
    path.endsWith('.txt'),
  );
  const grooves = Array.from({ length: 5000 }, (_, index) =>
    grooveFrom(`${index}`, readFileSync(`src/grooves/library/${paths[index % paths.length]}`, 'utf8'), true),
  );
  const timeOf = (query) =>
    median(
      Array.from({ length: 9 }, () => {
        const startMs = performance.now();
        searchGrooves(grooves, query);
        return performance.now() - startMs;
      }),
    );
  report(
    'Search in 5,000 grooves, in Node',
    `words ${ms(timeOf({ text: 'funk ghost' }))}; more like this ${ms(timeOf({ like: grooves[0] }))}`,
  );
});
