import type { Repeat } from './repeats';
import type { Segment } from './rows';

const LABELS = [
  /\b(?:1st|first)[ -](?:ending|time(?: bar| only)?)|\b1\./i,
  /\b(?:2nd|second)[ -](?:ending|time(?: bar| only)?)|\b2\./i,
];

/** "1st ending", "ending 2", "second time only", or bare numbers that stand bars apart: "1.      2.". */
export function marksEnding(text: string): boolean {
  return /\b(?:1st|2nd|first|second)[ -](?:ending|time (?:bar|only))|\bending [12]\b|^[ |_-]*1\.[ |_-]{4,}2\.[ |_-]*$/i.test(
    text,
  );
}

/** A label inside a drawn bracket starts where the bracket does. */
function segmentUnder(text: string, label: RegExp, segments: Segment[]): number {
  const at = text.search(label);
  if (at < 0) return -1;
  const opening = text.lastIndexOf('|', at);
  const start = opening >= 0 && /^[ _-]*$/.test(text.slice(opening + 1, at)) ? opening + 1 : at;
  return segments.findIndex(({ column, cells }) => start + 1 < column + cells.length);
}

/**
 * A block's repeats, once a line over it has marked a first and a second ending. Undefined where that leaves the form
 * in doubt: no bars come before the endings, or a repeat is stated that does not close with the first.
 */
export function withEndings(repeats: Repeat[], text: string, segments: Segment[]): Repeat[] | undefined {
  const [first = -1, second = -1] = LABELS.map((label) => segmentUnder(text, label, segments));
  const isProse = /[\p{L}\d]/u.test(LABELS.reduce((rest, label) => rest.replace(label, ''), text));
  if (isProse || first < 1 || second <= first) return undefined;
  if (repeats.length === 0) return [{ first: 0, last: second - 1, plays: 2, firstEnding: first }];
  const closes = (repeat: Repeat): boolean => repeat.first < first && repeat.last === second - 1;
  return repeats.some(closes)
    ? repeats.map((repeat) => (closes(repeat) ? { ...repeat, firstEnding: first } : repeat))
    : undefined;
}
