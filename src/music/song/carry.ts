// Finds a stretch of music again after any edit, undo or redo, from the ids of the sections alone.
import type { Ticks } from '../model/types';
import { spansWithin, type Span, type TickRange } from '../time/timeline';

/** The parts of a split section say where they came from: `s3@7680` is the part of `s3` from that tick on. */
export function lineageOf(id: string): { root: string; offsetTicks: Ticks } {
  const [root = '', offset] = id.split('@');
  return { root, offsetTicks: Number(offset) || 0 };
}

function idOf({ section }: Span): string {
  return section?.id ?? '';
}

function ticksOf({ section }: Span): Ticks {
  return section ? section.lengthTicks - section.skipTicks : 0;
}

function endOf(song: Span[]): Ticks {
  return song.at(-1)?.endTick ?? 0;
}

/** Where a span starts in the section that it was first part of. */
function rootTickOf(span: Span): Ticks {
  return lineageOf(idOf(span)).offsetTicks + span.skipTicks - (span.section?.skipTicks ?? 0);
}

/** By the id that they were split from, the sections that an edit made or resized. Only they can hold another's music. */
function heirsIn(old: Span[], song: Span[]): Map<string, Span[]> {
  const oldTicks = new Map(old.map((span) => [idOf(span), ticksOf(span)]));
  const heirs = new Map<string, Span[]>();
  for (const span of song.filter((each) => oldTicks.get(idOf(each)) !== ticksOf(each))) {
    const { root } = lineageOf(idOf(span));
    heirs.set(root, heirs.get(root) ?? []);
    heirs.get(root)?.push(span);
  }
  return heirs;
}

/** The stretches of `song` that hold what `old` had in a range, in their old order. */
export function survivingParts(old: Span[], song: Span[], range: TickRange): TickRange[] {
  // Most edits leave most sections where they were, so these are made only when needed.
  let byId: Map<string, Span> | undefined;
  let heirs: Map<string, Span[]> | undefined;
  const holdersOf = (part: Span): Span[] => {
    const inPlace = song[part.section?.index ?? -1];
    const same =
      inPlace && idOf(inPlace) === idOf(part)
        ? inPlace
        : (byId ??= new Map(song.map((span) => [idOf(span), span]))).get(idOf(part));
    if (same && ticksOf(same) >= ticksOf(part)) return [same];
    return (heirs ??= heirsIn(old, song)).get(lineageOf(idOf(part)).root) ?? [];
  };
  return spansWithin(old, range).flatMap((part) => {
    if (!part.section) return [];
    const [from, to] = [rootTickOf(part), rootTickOf(part) + part.endTick - part.startTick];
    return holdersOf(part)
      .map((heir) => ({
        fromTick: Math.max(heir.startTick, heir.startTick + from - rootTickOf(heir)),
        toTick: Math.min(heir.endTick, heir.startTick + to - rootTickOf(heir)),
      }))
      .filter(({ fromTick, toTick }) => fromTick < toTick);
  });
}

/** Where a tick of `old` is in `song`. Undefined if its music is gone. Music that was only replaced stays put. */
export function carriedTick(old: Span[], song: Span[], tick: Ticks): Ticks | undefined {
  const [part] = survivingParts(old, song, { fromTick: tick, toTick: tick + 1 });
  return part?.fromTick ?? (endOf(old) === endOf(song) ? tick : undefined);
}

/** The same, but music that is gone gives way to what followed it, or to Infinity. */
export function placeAfterEdit(old: Span[], song: Span[], tick: Ticks): Ticks {
  return (
    carriedTick(old, song, tick) ??
    survivingParts(old, song, { fromTick: tick, toTick: Infinity })[0]?.fromTick ??
    Infinity
  );
}

function lengthOf(ranges: TickRange[]): Ticks {
  return ranges.reduce((sum, { fromTick, toTick }) => sum + toTick - fromTick, 0);
}

/**
 * Where a range of `old` is in `song`, or undefined if all its music is gone. It takes in whatever is put inside it,
 * and more repeats of its last section. If its music is moved apart, it stays with the longest stretch.
 */
export function carriedRange(old: Span[], song: Span[], range: TickRange): TickRange | undefined {
  if (range.toTick === Infinity) return song.length > 0 ? range : undefined;
  const parts = survivingParts(old, song, range).sort((a, b) => a.fromTick - b.fromTick);
  const resized = endOf(old) !== endOf(song);
  if (!resized && lengthOf(parts) < lengthOf([range])) return range;

  const isWhole = parts.every(({ fromTick }, index) => fromTick === (parts[index - 1]?.toTick ?? fromTick));
  const outside = isWhole
    ? []
    : [
        ...survivingParts(old, song, { fromTick: 0, toTick: range.fromTick }),
        ...survivingParts(old, song, { fromTick: range.toTick, toTick: Infinity }),
      ];
  const stretches: TickRange[] = [];
  for (const part of parts) {
    const last = stretches.at(-1);
    const parted = (other: TickRange): boolean =>
      other.fromTick >= (last?.toTick ?? 0) && other.toTick <= part.fromTick;
    if (last && (last.toTick === part.fromTick || !outside.some(parted))) last.toTick = part.toTick;
    else stretches.push({ ...part });
  }
  const [longest] = stretches.sort((a, b) => lengthOf([b]) - lengthOf([a]));
  const closing = old.find(({ endTick }) => endTick === range.toTick);
  const grown = resized && closing && song.find((span) => idOf(span) === idOf(closing));
  if (!longest || !grown || grown.startTick + ticksOf(closing) !== longest.toTick) return longest;
  return { ...longest, toTick: grown.endTick };
}
