import { MAX_NAME_LENGTH } from '../../music/model/limits';
import { cleanText } from '../scanning/cleanText';
import type { Scanner } from '../scanning/Scanner';

export const STATEMENTS = 'title|tempo|bpm|time|swing|humani[sz]e|seed|kit|meter|drum|pattern|song';
const OPTIONS = 'swing|length|on|every|priority|note(?= \\d+)|channel|gate|sound|mute|solo|name|as|fill';

/** What ends a bare name: an option, a fraction, a length, a repeat count, or the start of cells. */
const NOT_A_WORD = `(?:(?:${OPTIONS})|\\d+ (?:bars?|ticks)|x\\d+|[xXoOg]+)(?![\\p{L}\\d_])|\\d[\\d+]*/|E\\(`;
const WORD = "[\\p{L}\\d_]+(?:['-]\\p{L}{2}[\\p{L}\\d_]*)*";
const BARE_NAME = new RegExp(`${WORD}(?: (?!${NOT_A_WORD})${WORD}){0,20}`, 'uy');

/** A few plain words, or anything in double quotes. */
export function readName(scanner: Scanner, what: string): string {
  const quoted = scanner.take(/"(?:[^"\\\n]|\\.){0,2000}"/y)?.[0];
  let name = quoted === undefined ? scanner.expect(BARE_NAME, what)[0] : '';
  try {
    if (quoted !== undefined) name = JSON.parse(quoted) as string;
  } catch {
    scanner.fail('expected \\" or \\\\ after a backslash in a name');
  }
  return name.length <= MAX_NAME_LENGTH
    ? name
    : scanner.fail(`expected a name of at most ${MAX_NAME_LENGTH} characters`);
}

/** Characters that cleaning would change are escaped, so a name comes back exactly. */
export function quoted(name: string): string {
  const escape = (char: string): string =>
    cleanText(char) === char ? char : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(name).replace(/[^ -~]/g, escape);
}

export function printName(name: string): string {
  BARE_NAME.lastIndex = 0;
  return BARE_NAME.exec(name)?.[0] === name && cleanText(name) === name ? name : quoted(name);
}

/** At the start of a line, a name such as "Tempo bell" would be taken for a statement. */
export function printRowLabel(name: string): string {
  return new RegExp(`^(${STATEMENTS})\\b`, 'i').test(name) ? quoted(name) : printName(name);
}

/** A label for each name. Where names repeat, the later ones are numbered. */
export function uniqueLabels(names: string[]): string[] {
  const taken = new Set(names);
  const counts = new Map<string, number>();
  return names.map((name) => {
    let count = counts.get(name) ?? 0;
    let label = name;
    if (count++ > 0) while (taken.has((label = `${name.slice(0, MAX_NAME_LENGTH - 10)} (${count})`))) count++;
    counts.set(name, count);
    taken.add(label);
    return label;
  });
}
