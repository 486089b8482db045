// Holds the drummer's drafts against the Groove MIDI Dataset: node scripts/drummer/compare.js FOLDER, after a build.
import { drum, write } from '../../lib/index.js';
import { barsOf, strokesOf, sum, takesIn } from './takes.js';

const STYLES = [
  'rock',
  'pop',
  'funk',
  'soul',
  'blues',
  'country',
  'punk',
  'jazz',
  'reggae',
  'latin',
  'hip-hop',
];
const SEEDS = [1, 2, 3, 4, 5, 6];
const FORM =
  'intro 4, verse 8, pre-chorus 4, chorus 8, verse 8, pre-chorus 4, chorus 8, bridge 8, chorus 8, outro 4';
const SHORTEST_TAKE_BARS = 16;

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Give the folder of the Groove MIDI Dataset.');

const mean = (values) => sum(values) / values.length;
const percent = (share) => `${Math.round(100 * share)}%`;

/** Each take counts the same. The hat's pedal is not counted, since e-kits send it whenever the foot moves. */
function figuresOf(takes) {
  const songs = takes.map(barsOf).filter((bars) => bars.length >= SHORTEST_TAKE_BARS);
  const each = (valueOf) => mean(songs.map((bars) => mean(bars.map(valueOf))));
  const fills = songs.flat().filter(({ fillBeats }) => fillBeats > 0);
  return [
    each(({ beats }) => beats.flat().length).toFixed(0),
    percent(each(({ isRepeat }) => Number(!isRepeat))),
    percent(each(({ fillBeats }) => Number(fillBeats > 0))),
    fills.length > 0 ? mean(fills.map(({ fillBeats }) => fillBeats)).toFixed(1) : 'none',
  ];
}

const takes = takesIn(folder).filter(({ isFill }) => !isFill);
console.log(
  '| Style | Notes a bar | Bars that vary | Bars with a fill | Beats in a fill |\n|---|---|---|---|---|',
);
for (const style of STYLES) {
  const drafts = [];
  for (const seed of SEEDS) {
    const { project } = await drum(undefined, { style, seed, form: FORM });
    drafts.push(strokesOf((await write(project, 'mid')).bytes));
  }
  const played = figuresOf(
    takes.filter((take) => take.style === style.replace('-', '')).map(({ strokes }) => strokes),
  );
  console.log(
    `| ${style} | ${figuresOf(drafts)
      .map((figure, at) => `${figure} (${played[at]})`)
      .join(' | ')} |`,
  );
}
