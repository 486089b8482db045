import { inRange, LIMITS } from '../../../music/model/limits';
import type { Meter } from '../../../music/model/types';
import { playsOf, REPEAT, type Segment } from './lines';

const SECTION_WORDS =
  /\b(intro|verse|chorus|bridge|outro|solo|break(down)?|interlude|fill|ending|coda|refrain|riff|groove|part|section|hook|end)\b/i;

export function tempoIn(text: string): number | undefined {
  const match =
    /(\d+(?:[.,]\d+)?) {0,3}bpm|(?:bpm|tempo|\bq|♩)[^\d\n]{0,12}(?:1\/4 ?= ?)?(\d{2,3}(?:[.,]\d+)?)(?![\d:/])/i.exec(
      text,
    );
  const bpm = Number((match?.[1] ?? match?.[2])?.replace(',', '.'));
  return inRange(bpm, LIMITS.bpm) ? bpm : undefined;
}

/** A fraction counts as a meter when it is called one or stands nearly alone, unlike a date or "1/4 notes". */
export function meterIn(text: string): Meter | undefined {
  const match = /(?<![\d/.])([2-9]|1\d|2[0-4]) ?\/ ?(2|4|8|16)(?![\d/]|th|[ -]*(note|open|inch|"))/i.exec(
    text,
  );
  const announced =
    /time|meter|metre|signature|bpm|tempo|\bin \d/i.test(text) ||
    SECTION_WORDS.test(text) ||
    text.replace(/[^a-z]/gi, '').length <= 3;
  return match && announced && !/date|tabbed/i.test(text)
    ? { beats: Number(match[1]), unit: Number(match[2]) }
    : undefined;
}

export function titleIn(text: string): string | undefined {
  return /^ *(?:song|title|song title|track) *[:=-] *(.+)/i
    .exec(text)?.[1]
    ?.trim()
    .replace(/^"(.*)"$/, '$1');
}

/** A heading such as "Verse 2 (0:45)" or "[Chorus] x2", without its time or its repeats. */
export function sectionIn(text: string): string | undefined {
  if (text.length > 200 || text.includes('|')) return undefined;
  const name = text
    .replace(REPEAT, '')
    .replace(/\d+:\d\d|\b(play|repeat)\b/gi, '')
    .replace(/\([ -]*\)|[[\]*=_]|-{2,}/g, '')
    .replace(/^[ :-]+|[ :,-]+$/g, '');
  const isHeading = SECTION_WORDS.test(name)
    ? name.split(/\s+/).length <= 5
    : /^ *(\[[^\]]+\]|[\p{L}\d ]+:) *$/u.test(text) && !/key|legend|notes?|tab/i.test(name);
  return isHeading && name.length > 0 && name.length <= 40 ? name : undefined;
}

/** Segments `first` to `last` are played `plays` times in all. */
export interface Repeat {
  first: number;
  last: number;
  plays: number;
}

/** The repeats that a line over a block draws with brackets or dashes, or undefined if it only says a number. */
export function bracketsIn(text: string, segments: Segment[]): Repeat[] | undefined {
  if (!/[|]|[-=_]{3}/.test(text) || sectionIn(text)) return undefined;
  return [...text.matchAll(REPEAT)].slice(0, segments.length).flatMap((match) => {
    const before = text.lastIndexOf('|', match.index);
    const after = text.indexOf('|', match.index);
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

/** The plays that a short instruction asks for. A sentence that merely mentions a number asks for none. */
export function playsIn(text: string): number | undefined {
  const [match] = text.matchAll(REPEAT);
  const rest = text.replace(REPEAT, '').replace(/\b(repeat|play|this|above|below|the|total|all)\b/gi, '');
  return match && (!/\p{L}/u.test(rest) || sectionIn(text)) ? playsOf(match) : undefined;
}
