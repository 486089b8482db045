import { groupBy } from './groupBy';
import { counted } from './words';

/** Each line once, with the number of files that it holds for. */
export function tallied(lines: string[]): string[] {
  return [...groupBy(lines, (line) => line)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([line, found]) => `${line} (${counted(found.length, 'file')}).`);
}
