// Where a song's parts begin, and what to call them.
import { mean, quantile, sum } from './band';

export interface BarSound {
  /** In proportion to its amplitude. */
  level: number;
  /** Any numbers that are alike where bars sound alike. */
  colour: number[];
}

export interface FoundPart {
  firstBar: number;
  name: string;
}

const LONGEST_BARS = 16;
/** A part begins only where the music changes by more than this, in units of its usual change between phrases. */
const LEAST_CHANGE = 0.85;
const SILENT_SHARE = 0.03;

function distance(one: number[], other: number[]): number {
  return Math.sqrt(sum(one.map((value, column) => (value - (other[column] ?? 0)) ** 2)));
}

function centreOf(rows: number[][]): number[] {
  return (rows[0] ?? []).map((_, column) => mean(rows.map((row) => row[column] ?? 0)));
}

/** Each bar as one row, in which its level counts about as much as its colour. */
function rowsOf(bars: BarSound[]): number[][] {
  const colours = bars.map(({ colour }) => colour);
  const centre = centreOf(colours);
  const spread = mean(colours.map((colour) => distance(colour, centre))) || 1;
  const loud =
    quantile(
      bars.map(({ level }) => level),
      0.9,
    ) || 1;
  return bars.map(({ level, colour }) => [...colour.map((value) => value / spread), (2 * level) / loud]);
}

/** How far the bars from each bar line on differ from those before it, beside the change at a usual phrase's end. */
export function changesOf(bars: BarSound[]): number[] {
  const rows = rowsOf(bars);
  const across = (at: number, width: number): number =>
    distance(centreOf(rows.slice(at, at + width)), centreOf(rows.slice(Math.max(0, at - width), at)));
  const changes = rows.map((_, at) => (at === 0 ? 0 : across(at, 4) + across(at, 2) / 2 + across(at, 1) / 4));
  const usual = Math.max(0.3, quantile(changes, 0.7));
  return changes.map((change) => change / usual);
}

/** Parts of eight bars are the likeliest, then of four, twelve and sixteen. */
function lengthCost(bars: number, isAtAnEnd: boolean): number {
  if (bars % 4 === 0) return bars === 4 ? 0.35 : bars === 12 ? 0.1 : 0;
  return (
    (bars % 2 === 0 ? 0.45 : 0.7) / (isAtAnEnd ? 2 : 1) +
    (bars >= 4 ? 0 : isAtAnEnd && bars > 1 ? 0.3 : 2.5 / bars)
  );
}

function startsOf(bars: BarSound[]): number[] {
  const changes = changesOf(bars);
  const best = [{ score: 0, from: 0 }];
  for (let end = 1; end <= bars.length; end++) {
    const choices = best.slice(-LONGEST_BARS).map(({ score }, index, { length }) => {
      const from = end - length + index;
      const gain = from === 0 ? 0 : Math.log((0.05 + (changes[from] ?? 0)) / LEAST_CHANGE) * 1.2;
      return { from, score: score + gain - lengthCost(end - from, from === 0 || end === bars.length) };
    });
    best.push(choices.reduce((one, other) => (other.score > one.score ? other : one)));
  }
  const starts: number[] = [];
  for (let end = bars.length; end > 0; end = starts.at(-1) ?? 0) starts.push(best[end]?.from ?? 0);
  return starts.reverse();
}

function kindsOf(parts: BarSound[][]): string[] {
  const levels = parts.map((bars) => mean(bars.map(({ level }) => level)));
  const middle = parts.length > 3 ? levels.slice(1, -1) : levels;
  const [soft, loud] = [quantile(middle, 0.2), quantile(middle, middle.length > 5 ? 0.85 : 1)];
  const isLevel = loud - soft < 0.08 * loud;
  const centres = parts.map((bars) => centreOf(bars.map(({ colour }) => colour)));
  // Where all is as loud, the choruses are the parts that are least like the first verse.
  const strangeness = centres.map((centre) =>
    distance(centre, centres[Math.min(1, centres.length - 1)] ?? []),
  );
  const kinds = levels.map((level, index) =>
    (isLevel ? (strangeness[index] ?? 0) > mean(strangeness) : level > soft + 0.55 * (loud - soft))
      ? 'Chorus'
      : 'Verse',
  );
  return kinds.map((kind, index) => {
    const [level, length] = [levels[index] ?? 0, parts[index]?.length ?? 0];
    if (parts.length < 3) return kind;
    if (index === 0 && (level < soft || length <= 8)) return 'Intro';
    if (index === parts.length - 1 && (level < soft || length < 8)) return 'Outro';
    return level < 0.75 * soft && kinds.slice(0, index).includes('Chorus') ? 'Bridge' : kind;
  });
}

/** "Verse", "Chorus", "Verse 2". A name that has its own number keeps it. */
export function numbered(names: string[]): string[] {
  const counts = new Map<string, number>();
  return names.map((name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count > 1 && !/\d$/.test(name) ? `${name} ${count}` : name;
  });
}

/** The first part begins with the first bar that sounds. Names are guessed from loudness and order. */
export function findParts(all: BarSound[]): FoundPart[] {
  const audible =
    SILENT_SHARE *
    quantile(
      all.map(({ level }) => level),
      0.9,
    );
  const first = all.findIndex(({ level }) => level > audible);
  if (first < 0) return [];
  const bars = all.slice(first, all.findLastIndex(({ level }) => level > audible) + 1);
  const starts = startsOf(bars);
  const names = numbered(kindsOf(starts.map((start, index) => bars.slice(start, starts[index + 1]))));
  return starts.map((start, index) => ({ firstBar: first + start, name: names[index] ?? '' }));
}
