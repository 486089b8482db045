import { MAX_DRUMS } from '../../../music/model/limits';
import { groupBy } from '../../groupBy';
import { noteForLabel } from '../../scanning/noteForLabel';
import { TextError } from '../../scanning/TextError';
import { parseCountLine, type CountLine } from './countLine';
import { isOverline } from './overline';
import { parseRow, type Row, type Segment } from './rows';

export const MAX_ROWS = MAX_DRUMS / 2;

export interface Line {
  line: number;
  text: string;
}

/** Instructions are short. Only brackets and meters, which stand over their bars, may run on. */
export function proseOf({ text }: Line): string {
  return text.trimStart().slice(0, 200);
}

/** Rows that play together, with the lines around them. */
export interface Block {
  rows: Row[];
  /** The bar lines that most of its rows agree on. */
  bars: Segment[];
  count?: CountLine;
  /** R and L, in the rows' columns. */
  sticking?: string;
  /** The lines of its count and its sticking. */
  asides: number[];
  /** The text since the last block, blank lines included. */
  above: Line[];
}

export interface TabLayout {
  blocks: Block[];
  /** The text after the last block. */
  below: Line[];
  /** The lines of guitar or bass tab. */
  fretted: { first: number; last: number }[];
}

export function mostCommon<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Item | undefined {
  return [...groupBy(items, keyOf).values()].sort((a, b) => b.length - a.length)[0]?.[0];
}

function barsOf(rows: Row[]): Segment[] {
  const most = Math.max(...rows.map(({ segments }) => segments.length));
  const full = rows.filter(({ segments }) => segments.length === most);
  return Array.from({ length: most }, (_, index) => {
    const usual = mostCommon(
      full.flatMap(({ segments }) => segments[index] ?? []),
      ({ cells }) => cells.length,
    );
    // One row is enough to say that the bar is the same again.
    const { simile, times } =
      rows.map(({ segments }) => segments[index]).find((found) => found?.simile) ?? {};
    return usual ? [{ ...usual, simile, times }] : [];
  }).flat();
}

/** A row's cells under each of the block's bars, even if the row left a bar line out. */
export function cellsByBar({ segments }: Row, bars: Segment[]): string[] {
  const cells = segments.map((segment) => segment.cells);
  const aligned =
    cells.length === bars.length ||
    cells.every((text, index) => text.length <= (bars[index]?.cells.length ?? 0) + 2);
  if (aligned) return cells;
  const joined = cells.join('');
  const gap = joined.length > bars.reduce((sum, bar) => sum + bar.cells.length, 0) ? 1 : 0;
  let at = 0;
  return bars.map((bar, index) =>
    joined.slice(at, index === bars.length - 1 ? undefined : (at += bar.cells.length + gap) - gap),
  );
}

