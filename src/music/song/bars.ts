// The song's own bar numbers. They count from 1, and a pickup is bar 0.
import { clamp, type Range } from '../model/limits';
import type { Project, Ticks } from '../model/types';
import { firstIndex } from '../time/search';
import {
  barsBefore,
  originTick,
  songSpans,
  tickAfterBars,
  type Span,
  type TickRange,
} from '../time/timeline';

/** Both ends are included. */
export interface BarRange {
  first: number;
  last: number;
}

let latest: { project: Project; spans: Span[] }[] = [];

/** `songSpans`, kept for the project before and after an edit, since the page asks on every frame. */
export function spansOf(project: Project): Span[] {
  const known = latest.find((entry) => entry.project === project) ?? { project, spans: songSpans(project) };
  if (known !== latest[0]) latest = [known, ...latest.filter((entry) => entry !== known).slice(0, 1)];
  return known.spans;
}

export function songTicks(project: Project): Ticks {
  return spansOf(project).at(-1)?.endTick ?? 0;
}

/** The span of the section that holds a tick of the song, or else of the last. */
export function spanHolding(project: Project, tick: Ticks): Span | undefined {
  const spans = spansOf(project);
  return spans[firstIndex(spans, ({ endTick }) => endTick > tick)] ?? spans.at(-1);
}

/** The number of the bar that lies `tick` from a span's origin. Outside a song, bars count from that origin. */
export function barInSpan({ section, pattern }: Span, tick: Ticks): number {
  return (section?.originBar ?? 1) + barsBefore(pattern, tick);
}

/** The number of the bar that holds a tick of the song, or else of the last bar. */
export function barAt(project: Project, tick: Ticks): number {
  const span = spanHolding(project, tick);
  if (!span) return 1;
  return barInSpan(span, clamp(tick, { min: span.startTick, max: span.endTick - 1 }) - originTick(span));
}

/** The numbers of the first and last bars. */
export function barNumbers(project: Project): Range {
  return { min: barAt(project, 0), max: barAt(project, Infinity) };
}

/** Where a bar starts. Any bar after the last starts at the song's end. */
export function barStart(project: Project, bar: number): Ticks {
  const spans = spansOf(project);
  const span =
    spans[firstIndex(spans, (each) => barInSpan(each, each.endTick - 1 - originTick(each)) >= bar)];
  if (!span) return songTicks(project);
  const tick = tickAfterBars(span.pattern, Math.max(0, bar - barInSpan(span, 0)));
  return Math.max(span.startTick, originTick(span) + tick);
}

export function ticksOfBars(project: Project, { first, last }: BarRange): TickRange {
  return { fromTick: barStart(project, first), toTick: barStart(project, last + 1) };
}

/** The bars that a range of the song touches. */
export function barsOfTicks(project: Project, { fromTick, toTick }: TickRange): BarRange {
  return { first: barAt(project, fromTick), last: barAt(project, toTick - 1) };
}

/** Such as "bar 5" or "bars 37–40". */
export function describeBars(project: Project, range: TickRange): string {
  const { first, last } = barsOfTicks(project, range);
  return first === last ? `bar ${first}` : `bars ${first}–${last}`;
}
