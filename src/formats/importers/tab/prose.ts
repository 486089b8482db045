import { inRange, LIMITS } from '../../../music/model/limits';
import type { Meter } from '../../../music/model/types';
import { REPEAT } from '../../form/plays';

const PARTS =
  'intro|verse|chorus|bridge|outro|solo|break|breakdown|interlude|fill|ending|coda|refrain|riff|groove|beat|part|section|hook|end';
const PART = new RegExp(`\\b(${PARTS})\\b`, 'i');
/** The word for a part comes first, or last after a word or two: "Verse 2", "Guitar solo". */
const HEADING = new RegExp(
  `^(?:(?:${PARTS})\\b(?: \\S+){0,4}|(?:\\S+[ -]){1,2}(?:${PARTS})(?: \\w{1,2})?(?: \\(.*\\))?)$`,
  'i',
);
const METER = /(?<![\d/.])([2-9]|1\d|2[0-4]) ?\/ ?(2|4|8|16)(?![\d/]|th|[ -]*(note|open|inch|"))/gi;
/** "140 bpm", "tempo ~ 140", "q = 140", with whatever joins it to a heading. */
const TEMPO =
  /[ ,@~-]{0,4}(?:(?<!\d)(\d{2,3}(?:[.,]\d{1,9})?) {0,3}bpm|(?:bpm|tempo|\bq(?:uarter(?: note)?)?(?![a-z])|♩)[^\d\n]{0,12}(?:1\/4 ?= ?)?(\d{2,3}(?:[.,]\d+)?)(?![\d:/]|th| ?(?:bar|measure)s)(?: {0,3}bpm)?)/gi;

export function tempoIn(text: string): number | undefined {
  const [match] = text.matchAll(TEMPO);
  const bpm = Number((match?.[1] ?? match?.[2])?.replace(',', '.'));
  return inRange(bpm, LIMITS.bpm) ? bpm : undefined;
}

/** The meters that a line states, with their columns. A date, "1/4 notes" or a remark on another part states none. */
export function metersIn(text: string): { column: number; meter: Meter }[] {
  const found = [...text.matchAll(METER)].map(({ 1: beats, 2: unit, index }) => ({
    column: index,
    meter: { beats: Number(beats), unit: Number(unit) },
  }));
  const standsAlone = !/\p{L}{4}/u.test(text);
  const heads = sectionIn(text) !== undefined && !/^\W*part \d+\/\d/i.test(text);
  const announced =
    /time|meter|metre|signature|bpm|tempo|\bin \d/i.test(text) &&
    !PART.test(text.slice(0, found[0]?.column)) &&
    !/date|tabbed/i.test(text);
  return standsAlone ? found : heads || announced ? found.slice(0, 1) : [];
}

export function titleIn(text: string): string | undefined {
  return /^ *(?:song|title|song title|track) {0,9}[:=-](.+)/i
    .exec(text)?.[1]
    ?.trim()
    .replace(/^"(.*)"$/, '$1');
}

function withoutTrimmings(text: string): string {
  return text
    .replace(REPEAT, '')
    .replace(TEMPO, '')
    .replace(/\d+:\d\d|\b((play|repeat)(ed)?|again|same( as (before|above))?)\b/gi, '')
    .replace(/\([ -]*\)|[[\]*=_]|-{2,}/g, '')
    .replace(/ +/g, ' ')
    .replace(/^[ :>-]+|[ :,.-]+$/g, '');
}

/** A heading such as "Verse 2 (0:45)" or "[Chorus] x2", without its time, tempo or repeats. */
export function sectionIn(text: string, underlined = false): string | undefined {
  if (
    text.includes('|') ||
    titleIn(text) !== undefined ||
    /^\W*(play|repeat) (this|the above)\b/i.test(text) ||
    referenceIn(text) !== undefined
  )
    return undefined;
  const name = withoutTrimmings(text);
  const isMarked = /^(\[[^\]]+\]|[\p{L}\d ]+:)$/u.test(text.trim()) && !/key|legend|notes?|tab/i.test(name);
  return (isMarked || (underlined && /[\p{L}\d]/u.test(name)) || HEADING.test(name.replace(':', ''))) &&
    name.length > 0 &&
    name.length <= 40
    ? name
    : undefined;
}

/** The part that "Repeat chorus x2" or "Verse 2: same as verse 1" points back to, in lower case. */
export function referenceIn(text: string): string | undefined {
  const named = /(?:^\W*repeat|\bsame as|\bas in|\bsee|[(:-] ?(?:like|as|repeat)) (?:the )?([^()]*)/i.exec(
    text,
  )?.[1];
  const name = named && withoutTrimmings(named).toLowerCase();
  return name && HEADING.test(name) && !/\b(this|above|below|then)\b/.test(name) ? name : undefined;
}

/** The heading before a reference: "Verse 2" in "Verse 2 (see verse)". */
export function headingBeforeReference(text: string): string | undefined {
  const before = /^(.*?)[ (:-]+(?:is )?(?:the )?(?:same as|as in|see|like|as|repeat) /i.exec(text)?.[1];
  return before ? sectionIn(before) : undefined;
}

/** The words can only mean a part of a song, as "beat" and "end" need not. */
export function namesPart(text: string): boolean {
  return /\b(intro|verse|(pre-?)?chorus|bridge|outro|solo|breakdown|interlude|coda|refrain)(e?s)?\b/i.test(
    text,
  );
}

export function speaksOfOrder(text: string): boolean {
  return /\b(repeat(s|ed|ing)?|(back|go|jump|return|skip) to|go back|from the top|same as|as (before|above)|until|till|vamp|tacet|ad lib|(1st|2nd|3rd|\dth|first|second|third|fourth|last|every other) (time|x|pass)|twice|(\d+|two|three|four|few|several) (more )?times|song (order|structure))\b/i.test(
    text,
  );
}

/** "Rest 4 bars", "8 bars tacet". */
export function restBarsIn(text: string): number | undefined {
  const match =
    /^\W*(?:(?:rest|tacet)(?: for)? (\d{1,3}) (?:bar|measure)s?|(\d{1,3}) (?:bar|measure)s? (?:of )?(?:rest|tacet))\W*$/i.exec(
      text,
    );
  return match ? Number(match[1] ?? match[2]) : undefined;
}
