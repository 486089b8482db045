import { MAX_DRUMS } from '../../../music/model/limits';
import { noteForLabel } from '../../scanning/drumLabels';
import { TextError } from '../../scanning/TextError';
import { parseCountLine, type CountLine } from './countLine';
import { isRest, parseRow, type Row } from './rows';

export const MAX_ROWS = MAX_DRUMS / 2;

export interface Line {
  line: number;
  text: string;
}

/** Rows that play together, with the lines around them. */
export interface Block {
  rows: Row[];
  count?: CountLine;
  /** The text since the last block, blank lines included. */
  above: Line[];
}

export interface TabLayout {
  blocks: Block[];
  /** The text after the last block. */
  below: Line[];
  /** The lines at which guitar or bass tab begins. */
  fretted: number[];
}

/** Strings are named by notes and hold fret numbers. */
function isFretted({ rows }: Block): boolean {
  if (rows.length < 3 || !rows.every(({ label }) => /^[a-g][#b]?$/i.test(label))) return false;
  const marks = rows.flatMap(({ segments }) =>
    segments.flatMap(({ cells }) => [...cells].filter((mark) => !isRest(mark))),
  );
  return marks.filter((mark) => /\d/.test(mark)).length > marks.length / 2;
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

export function layOut(text: string): TabLayout {
  const written = text.split('\n').map((line, index) => {
    const count = parseCountLine(line);
    const row = count ? undefined : parseRow(line, index + 1);
    const isBracket =
      row &&
      noteForLabel(row.label) === undefined &&
      (row.segments.some(({ again }) => again) || /repeat/i.test(line));
    return { line: index + 1, text: line, count, row: isBracket ? undefined : row };
  });
  const doubleSpaced = isDoubleSpaced(
    written.map((line) => line.text),
    written.flatMap(({ row }) => row?.label ?? []),
  );
  const lines = written.filter(
    (line, index) => !doubleSpaced || line.text.trim() || !written[index - 1]?.text.trim(),
  );

  /** A count or a line of stickings may stand among the rows of a block, so long as no drum then comes twice. */
  const carriesOn = ({ rows }: Block, index: number): boolean => {
    let next = index + 1;
    for (let row = lines[next]?.row; row?.label; row = lines[++next]?.row)
      if (rows.some(({ label }) => label === row?.label)) return false;
    return next > index + 1;
  };

  const blocks: Block[] = [];
  let above: Line[] = [];
  let open: Block | undefined;
  let waitingCount: CountLine | undefined;
  for (const [index, { row, count, ...line }] of lines.entries()) {
    const inheritsLabel =
      blocks.length > (open ? 1 : 0) && (open ? !open.rows[0]?.label : lines[index + 1]?.row?.label === '');
    if (row && (row.label || inheritsLabel)) {
      const startsOver =
        open &&
        row.label !== '' &&
        row.label === open.rows[0]?.label &&
        open.rows.at(-1)?.label !== row.label;
      if (!open || startsOver) blocks.push((open = { rows: [], count: waitingCount, above }));
      else blocks.at(-1)?.above.unshift(...above);
      if (open.rows.push(row) > MAX_ROWS)
        throw new TextError({ line: row.line, column: 1 }, `expected at most ${MAX_ROWS} rows in a block`);
      above = [];
      waitingCount = undefined;
      continue;
    }
    if (count && open && !open.count) open.count = count;
    else if (count) waitingCount = count;
    else above.push(line);
    const interrupts = count || row || /^[ |RLrl-]*[RLrl][ |RLrl-]*$/.test(line.text.slice(0, 200));
    if (open && !(interrupts && carriesOn(open, index))) open = undefined;
  }

  const drums = blocks.filter((block) => !isFretted(block));
  for (const [index, block] of drums.entries()) {
    const labelled = drums[index - 1]?.rows ?? [];
    for (const [place, row] of block.rows.entries())
      row.label ||= labelled.at(place - block.rows.length)?.label ?? `Row ${place + 1}`;
    dropSpacing(block);
  }
  // A heading over guitar tab also heads the drums beneath it.
  for (const [index, block] of blocks.entries())
    if (isFretted(block)) (blocks[index + 1]?.above ?? above).unshift(...block.above);
  return {
    blocks: drums,
    below: above,
    fretted: blocks.filter(isFretted).map(({ rows: [first] }) => first?.line ?? 0),
  };
}
