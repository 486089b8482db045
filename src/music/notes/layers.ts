import type { Pattern, Project, Ticks } from '../model/types';
import { originTick, spansFrom, type Span, type TickRange, type Timeline } from '../time/timeline';

/** A stretch of a span in which one pattern plays: its own, or a fill in its place. All in timeline ticks. */
export interface Layer extends TickRange {
  span: Span;
  pattern: Pattern;
  /** Where the pattern's first pass begins, or would have. */
  originTick: Ticks;
  /** From here on, hits play as if Fill were held. */
  fillFromTick: Ticks;
  luck: number | undefined;
}

/** The pattern that takes another's place while Fill is held: its own fill, or else the project's. */
export function heldFillOf({ patterns, fillPatternId }: Project, pattern: Pattern): Pattern | undefined {
  const find = (wanted?: string): Pattern | undefined =>
    wanted ? patterns.find(({ id }) => id === wanted) : undefined;
  return find(pattern.fillPatternId) ?? find(fillPatternId);
}

/** What plays through a span, in order. `fillHeld` is the Fill button. */
export function layersOf(project: Project, span: Span, fillHeld: boolean): Layer[] {
  const { fillEndTick } = span;
  if (!fillHeld || fillEndTick === undefined) return layersThrough(project, span, fillHeld);
  return [
    ...layersThrough(project, span, true).map((layer) => ({
      ...layer,
      toTick: Math.min(layer.toTick, fillEndTick),
    })),
    ...layersThrough(project, span, false).map((layer) => ({
      ...layer,
      fromTick: Math.max(layer.fromTick, fillEndTick),
    })),
  ].filter(({ fromTick, toTick }) => fromTick < toTick);
}

function layersThrough(project: Project, span: Span, fillHeld: boolean): Layer[] {
  const { pattern, section, startTick, endTick } = span;
  const origin = originTick(span);
  const sectionEnd = origin + (section?.lengthTicks ?? Infinity);
  const own: Layer = {
    span,
    pattern,
    originTick: origin,
    fromTick: startTick,
    toTick: endTick,
    fillFromTick: fillHeld
      ? -Infinity
      : section?.fill
        ? origin + (Math.ceil(section.lengthTicks / pattern.lengthTicks) - 1) * pattern.lengthTicks
        : Infinity,
    luck: section?.luck,
  };

  const chosen = fillHeld && heldFillOf(project, pattern);
  if (chosen) {
    // Its end meets the end of the pattern's pass, which is where a fill leads.
    const lateTicks = pattern.lengthTicks % chosen.lengthTicks;
    return [{ ...own, pattern: chosen, originTick: origin + (lateTicks && lateTicks - chosen.lengthTicks) }];
  }
  if (!section?.fillIn) return [own];
  const { fillIn } = section;
  const changeTick = sectionEnd - fillIn.lengthTicks;
  const layers = [
    { ...own, toTick: Math.min(endTick, changeTick) },
    {
      ...own,
      pattern: fillIn.pattern,
      originTick: sectionEnd - fillIn.pattern.lengthTicks,
      fromTick: Math.max(startTick, changeTick),
      fillFromTick: -Infinity,
    },
  ];
  return layers.filter(({ fromTick, toTick }) => fromTick < toTick);
}

/** The layers of every span that reaches into the window. */
export function* layersBetween(
  project: Project,
  timeline: Timeline,
  fromTick: Ticks,
  toTick: Ticks,
  fillHeld = false,
): Generator<Layer, undefined> {
  for (const span of spansFrom(timeline, fromTick)) {
    if (span.startTick >= toTick) return;
    yield* layersOf(project, span, fillHeld);
  }
}
