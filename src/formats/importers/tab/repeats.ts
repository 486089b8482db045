import type { Segment } from './rows';

const NUMBER_WORDS = 'two three four five six seven eight nine ten'.split(' ');
const NUMBER = `\\d{1,9}|${NUMBER_WORDS.join('|')}`;

/** "x4", "2x", "REPEAT-7X", "three times", "twice". */
export const REPEAT = new RegExp(
  `(?<![a-z\\d])(?:x ?(\\d{1,9})|(${NUMBER})(?: more)?[ -]?(?:x|times)|(twice)|repeat[ :-]{0,3}(\\d{1,9})(?![ -]{0,2}(?:x|times|more|bar|measure|:\\d)))(?![a-z\\d])`,
  'gi',
);

/** A count is of all the plays, unless it says "more". */
function playsOf([whole, ...groups]: RegExpMatchArray): number {
  const word = groups.find(Boolean)?.toLowerCase() ?? '';
  const count =
    word === 'twice' ? 2 : NUMBER_WORDS.includes(word) ? NUMBER_WORDS.indexOf(word) + 2 : Number(word);
  return Math.max(1, count + Number(/more/i.test(whole)));
}

/** The plays that an instruction asks for. A sentence that merely mentions a number asks for none. */
export function playsIn(text: string): number | undefined {
  const [match] = text.matchAll(REPEAT);
  if (!match) return undefined;
  const before = text.slice(0, match.index);
  const instructs =
    !/\p{L}/u.test(before) ||
    /^\W*(repeat|play)\b/i.test(before) ||
    (/x/i.test(match[0]) && before.split(' ').length <= 6);
  return instructs ? playsOf(match) : undefined;
}

/** Segments `first` to `last` are played `plays` times in all. */
export interface Repeat {
  first: number;
  last: number;
  plays: number;
  /** The last play stops short of this segment, to go on to a second ending. */
  firstEnding?: number;
}

export function isBracket(text: string): boolean {
  return /[|]|[-=_]{3}/.test(text) && text.search(REPEAT) >= 0;
}

/** The repeats that a line draws over a block's bars. */
export function bracketsIn(text: string, segments: Segment[]): Repeat[] {
  return [...text.matchAll(REPEAT)].slice(0, segments.length).flatMap((match) => {
    const [before, after] = [text.lastIndexOf('|', match.index), text.indexOf('|', match.index)];
    const [from, to] = [before < 0 ? text.search(/\S/) : before, after < 0 ? text.trimEnd().length : after];
    const under = ({ column, cells }: Segment): boolean =>
      column + cells.length / 2 > from && column + cells.length / 2 < to;
    const holds = ({ column, cells }: Segment): boolean => match.index < column + cells.length;
    const first = segments.some(under) ? segments.findIndex(under) : segments.findIndex(holds);
    return first < 0
      ? []
      : [{ first, last: Math.max(first, segments.findLastIndex(under)), plays: playsOf(match) }];
  });
}
