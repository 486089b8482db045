import { groupBy } from '../groupBy';
import { counted } from '../words';

/** What there is to say of one file of a pack that was written. */
export interface FileReport {
  /** The map that it was read with. */
  sourceMapName: string | undefined;
  warnings: string[];
  /** A clause for each thing that did not simply move to another key, such as "China plays as Crash 2". */
  changes: string[];
  /** Notes for which the new map has no key. */
  lostNotes: number;
}

/** Each line once, with the number of files that it holds for. */
function tallied(lines: string[]): string[] {
  return [...groupBy(lines, (line) => line)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([line, found]) => `${line} (${counted(found.length, 'file')}).`);
}

/** `written` is by path. A file that lost notes is written, but does not count as converted, and is listed in `losses`. */
export function packReport(
  fileCount: number,
  written: Map<string, FileReport>,
): { summary: string[]; warnings: string[]; losses: string[] } {
  const reports = [...written.values()];
  const losses = [...written].flatMap(([path, { lostNotes }]) =>
    lostNotes > 0
      ? `${path} was written without ${counted(lostNotes, 'note')} that the new map has no key for.`
      : [],
  );
  return {
    summary: [
      `Converted ${written.size - losses.length} of ${counted(fileCount, 'file')}.`,
      ...(losses.length > 0 ? [`${counted(losses.length, 'other')} lost notes.`] : []),
      ...tallied(
        reports.flatMap(({ sourceMapName }) =>
          sourceMapName ? `Read with the keys of ${sourceMapName}` : [],
        ),
      ),
    ],
    warnings: [
      ...tallied(reports.flatMap(({ changes }) => changes)),
      ...[...written].flatMap(([path, { warnings }]) => warnings.map((warning) => `${path}: ${warning}`)),
    ],
    losses,
  };
}
