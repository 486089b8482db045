// Every line of a tab is either used, or plainly prose, or named in a warning.
import type { SourceMark } from '../types';
import type { TabLayout } from './blocks';
import { isOverline, listsCounts } from './overline';
import { OF_SPEED, playsIn, REPEAT } from '../../form/plays';
import { songOrderIn } from './orders';
import { namesPart, speaksOfOrder } from './prose';
import type { WrittenSong } from './WrittenSong';

const MOST_PART_NAMES = 100;
const OF_EXPRESSION =
  /\b((de)?cresc(endo)?|dim(inuendo)?|rit(ard(ando)?)?|rall(entando)?|accel(erando)?|fermata|slow down|speed up|fade (in|out)|swing|swung|shuffle)\b/i;
const JUMP = /\b(d\.s\.|d\.c\.|da capo|dal segno|to coda)/i;
/** "*4" or "(4)" at the end of a line may count plays, or mark a tuplet or a footnote, so it is never followed. */
const BARE_COUNT = /(\* ?([2-9]|[1-9]\d)|\(([2-9]|[1-9]\d)\))[-| ]*$/;

function looksLikeMusic(text: string): boolean {
  const cells = text.slice(0, 2000).replace(/\dx|x\d/gi, '');
  return /[-xo]{8}/i.test(cells) && /(?<![\w ])[xo][-xo]{3}|[-xo]{3}[xo](?![\w ])/i.test(cells);
}

function looksLikeEnding(text: string): boolean {
  return (
    /\b(1st|2nd|first|second)[ -](ending|time (bar|only))|\bending \d\b/i.test(text) ||
    (isOverline(text) && /\d[._]/.test(text))
  );
}

/** A legend that explains a sign, or a sentence that mentions a number of times, asks for no repeat. */
function looksLikeRepeat(text: string): boolean {
  const prose = text.trim().slice(0, 200);
  if (/\/-{3}|[-_]{3}\\/.test(prose) || listsCounts(text)) return true;
  const isInstruction = isOverline(text) || (prose.split(/ +/).length <= 8 && !/[\w%] ?=/.test(prose));
  return isInstruction && (/\brepeat\b/i.test(prose) || prose.search(REPEAT) >= 0);
}

/** A legend explains a mark, and a credit or a title may hold any word. */
function isAside(text: string): boolean {
  return /^\W*(\S{1,4} {0,8}[=|]|(song|title|track|artist|band|album) {0,9}[:=-])/i.test(text);
}

/** What a heading or a count says beyond what was followed. */
function saysMore(text: string): boolean {
  return speaksOfOrder(text.replace(REPEAT, '').replace(/\b(repeat(ed)?|same as|as (before|above))\b/gi, ''));
}

export interface Accounts {
  marks: SourceMark[];
  /** Lines that were followed by a guess, or only in part. */
  guessed: number[];
  /** Lines that were not used, by what they look like. */
  unused: Record<'music' | 'ending' | 'repeat' | 'prose', number[]>;
}

function kindOf(text: string, isHeading: boolean): keyof Accounts['unused'] | undefined {
  if (looksLikeEnding(text)) return 'ending';
  if (isHeading) return undefined;
  if (looksLikeMusic(text)) return 'music';
  return looksLikeRepeat(text) ? 'repeat' : undefined;
}

export function accountFor({ blocks, below, fretted }: TabLayout, song: WrittenSong): Accounts {
  const roles = new Map(song.roles);
  const unused: Accounts['unused'] = { music: [], ending: [], repeat: [], prose: [] };
  const guessed = new Set(song.guessedLines);
  const partNames = [...song.partNames].filter((name) => name.length > 3).slice(0, MOST_PART_NAMES);
  const isOfForm = (text: string): boolean =>
    !isAside(text) &&
    (namesPart(text) ||
      speaksOfOrder(text) ||
      OF_EXPRESSION.test(text) ||
      partNames.some((name) => text.toLowerCase().includes(name)));
  const signLines = new Set(song.bars.flatMap(({ signs = [] }) => signs.map(({ line }) => line)));
  const hasLostSign = (text: string, line: number): boolean =>
    (JUMP.test(text) && !signLines.has(line)) || (text.length <= 400 && BARE_COUNT.test(text));
  for (const { rows, asides } of blocks) {
    for (const line of asides) roles.set(line, 'music');
    for (const { line, comment } of rows) {
      if (looksLikeMusic(comment)) unused.music.push(line);
      else if (
        roles.get(line) === 'unused' ||
        hasLostSign(comment, line) ||
        (looksLikeRepeat(comment) && !playsIn(comment) && !OF_SPEED.test(comment))
      )
        unused.repeat.push(line);
      else if (saysMore(comment) && playsIn(comment)) guessed.add(line);
      else if (saysMore(comment)) unused.prose.push(line);
      roles.set(line, 'music');
    }
  }
  for (const { line, text } of [...blocks.flatMap(({ above }) => above), ...below]) {
    const role = roles.get(line);
    const isUsed = role === 'repeat' || role === 'music';
    const kind =
      role === 'unused' || hasLostSign(text, line) ? 'repeat' : !isUsed && kindOf(text, role === 'heading');
    const prose = text.trim().slice(0, 400);
    const isSign = signLines.has(line) || isOverline(text) || songOrderIn(prose) !== undefined;
    if (!kind && role && !isSign && saysMore(prose) && !/^\W*(\d+ (bar|measure)s?|rest|tacet)/i.test(prose))
      guessed.add(line);
    if (!kind && (role || !isOfForm(prose))) continue;
    unused[kind || 'prose'].push(line);
    roles.set(line, 'unused');
  }
  for (const { first, last } of fretted)
    for (let line = first; line <= last; line++) roles.set(line, 'unused');
  for (const line of song.emptyLines) roles.set(line, 'unused');
  const marks = [...roles]
    .sort(([a], [b]) => a - b)
    .map(([line, role]) => ({ firstLine: line, lastLine: line, role }));
  return { marks, unused, guessed: [...guessed].sort((a, b) => a - b) };
}
