// Segno, Coda, To Coda, Fine, D.C. and D.S., written on a line of their own, in a heading's brackets, or after a row.
import { signIn, type Sign } from '../../form/signIn';

export interface TabSign extends Sign {
  line: number;
  /** It asks for a Fine or a To Coda, without which it cannot be followed. */
  needs?: 'fine' | 'toCoda';
}

/** The signs on a line, each with the column where it ends. Among other words, only a segno or a coda is one. */
export function signsIn(text: string, line: number): { sign: TabSign; endColumn: number }[] {
  if (/\w\.? ?= ?\w/.test(text)) return [];
  const phrases = [...text.slice(0, 2000).matchAll(/[^\s()[\]*=_|:-]+(?: [^\s()[\]*=_|:-]+)*/gu)];
  const found = phrases.flatMap(({ 0: words, index }) => {
    const sign = words.split(' ').length > 6 || /\bmeans\b/i.test(words) ? undefined : signIn(words);
    const needs = sign?.jump?.until ? 'fine' : sign?.jump && /al coda/i.test(words) ? 'toCoda' : undefined;
    return sign
      ? [{ sign: { ...sign, line, needs } satisfies TabSign, endColumn: index + words.length }]
      : [];
  });
  return found.filter(({ sign }) => found.length === phrases.length || sign.targets);
}

/** The signs that make up a whole journey: a jump, and the signs that it goes to and leaves at. */
export function followable(signs: TabSign[]): Set<TabSign> {
  const has = (name: string): boolean => signs.some(({ targets }) => targets?.includes(name));
  const leavings = signs.filter(({ fine, toCoda }) => fine || (toCoda && has(toCoda)));
  const jumps = signs.filter(
    ({ jump, needs }) =>
      jump && (!jump.to || has(jump.to)) && (!needs || leavings.some((leaving) => leaving[needs])),
  );
  return new Set(jumps.length > 0 ? [...jumps, ...leavings, ...signs.filter(({ targets }) => targets)] : []);
}
