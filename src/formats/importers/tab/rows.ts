import { noteForLabel } from '../../scanning/noteForLabel';
import { playsIn } from '../../form/plays';

const SHORTEST_ROW_CELLS = 4;
/** A label and its padding lie within this many characters, which also keeps the patterns here quick. */
const HEAD_LENGTH = 60;

/** What stands between two bar lines. Columns count from 0. */
export interface Segment {
  column: number;
  cells: string;
  /** Where in the text each cell stood, counted from `column`, when spaces between beats have been taken out. */
  offsets?: number[];
  /** It says only "the same as so many bars before", perhaps with a number of times. */
  simile?: number;
  times?: number;
  /** It has a repeat sign, `|:` or `:|`. */
  opens?: boolean;
  closes?: boolean;
}

export interface Row {
  line: number;
  /** Empty where a tab labels only its first block. */
  label: string;
  segments: Segment[];
  /** Whatever follows the cells. */
  comment: string;
  /** Its rests are spaces, and it has no bar lines. Its block gives it its one segment. */
  spaced?: boolean;
}

export function isRest(mark: string): boolean {
  return '-._= '.includes(mark);
}

export function splitBars(text: string, column: number): Segment[] {
  return [...text.matchAll(/[^|]+/g)].map(({ 0: cells, index }) => ({ column: column + index, cells }));
}

/** No stroke is written with these vowels, so a run of letters that has one is a word. */
function hasWords(cells: string): boolean {
  return /[a-z]{2}[aeiu]|[a-z][aeiu][a-z]|[aeiu][a-z]{2}|\btom\b/i.test(cells);
}

function looksLikeCells(text: string): boolean {
  return (
    /^[ %]*$/.test(text) ||
    (/[-xo]/i.test(text) && text.replace(/[^-xogfdb#._% ]/gi, '').length >= 0.6 * text.length)
  );
}

/** The label, and how many characters come before the cells. */
function headOf(text: string): { label: string; length: number } | undefined {
  const start = text.slice(0, HEAD_LENGTH);
  const barred = /^([^|[]*)[|[]/.exec(start);
  const padded = barred?.[1] ?? '';
  const label = padded.replace(/[-_*.:= ]+$/, '');
  const holdsCells = /--|-[xo]-|[xo]{4}/i.test(label) || / -{4}|-{9}/.test(padded);
  if (barred && !holdsCells && /^([\p{L}\d#][\p{L}\d#/.&()' -]{0,23})?$/u.test(label))
    return { label, length: barred[0].length };
  const bare = /^([\p{L}\d]{1,12}?(?:[ -][\p{L}\d]{1,8}?)??)(?: ?[:=] *| +|(?=-))(?=[-xXoOgfd#]{4})/u.exec(
    start,
  );
  const isRow = bare?.[1] && (text.includes('|') || noteForLabel(bare[1]) !== undefined);
  return isRow ? { label: bare[1] ?? '', length: bare[0].length } : undefined;
}

function segmentOf({ column, cells: written }: Segment, isKnownDrum: boolean): Segment | undefined {
  const [opens, closes] = [written.startsWith(':'), written.endsWith(':')];
  const cells = written.slice(Number(opens), closes ? -1 : undefined);
  const segment = { column: column + Number(opens), cells, opens, closes };
  const words = cells.length <= HEAD_LENGTH ? cells.replace(/^[-= ]+|[-= ]+$/g, '') : '';
  const simile = /^(?:%([1-9])?|repeat|same|simile)$/i.exec(words);
  if (simile) return { ...segment, simile: Number(simile[1] ?? 1) };
  if (/^(repeat[ -]?)?(x ?\d+|\d+ ?x)$/i.test(words)) return { ...segment, simile: 1, times: playsIn(words) };
  if (hasWords(cells))
    return /--/.test(cells)
      ? {
          ...segment,
          cells: cells.replace(/[a-z][a-z' ]*[a-z]/gi, (word) =>
            hasWords(word) ? ' '.repeat(word.length) : word,
          ),
        }
      : undefined;
  return looksLikeCells(cells) || (isKnownDrum && !cells.trim().includes(' ')) ? segment : undefined;
}

/** A row of cells, with or without its label and its first and last bar lines. */
export function parseRow(line: string, number: number): Row | undefined {
  const indent = line.search(/[^ >]/);
  if (indent < 0) return undefined;
  const written = line.slice(indent).trimEnd();
  const text =
    !written.includes('|') && /^\w{1,3} {0,3}[:!][-xo]{4}[^ ]*[:!]/i.test(written)
      ? written.replace(/[:!]/g, '|')
      : written;
  const [, drum = '', strokes = ''] = /^(\w{1,12}) {0,9}:([ xXoOgfd]+)$/.exec(text) ?? [];
  if (/ \S{1,2}( |$)|\S {2,}\S/.test(strokes) && noteForLabel(drum) !== undefined)
    return { line: number, label: drum, segments: [], comment: '', spaced: true };
  const head = headOf(text);
  if (!head) return undefined;
  const body = text.slice(head.length).replace(/^([^[]*)\]$/, '$1|');
  const isKnownDrum = noteForLabel(head.label) !== undefined;

  const segments: Segment[] = [];
  let end = 0;
  for (const found of splitBars(body, 0)) {
    const closed = found.column + found.cells.length < body.length;
    if (closed && segments.length > 0 && found.cells.length <= 2 && found.cells.trim() === '') continue;
    // With no bar line to end them, the cells run until the first thing that is not a group of them.
    const cells = closed
      ? found.cells
      : (/^[^ ]*(?: [-xXoOgfd]{3,8}(?![^ ])){0,999}/.exec(found.cells)?.[0] ?? '');
    const segment = segmentOf({ column: indent + head.length + found.column, cells }, isKnownDrum && closed);
    if (
      !segment ||
      (!closed && (cells.length < SHORTEST_ROW_CELLS || (segments.length > 0 && !cells.includes('-'))))
    )
      break;
    segments.push(segment);
    end = found.column + cells.length;
  }
  const comment = body
    .slice(end, end + 200)
    .replace(/^[|:]+/, '')
    .trim();
  const cellCount = segments.reduce((sum, { cells }) => sum + cells.length, 0);
  // A legend shows a stroke between bar lines and then explains it, or names the drum between them.
  const explains =
    cellCount <= 5
      ? /^[-=: ]*\p{L}{3}/u.test(comment)
      : /^-? ?\p{L}{2}/u.test(body) && hasWords(body.slice(0, end));
  const isLegend = segments.length === 1 && !segments[0]?.simile && explains;
  const fewestCells = isKnownDrum && body.endsWith('|') ? 1 : SHORTEST_ROW_CELLS;
  return cellCount < fewestCells || isLegend
    ? undefined
    : { line: number, label: head.label, segments, comment };
}
