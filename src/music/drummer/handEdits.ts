// Which bars the user has edited since the drummer wrote them.
import { CHECKSUM_LENGTH } from '../model/drummer';
import type { Hit, Project } from '../model/types';
import { allNotes } from '../notes/allNotes';
import { asWritten } from '../notes/feel';
import { spansOf } from '../song/bars';
import { firstIndex } from '../time/search';
import type { Bar } from '../time/timeline';
import { voiceOf } from './beat';
import { randomFor } from './chance';

const EMPTY = '0'.repeat(CHECKSUM_LENGTH);
/** Stands for a bar that the drummer left to the user. No bar has this checksum. */
export const USERS_BAR = '-'.repeat(CHECKSUM_LENGTH);
/** So many of the drummer's bars in their order, found elsewhere, were moved there and not composed. */
const MOVED_BARS = 4;

function detailsOf({ step, ...hit }: Hit): string {
  return JSON.stringify(
    Object.entries(hit).sort(([a], [b]) => (a < b ? -1 : 1)),
    (_, value: unknown) =>
      value && typeof value === 'object' && !Array.isArray(value) ? Object.values(value).sort() : value,
  );
}

/** Of the hits as written: swing, Feel, mutes and the keys that drums are on play no part. */
export function checksumsOf(project: Project, bars: Bar[]): string[] {
  const drums = project.drums.map((drum) => ({ ...drum, muted: false, solo: false }));
  const voices = new Map(drums.map((drum) => [drum.id, voiceOf(drum)]));
  const contents = bars.map(() => new Set<string>());
  const written = asWritten({ ...project, drums });
  for (const { drum, gridTick, hit } of allNotes(written, { spans: spansOf(project) })) {
    const index = firstIndex(bars, ({ endTick }) => endTick > gridTick);
    contents[index]?.add(
      `${gridTick - (bars[index]?.startTick ?? 0)} ${voices.get(drum.id)} ${detailsOf(hit)}`,
    );
  }
  return contents.map((hits) => {
    const number = 1 + Math.floor(randomFor([...hits].sort().join())() * (36 ** CHECKSUM_LENGTH - 1));
    return hits.size === 0 ? EMPTY : number.toString(36).padStart(CHECKSUM_LENGTH, '0');
  });
}

/** For each bar, whether it is the user's work. An empty bar is, only if the user emptied it. */
export function editedAmong(checksums: string[], { drummer }: Project): boolean[] {
  const written = drummer?.checksums.match(new RegExp(`.{${CHECKSUM_LENGTH}}`, 'g')) ?? [];
  // Once bars have been put in or taken out, places say nothing.
  if (written.length !== checksums.length) {
    const known = new Set([EMPTY, ...written]);
    return checksums.map((checksum) => !known.has(checksum));
  }
  const runAt = (list: string[], first: number): string => list.slice(first, first + MOVED_BARS).join();
  const runs = new Set(written.map((_, first) => runAt(written, first)));
  const edited = checksums.map((checksum, index) => checksum !== written[index]);
  for (let first = 0; first + MOVED_BARS <= checksums.length; first++)
    if (checksums[first] !== EMPTY && runs.has(runAt(checksums, first)))
      edited.fill(false, first, first + MOVED_BARS);
  return edited;
}

export function isEmptyBar(checksum: string): boolean {
  return checksum === EMPTY;
}
