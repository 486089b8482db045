// Counts how drummers vary a bar and how their fills go: node scripts/drummer/learnHabits.js FOLDER, where FOLDER holds the
// Groove MIDI Dataset and its info.csv.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../setup.js';
import { barsOf, beatsOf, bestDivision, isHandOnDrum, sum, takesIn } from './takes.js';

const CREDIT =
  'Counted in the Groove MIDI Dataset (Google Magenta; Gillick, Roberts, Engel, Eck and Bamman, "Learning to Groove with Inverse Sequence Transformations", ICML 2019), CC BY 4.0.';
/** Most styles have too few takes to count alone. */
const FAMILIES = {
  rock: ['rock', 'pop', 'punk', 'country', 'blues'],
  funk: ['funk', 'soul', 'hiphop', 'gospel', 'neworleans', 'dance'],
  jazz: ['jazz'],
  latin: ['latin', 'afrocuban', 'afrobeat', 'highlife', 'reggae'],
};
/** A family's counts are blended with this many observations from all of them. */
const PRIOR = 40;
/** Only beats in four and in three are kept: finer ones are too often loose playing, misread. */
const FIGURES_KEPT = 14;
/** Softer strokes are bounces and buzzes, which are not written. */
const SOFTEST_FILL_STROKE = 35;
const DRUMS = [...'SHMF'];

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Give the folder of the Groove MIDI Dataset.');

/** A beat of a fill: `h` is a hand, `f` a flam or both hands, `k` the kick alone. */
function figureOf(beat) {
  const strokes = beat.filter(
    (one) => (isHandOnDrum(one) || one.drum === 'K') && one.velocity >= SOFTEST_FILL_STROKE,
  );
  const division = bestDivision(strokes, [4, 3, 6, 8]);
  const steps = Array.from({ length: division }, (_, step) =>
    strokes.filter(({ at }) => Math.round(at * division) % division === step),
  );
  const hands = steps.map((step) => step.filter(isHandOnDrum));
  return {
    rhythm: steps.map((step, at) => ['-k'[Math.min(1, step.length)], 'h'][hands[at].length] ?? 'f').join(''),
    drums: hands.flatMap((step) => step.at(-1)?.drum ?? []),
  };
}

function observe(takes) {
  const seen = {};
  const add = (table, key) => (seen[table] ??= []).push(key);
  for (const { isFill, strokes } of takes) {
    const bars = isFill ? [] : barsOf(strokes);
    for (const { division, fillBeats, added } of bars)
      if (fillBeats > 0) add('fillBeats', fillBeats);
      else if (added.length <= 3) for (const mark of added) add(`turns${division}`, mark);
    const fills = isFill
      ? [beatsOf(strokes)]
      : bars.map(({ beats, fillBeats }) => beats.slice(4 - fillBeats));
    for (const fill of fills) {
      const figures = fill.map(figureOf).filter(({ drums }) => drums.length > 0);
      for (const [index, { rhythm }] of figures.entries()) {
        if (rhythm.replaceAll('-', '').length > 1 || rhythm[0] === 'f')
          add(`figures${rhythm.length}`, rhythm);
        if (index > 0) add('repeats', rhythm === figures[index - 1].rhythm);
      }
      const drums = figures.flatMap((figure) => figure.drums);
      for (const [index, drum] of drums.entries()) add(`after ${drums[index - 1] ?? 'start'}`, drum);
    }
  }
  return seen;
}

const takes = takesIn(folder);
const all = observe(takes);

function habitsOf(styles) {
  const own = observe(takes.filter(({ style }) => styles.includes(style)));
  const count = (list, key) => list.filter((one) => one === key).length;
  /** In thousandths. */
  const share = (table, key) => {
    const list = own[table] ?? [];
    const prior = (PRIOR * count(all[table], key)) / all[table].length;
    return Math.round((1000 * (count(list, key) + prior)) / (list.length + PRIOR));
  };
  const commonest = (table) =>
    [...new Set(all[table])]
      .map((key) => [key, share(table, key)])
      .sort((a, b) => b[1] - a[1])
      .slice(0, FIGURES_KEPT);
  const turns = (division) =>
    Object.fromEntries(
      ['kick', 'snare', 'ghost', 'open'].map((kind) => [
        kind,
        Array.from({ length: 4 * division }, (_, step) => share(`turns${division}`, `${kind} ${step}`)),
      ]),
    );
  console.log(
    `${styles[0]}: ${own.fillBeats.length} fills in takes, ${sum([3, 4].map((n) => own[`figures${n}`].length))} figures`,
  );
  return {
    turns: { straight: turns(4), triplet: turns(3) },
    fillBeats: [1, 2, 3, 4].map((beats) => share('fillBeats', beats)),
    figures: Object.fromEntries([4, 3].flatMap((division) => commonest(`figures${division}`))),
    repeatsFigure: share('repeats', true),
    firstDrum: DRUMS.map((drum) => share('after start', drum)),
    nextDrum: DRUMS.map((last) => DRUMS.map((drum) => share(`after ${last}`, drum))),
  };
}

const families = Object.fromEntries(
  Object.entries(FAMILIES).map(([name, styles]) => [name, habitsOf(styles)]),
);
writeFileSync(
  join(ROOT, 'src/music/drummer/habits.json'),
  `${JSON.stringify({ credit: CREDIT, families })}\n`,
);
