// Which bars the user has edited since the drummer wrote them.
import { CHECKSUM_LENGTH } from '../model/drummer';
import { LIMITS } from '../model/limits';
import type { Drum, Pattern, Project } from '../model/types';
import { notesBetween } from '../notes/notesBetween';
import { asWritten } from '../notes/feel';
import { spanHolding, spansOf } from '../song/bars';
import { firstIndex } from '../time/search';
import type { Bar, Span } from '../time/timeline';
import { sum } from './band';
import { voiceOf } from './beat';
import { randomFor } from './chance';

const EMPTY = '0'.repeat(CHECKSUM_LENGTH);
/** Stands for a bar that the drummer left to the user. No bar has this checksum. */
export const USERS_BAR = '-'.repeat(CHECKSUM_LENGTH);
/** So many of the drummer's bars in their order, found elsewhere, were moved there and not composed. */
const MOVED_BARS = 4;
const LOOP_SHARE = 0.8;

/** In an order of their own, since a hit that has been through a file or the text has its fields in another. */
function valuesOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  return Object.entries(value)
    .map(([key, field]) => `${key} ${valuesOf(field)}`)
    .sort()
    .join();
}

function checksumsIn(project: Project, span: Span, bars: Bar[]): string[] {
  const drums = project.drums.map((drum) => ({ ...drum, muted: false, solo: false }));
  const voices = new Map(drums.map((drum) => [drum.id, voiceOf(drum)]));
  const contents = bars.map(() => new Set<string>());
  const [written, timeline] = [asWritten({ ...project, drums }), { spans: [span] }];
  // A hit that is nudged out of its span is still one of its hits.
  const notes = notesBetween(
    written,
    timeline,
    span.startTick - LIMITS.nudgeTicks.max,
    span.endTick + LIMITS.nudgeTicks.max,
  );
  for (const { drum, gridTick, hit } of notes) {
    const index = firstIndex(bars, ({ endTick }) => endTick > gridTick);
    contents[index]?.add(
      valuesOf({ ...hit, step: gridTick - (bars[index]?.startTick ?? 0), voice: voices.get(drum.id) }),
    );
  }
  return contents.map((hits) => {
    const number = 1 + Math.floor(randomFor([...hits].sort().join())() * (36 ** CHECKSUM_LENGTH - 1));
    return hits.size === 0 ? EMPTY : number.toString(36).padStart(CHECKSUM_LENGTH, '0');
  });
}

/** Steering asks many times a second, and changes one pattern each time. */
const known = new WeakMap<Pattern, { key: string; drums: Drum[]; checksums: string[] }>();

/** For each of the song's bars, of the hits as written: swing, Feel, mutes and the keys that drums are on play no part. */
export function checksumsOf(project: Project, bars: Bar[]): string[] {
  return spansOf(project).flatMap((span) => {
    const { pattern, startTick, endTick, section, crashes } = span;
    const own = bars.slice(
      firstIndex(bars, (bar) => bar.startTick >= startTick),
      firstIndex(bars, (bar) => bar.startTick >= endTick),
    );
    if (section?.fillIn) return checksumsIn(project, span, own);
    const key = JSON.stringify([
      span.skipTicks,
      endTick - startTick,
      crashes,
      section?.fill,
      section?.luck,
      project.seed,
    ]);
    const last = known.get(pattern);
    if (last?.key === key && last.drums === project.drums) return last.checksums;
    const checksums = checksumsIn(project, span, own);
    known.set(pattern, { key, drums: project.drums, checksums });
    return checksums;
  });
}

/** A beat that repeats through nearly all of a song only stands in for its drums. */
function loopOf(project: Project): Pattern | undefined {
  const ticks = new Map<Pattern, number>();
  for (const { pattern, startTick, endTick } of spansOf(project))
    if (pattern.lanes.some(({ hits }) => hits.length > 0))
      ticks.set(pattern, (ticks.get(pattern) ?? 0) + endTick - startTick);
  const least = LOOP_SHARE * sum(ticks.values());
  return [...ticks].find(([{ lengthTicks }, played]) => played >= Math.max(least, 2 * lengthTicks))?.[0];
}

/** For each bar, whether it is the user's work. An empty bar is, only if the user emptied it. */
export function editedAmong(project: Project, bars: Bar[]): boolean[] {
  const { drummer } = project;
  const checksums = checksumsOf(project, bars);
  if (!drummer?.checksums) {
    const loop = loopOf(project);
    return bars.map(
      ({ startTick }, index) =>
        checksums[index] !== EMPTY && spanHolding(project, startTick)?.pattern !== loop,
    );
  }
  const written = drummer.checksums.match(new RegExp(`.{${CHECKSUM_LENGTH}}`, 'g')) ?? [];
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
