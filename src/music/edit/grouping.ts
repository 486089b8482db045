import type { Meter } from '../model/types';
import { UserError } from '../model/UserError';
import { barTicks, beatStarts, unitTicks } from '../time/meter';

/** The sizes of a bar's felt beats, chosen or usual: 7/8 gives 2, 2, 3. */
export function groupsOf(meter: Meter): number[] {
  return beatStarts(meter).map(
    (start, index, starts) => ((starts[index + 1] ?? barTicks(meter)) - start) / unitTicks(meter),
  );
}

/** Reads "3+2+2", "3 2 2" or "322". Nothing at all means the usual grouping. */
export function parseGroups(text: string, beats: number): number[] | undefined {
  if (text.trim() === '') return undefined;
  const isRunTogether = /^\d+$/.test(text) && Number(text) !== beats;
  const groups = text.split(isRunTogether ? '' : /\s*[+,\s-]\s*/).map(Number);
  if (!groups.every((size) => Number.isInteger(size) && size > 0))
    throw new UserError('Write the groups as numbers, such as 3+2+2.');
  const sum = groups.reduce((total, size) => total + size, 0);
  if (sum !== beats) throw new UserError(`${groups.join('+')} makes ${sum}, and the bar has ${beats} beats.`);
  return groups;
}
