import { noteForLabel } from '../../text/drumLabels';
import { isCountLine, isRest, parseRow, REPEAT, type Row } from './lines';

/** Rows that play together, with the lines around them. */
export interface Block {
  rows: Row[];
  countLine?: string;
  /** The text since the last block, blank lines included. */
  above: { line: number; text: string }[];
}

export interface TabLayout {
  blocks: Block[];
  /** The text after the last block. */
  below: Block['above'];
  /** Lines of guitar or bass tab. */
  fretted: number[];
}

function isBracket(row: Row): boolean {
  const cells = row.segments.map((segment) => segment.cells).join('|');
  return noteForLabel(row.label) === undefined && (cells.search(REPEAT) >= 0 || /repeat/i.test(cells));
}

function marksOf({ segments }: Row): string[] {
  return segments.flatMap(({ cells }) => [...cells].filter((mark) => !isRest(mark)));
}

/** Strings are named by notes and hold fret numbers. */
function isFretted({ rows }: Block): boolean {
  const marks = rows.flatMap(marksOf);
  return (
    rows.length >= 4 &&
    rows.every(({ label }) => /^[a-g][#b]?$/i.test(label)) &&
    marks.filter((mark) => /\d/.test(mark)).length > marks.length / 2
  );
}

/** Some sites and mail programs put an empty line after every line. Blocks of one row each look much the same. */
function isDoubleSpaced(lines: string[], labels: string[]): boolean {
  const blank = lines.map((line) => (line.trim() === '' ? '_' : 'L')).join('');
  return (
    !blank.includes('LL') &&
    (blank.includes('L___L') || (labels.length > 2 && new Set(labels).size === labels.length))
  );
}

export function layOut(text: string): TabLayout {
  const blocks: Block[] = [];
  let above: Block['above'] = [];
  let open: Block | undefined;
  let waitingCount: string | undefined;
  const lines = text.split('\n');
  const rows = lines.map((line, index) => (isCountLine(line) ? undefined : parseRow(line, index + 1)));
  const doubleSpaced = isDoubleSpaced(
    lines,
    rows.flatMap((row) => row?.label ?? []),
  );

  for (const [index, line] of lines.entries()) {
    if (doubleSpaced && line.trim() === '' && lines[index - 1]?.trim()) continue;
    const row = rows[index];
    const inheritsLabel =
      row && blocks.length > (open ? 1 : 0) && (open ? !open.rows[0]?.label : rows[index + 1]?.label === '');
    if (isCountLine(line)) {
      if (open && !open.countLine) open.countLine = line;
      else waitingCount = line;
      open = undefined;
    } else if (row && !isBracket(row) && (row.label || inheritsLabel)) {
      const [first, ...others] = open?.rows ?? [];
      const startsOver =
        others.length > 0 &&
        row.label !== '' &&
        row.label === first?.label &&
        others.at(-1)?.label !== row.label;
      if (!open || startsOver) blocks.push((open = { rows: [], countLine: waitingCount, above }));
      open.rows.push(row);
      above = [];
      waitingCount = undefined;
    } else {
      open = undefined;
      above.push({ line: index + 1, text: line });
    }
  }

  const drums = blocks.filter((block) => !isFretted(block));
  for (const [index, block] of drums.entries()) {
    const labelled = drums[index - 1]?.rows ?? [];
    for (const [place, row] of block.rows.entries())
      row.label ||= labelled.at(place - block.rows.length)?.label ?? `Row ${place + 1}`;
  }
  return {
    blocks: drums,
    below: above,
    fretted: blocks.filter(isFretted).map(({ rows: [first] }) => first?.line ?? 0),
  };
}
