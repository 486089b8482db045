// The lines drawn over a block's bars: repeat brackets, and first and second endings.
import { OF_SPEED, playsOf, REPEAT } from '../../form/plays';
import type { Segment } from './rows';

const ORDINALS = ['first', 'second', 'third', 'fourth'];
const PASSES = '\\d{1,2}(?: ?[-,] ?\\d{1,2}){0,15}';
/** "1.", "1-3.", "1, 3___", "1st ending", "second time". */
const ENDING = new RegExp(
  `\\b(?:(\\d)(?:st|nd|rd|th)|(${ORDINALS.join('|')}))[ -](?:ending|time(?: bar| only)?)|(?<![\\d:.])(${PASSES})(?:\\.(?![\\d.a-z])|(?=_))`,
  'gi',
);
const LONGEST_LINE = 20_000;
const MOST_PASSES = 64;

/** What is drawn over some of a block's bars, which count from 0. */
export interface Stretch {
  first: number;
  last: number;
  /** The sign that begins it. With none, it may carry on from the block before. */
  opener: '/' | '|' | undefined;
  closed: boolean;
  /** It is closed by a backslash, which DrumBurp prints for a repeat sign. */
  slanted: boolean;
  times?: number;
  /** It is an ending, for these passes. */
  passes?: number[];
}

function passesOf([, digit, word, list = '']: RegExpMatchArray): number[] {
  if (digit || word) return [word ? ORDINALS.indexOf(word.toLowerCase()) + 1 : Number(digit)];
  return list.split(',').flatMap((range) => {
    const [from = 1, to = from] = range.split('-').map(Number);
    return Array.from(
      { length: Math.max(0, Math.min(to, MOST_PASSES) - from + 1) },
      (_, index) => from + index,
    );
  });
}

/** It is only drawing and endings, or else a count inside some drawing. */
export function isOverline(text: string): boolean {
  if (text.length > LONGEST_LINE || OF_SPEED.test(text)) return false;
  if (text.search(REPEAT) >= 0) return /[|\\]|[-=_]{3}/.test(text);
  return /^[-=_ |/\\]*$/.test(text.replace(ENDING, '')) && text.trim() !== '';
}

/** Such as "Riff A x4, Riff B x2": an order of play, which is not followed. */
export function listsCounts(text: string): boolean {
  return (
    [...text.slice(0, 200).matchAll(REPEAT)].length > 1 &&
    /\p{L}{4}/u.test(text.replace(REPEAT, '')) &&
    !isOverline(text)
  );
}

/** Where a line falls into pieces: at each sign, at a wide gap, and where an ending begins. */
function piecesOf(text: string): { from: number; body: string }[] {
  return [...text.matchAll(/[^|/\\]+/g)].flatMap(({ 0: body, index }) => {
    const endings = [...body.matchAll(ENDING)];
    const marks = endings.length + [...body.matchAll(REPEAT)].length;
    if (text[index - 1] === '|' && text[index + body.length] === '|' && marks <= 1)
      return [{ from: index, body }];
    const starts = [...endings, ...body.matchAll(/(?<=^ ?| {2})\S/g)].map((match) => match.index);
    const cuts = [...new Set(starts)].sort((a, b) => a - b);
    return cuts.map((at, place) => ({ from: index + at, body: body.slice(at, cuts[place + 1]).trimEnd() }));
  });
}

export function stretchesIn(text: string, bars: Segment[]): Stretch[] {
  return piecesOf(text).flatMap(({ from, body }): Stretch[] => {
    const [ending] = body.matchAll(ENDING);
    const [count] = body.matchAll(REPEAT);
    if (!ending && !count && !/^[-=_]+$/.test(body)) return [];
    const to = from + body.length;
    const middleOf = ({ column, cells }: Segment): number => column + cells.length / 2;
    const isUnder = (bar: Segment): boolean => middleOf(bar) >= from && middleOf(bar) <= to;
    const holding = bars.findIndex(({ column, cells }) => from + 1 < column + cells.length);
    const first = bars.some(isUnder) ? bars.findIndex(isUnder) : holding;
    if (first < 0) return [];
    const opener = (['/', '|'] as const).find((sign) => sign === text[from - 1]);
    const closed = /[|\\]/.test(text[to] ?? '');
    const last = Math.max(first, bars.findLastIndex(isUnder));
    return [
      {
        first,
        last,
        opener,
        closed,
        slanted: text[to] === '\\',
        times: count && playsOf(count),
        passes: ending && passesOf(ending),
      },
    ];
  });
}
