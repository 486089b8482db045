import { splitBars, type Segment } from './rows';

export interface CountLine {
  /** With its label and its fillers blanked, so that its columns still match the rows'. */
  text: string;
  comment: string;
}

/** Such as "1e+a2e+a", "1 e & a", "1tl2tl" or "1---2---", perhaps between a label and a comment. */
export function parseCountLine(line: string): CountLine | undefined {
  const lead =
    /^[ >]{0,200}(?:[\p{L}:. ]{1,8}(?=\|)|(?:count|time|beats?)\b:?)?/iu.exec(line)?.[0].length ?? 0;
  const lastBar = line.lastIndexOf('|');
  const end = lastBar > lead && !/^ ?\d[^x]/i.test(line.slice(lastBar + 1)) ? lastBar + 1 : line.length;
  const body = line.slice(lead, end);
  const opening = body.slice(0, 400);
  const counts =
    /^[ |([]{0,200}[a&+]?1([^|\d]{0,15}1?2|\.?[e+&at][.e+&atl]{0,11}( |\||$))/.test(opening) &&
    !/[^\d |()[\]:+&.,'eatlrpiuohndskmy-]|\d(st|nd|rd|th) /i.test(opening);
  const isEndings = /^[ |-]*1\.[ |-]{4,}2\.[ |-]*$/.test(opening);
  if (!counts || isEndings) return undefined;
  // Typists put the digit 1 for the l of "1tl2tl".
  const spelled = /^[ |]*1t12/.test(opening) ? body.replace(/t1/g, 'tl') : body;
  return {
    text: ' '.repeat(lead) + spelled.replace(/[-.]/g, ' '),
    comment: line.slice(end, end + 200).trim(),
  };
}

/** The part of a count line that lies over, or under, each segment. */
export function countsFor({ text }: CountLine, segments: Segment[]): string[] {
  const pick = (from: string, start: number, { cells, offsets }: Segment): string =>
    (
      offsets?.map((offset) => from[start + offset] ?? ' ').join('') ??
      from.slice(start, start + cells.length)
    )
      .replace(/[|)\]]/g, ' ')
      .padEnd(cells.length);
  const byColumn = segments.map((segment) => pick(text, segment.column, segment));
  if (/^ ?1/.test(byColumn[0] ?? '') && byColumn.every((count) => /^( ?\d| *$)/.test(count))) return byColumn;
  const own = splitBars(text.slice(text.search(/\d/)), 0);
  return segments.map((segment, index) => pick(own[index]?.cells ?? '', 0, segment));
}
