import { noteForLabel } from '../../text/drumLabels';

const SHORTEST_ROW_CELLS = 4;

/** What stands between two bar lines. Columns count from 0. */
export interface Segment {
  column: number;
  cells: string;
}

export interface Row {
  line: number;
  /** Empty where a tab labels only its first block. */
  label: string;
  segments: Segment[];
  /** Whatever follows the cells. */
  comment: string;
}

export function isRest(mark: string): boolean {
  return '-._= '.includes(mark);
}

/** The total plays that a text asks for: "x4", "2x", "REPEAT-7X", "play 3 times". */
export const REPEAT =
  /(?<![a-z\d])(?:x ?(\d+)|(\d+)[ -]?(?:x|times))(?![a-z\d])|repeat[ :-]{0,3}(\d+)(?![\d:]|[ -]*(?:bar|measure))(?:[ -]?(?:x|times))?|\b(twice)\b/gi;

export function playsOf(match: RegExpMatchArray): number {
  return match[4] ? 2 : Number(match[1] ?? match[2] ?? match[3]);
}

export function splitBars(text: string, column: number): Segment[] {
  return [...text.matchAll(/[^|]+/g)].map(({ 0: cells, index }) => ({ column: column + index, cells }));
}

function looksLikeCells(text: string): boolean {
  if (/^[ %]*$/.test(text)) return true;
  if (/[a-z]{3}/i.test(text.replace(/[xogfdb]/gi, '-')) && !/--.*--/.test(text)) return false;
  return text.replace(/[^-xogfdb#._% ]/gi, '').length >= 0.6 * text.length && /[-xo]/i.test(text);
}

/** Such as "1e+a2e+a", "1 e & a 2" or "1tl2tl", perhaps after a label. */
export function isCountLine(line: string): boolean {
  const body = line.replace(/^ *(count|time|beats?|cnt)\b:?/i, '').replace(/\| {2,}[a-z]{2}[^|]*$/i, '');
  const beats = body.match(/\d/g) ?? [];
  return (
    beats.length >= 2 &&
    /1\D*2/.test(body) &&
    !body.includes('---') &&
    /^(?:[\d\s|()[\]:+&.,'eatlrpiuhnd-]|trip|let)*$/i.test(body.slice(0, 4000))
  );
}

/** A row of cells, with or without its label and its first and last bar lines. */
export function parseRow(text: string, line: number): Row | undefined {
  const head = /^ *([\p{L}\d#][\p{L}\d#/.&()' -]{0,23}?)? *:? *[|[]/u.exec(text);
  const labelIsCells = !head || /--|-[xo]-/i.test(head[1] ?? '');
  const start = labelIsCells
    ? /^ *([\p{L}\d][\p{L}\d]{0,11}?(?: [\p{L}\d]{1,8}?)??)(?: *[:=] *| +|(?=-))(?=[-xXoOgfd#]{4})/u.exec(
        text,
      )
    : head;
  if (!start) return undefined;
  const label = start[1]?.trim() ?? '';
  const column = start[0].length;
  const body = text.slice(column).trimEnd().replace(/\]$/, '|');
  if (labelIsCells && !body.includes('|') && noteForLabel(label) === undefined) return undefined;

  const segments: Segment[] = [];
  let end = 0;
  for (const found of splitBars(body, column)) {
    // Repeat signs sit against the bar line, and take no time.
    const opens = /^:/.test(found.cells) ? 1 : 0;
    const closed = found.column - column + found.cells.length < body.length;
    const whole = found.cells.slice(opens).replace(/:$/, '');
    const cells = closed ? whole : (/^[^ ]*/.exec(whole)?.[0] ?? '');
    if (closed && segments.length > 0 && cells.length <= 2 && cells.trim() === '') continue;
    if (
      !looksLikeCells(cells) ||
      (!closed && (cells.length < SHORTEST_ROW_CELLS || (segments.length > 0 && !cells.includes('-'))))
    )
      break;
    segments.push({ column: found.column + opens, cells });
    end = found.column - column + cells.length;
  }
  const comment = body
    .slice(end)
    .replace(/^[|:]+/, '')
    .trim();
  const cellCount = segments.reduce((sum, { cells }) => sum + cells.length, 0);
  // A legend shows a stroke between bar lines too, and then explains it.
  const isLegend = segments.length === 1 && cellCount <= 5 && /^[-=: ]*\p{L}{3}/u.test(comment);
  return cellCount < SHORTEST_ROW_CELLS || isLegend ? undefined : { line, label, segments, comment };
}