/** Three or more lines in a row that are named by notes, and hold more fret numbers than anything else. */
export function frettedIn(lines: string[]): TabLayout['fretted'] {
  const strings = lines.map((line) =>
    /^[ >]{0,40}[a-g][#b]? {0,3}[|:]{0,3}[-\d]{2}.*-{2}/i.test(line) ? 'S' : '_',
  );
  return [...strings.join('').matchAll(/S{3,}/g)].flatMap(({ 0: run, index }) => {
    const marks = lines
      .slice(index, index + run.length)
      .map((line) => line.replace(/^[ >]*[a-g][#b]?|[-|: ]/gi, ''))
      .join('');
    return marks.replace(/\D/g, '').length > marks.length / 2
      ? [{ first: index + 1, last: index + run.length }]
      : [];
  });
}

/** Some sites and mail programs put an empty line after every line. Blocks of one row each look much the same. */
function isDoubleSpaced(lines: string[], labels: string[]): boolean {
  const blank = lines.map((line) => (line.trim() === '' ? '_' : 'L')).join('');
  return (
    !blank.includes('LL') &&
    (blank.includes('L___L') || (labels.length > 2 && new Set(labels).size === labels.length))
  );
}

/** Spaces that every row of a bar has in the same places only part its beats, and take no time. */
function dropSpacing({ rows }: Block): void {
  for (const index of rows[0]?.segments.keys() ?? []) {
    const segments = rows.flatMap((row) => row.segments[index] ?? []);
    const first = segments[0]?.cells ?? '';
    if (!first.includes(' ') || !segments.every(({ cells }) => cells.length === first.length)) continue;
    const offsets = [...first]
      .map((_, at) => at)
      .filter((at) => segments.some(({ cells }) => cells[at] !== ' '));
    const spacesAreRests =
      offsets.length <= first.length / 2 || !segments.some(({ cells }) => /-|\S{3}/.test(cells));
    if (spacesAreRests) continue;
    for (const segment of segments)
      Object.assign(segment, { offsets, cells: offsets.map((at) => segment.cells[at]).join('') });
  }
}

/** With spaces for rests and no bar lines, rows start together after the longest label, and fill whole beats. */
function alignSpaced(rows: Row[], lines: string[]): void {
  if (!rows.some(({ spaced }) => spaced)) return;
  const texts = rows.map(({ line }) => lines[line - 1]?.trimEnd() ?? '');
  const afterLabels = Math.max(...texts.map((text) => text.indexOf(':') + 1));
  const column = afterLabels + Number(texts.every((text) => (text[afterLabels] ?? ' ') === ' '));
  const width = 4 * Math.ceil(Math.max(...texts.map(({ length }) => length - column)) / 4);
  for (const [index, row] of rows.entries())
    Object.assign(row, {
      comment: '',
      segments: [{ column, cells: texts[index]?.slice(column).padEnd(width).replaceAll(' ', '-') }],
    });
}

/** Each line as what it could be on its own. */
function sortLines(
  texts: string[],
  fretted: TabLayout['fretted'],
): (Line & { count?: CountLine; row?: Row; isSticking: boolean })[] {
  const plain = [...texts];
  for (const { first, last } of fretted) plain.fill('*', first - 1, last);
  const lines = plain.map((text, index) => {
    const count = parseCountLine(text);
    const row = count ? undefined : parseRow(text, index + 1);
    const isDrawing =
      row && noteForLabel(row.label) === undefined && isOverline(text) && /\d|repeat/i.test(text);
    const isSticking = /^[ |RLrl-]{0,20000}$/.test(text) && /[RL]/i.test(text) && !row?.label;
    return { line: index + 1, text, count, isSticking, row: isDrawing || isSticking ? undefined : row };
  });
  const doubleSpaced = isDoubleSpaced(
    plain,
    lines.flatMap(({ row }) => row?.label ?? []),
  );
  return lines.filter((line, index) => !doubleSpaced || line.text.trim() || !plain[index - 1]?.trim());
}

export function layOut(text: string): TabLayout {
  // Tab sites wrap each block in these tags.
  const texts = text.replace(/\[\/?tab\]/g, '').split('\n');
  const fretted = frettedIn(texts);
  const lines = sortLines(texts, fretted);

  /** A count or a line of stickings may stand among the rows of a block, so long as no drum then comes twice. */
  const carriesOn = ({ rows }: Block, index: number): boolean => {
    let next = index + 1;
    for (let row = lines[next]?.row; row?.label; row = lines[++next]?.row)
      if (rows.some(({ label }) => label === row?.label)) return false;
    return next > index + 1;
  };

  const blocks: Block[] = [];
  const fresh = (): Block => ({ rows: [], bars: [], asides: [], above: [] });
  let coming = fresh();
  let open: Block | undefined;
  for (const [index, { row, count, isSticking, ...line }] of lines.entries()) {
    const inheritsLabel =
      blocks.length > (open ? 1 : 0) && (open ? !open.rows[0]?.label : lines[index + 1]?.row?.label === '');
    if (row && (row.label || inheritsLabel)) {
      const startsOver =
        open &&
        row.label !== '' &&
        row.label === open.rows[0]?.label &&
        open.rows.at(-1)?.label !== row.label;
      if (!open || startsOver) blocks.push((open = coming));
      else open.above.unshift(...coming.above);
      coming = fresh();
      if (open.rows.push(row) > MAX_ROWS)
        throw new TextError({ line: row.line, column: 1 }, `expected at most ${MAX_ROWS} rows in a block`);
      continue;
    }
    const last = blocks.at(-1);
    const isUnder = last && (open || last.asides.at(-1) === lines[index - 1]?.line);
    const owner = isUnder && !(count ? last.count : last.sticking) ? last : coming;
    if (count || isSticking) {
      Object.assign(owner, count ? { count } : { sticking: line.text });
      owner.asides.push(line.line);
    } else coming.above.push(line);
    if (open && !((count || row || isSticking) && carriesOn(open, index))) open = undefined;
  }

  for (const [index, block] of blocks.entries()) {
    const labelled = blocks[index - 1]?.rows ?? [];
    for (const [place, row] of block.rows.entries())
      row.label ||= labelled.at(place - block.rows.length)?.label ?? `Row ${place + 1}`;
    alignSpaced(block.rows, texts);
    dropSpacing(block);
    block.bars = barsOf(block.rows);
  }
  return { blocks, below: coming.above, fretted };
}
