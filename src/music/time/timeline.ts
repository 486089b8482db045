import type { Meter, Part, Pattern, Project, Section, TempoMark, Ticks } from '../model/types';
import { UserError } from '../model/UserError';
import { barTicks } from './meter';
import { steppedTempos } from './steppedTempos';
import { firstIndex } from './search';

/** One pattern repeating for a stretch. Its lanes start afresh at `originTick(span)`. */
export interface Span {
  pattern: Pattern;
  startTick: Ticks;
  /** Infinity for a pattern that loops until stopped. */
  endTick: Ticks;
  /** How far past its origin it begins, after a split or where a loop or a range has cut into a section. */
  skipTicks: Ticks;
  /** The tempo on entry, before any mark. */
  bpm: number;
  /** From `startTick`, with ramps laid out as steps. */
  tempoMarks: TempoMark[];
  /** The part that is under way on entry, before any of `parts`. */
  part?: Part;
  /** The parts that begin in it, and its crashes. Both count from `startTick`. */
  parts: Part[];
  crashes: Ticks[];
  section?: SpanSection;
  /** A held Fill ends here, in the timeline's ticks. */
  fillEndTick?: Ticks;
}

/** The section that a span plays all or part of. */
export interface SpanSection extends Pick<Section, 'id' | 'fill' | 'luck' | 'scatterTick'> {
  index: number;
  /** Where in the song the span's `startTick` is. */
  songTick: Ticks;
  /** From the span's origin to the section's start. */
  skipTicks: Ticks;
  /** From the span's origin to the section's end. */
  lengthTicks: Ticks;
  /** The number that the song gives to the bar at the span's origin, or would have. */
  originBar: number;
  /** An edit or a new plan has left it behind, and it is only playing out. */
  leaving?: boolean;
  fillIn?: { pattern: Pattern; lengthTicks: Ticks };
}

/** A half-open stretch of time. */
export interface TickRange {
  fromTick: Ticks;
  toTick: Ticks;
}

/** What is played: spans end to end. */
export interface Timeline {
  spans: Span[];
  /** The start of the span that follows the last one, again and again. */
  loopTick?: Ticks;
  /** It is made to be looped by whoever gets the file, so its end leads into its start. */
  wraps?: boolean;
  /** The whole song that the spans were cut from, by which playback finds its place again after an edit. */
  song?: Span[];
  /** Added to its ticks, this gives the ticks of the song whose scatter it plays with. Absent: each span knows its own. */
  scatterShiftTicks?: Ticks;
}

/** What to play or export. Section indexes count from 0, and both ends are included. */
export type Scope =
  | { kind: 'pattern'; patternId: string; passes: number }
  | { kind: 'song'; firstSection?: number; lastSection?: number; scatterShiftTicks?: Ticks }
  | ({ kind: 'range' } & TickRange);

export function patternById(project: Project, id: string): Pattern {
  const pattern = project.patterns.find((candidate) => candidate.id === id);
  if (!pattern) throw new UserError(`The project has no pattern "${id}".`);
  return pattern;
}

/** The song if there is one, else one pass of the first pattern. */
export function defaultScope(project: Project): Scope {
  if (project.song.length > 0) return { kind: 'song' };
  return { kind: 'pattern', patternId: project.patterns[0]?.id ?? '', passes: 1 };
}

export function patternSpan(project: Project, pattern: Pattern, startTick: Ticks, endTick: Ticks): Span {
  return {
    pattern,
    startTick,
    endTick,
    skipTicks: 0,
    bpm: project.bpm,
    tempoMarks: [],
    parts: [],
    crashes: [],
  };
}

/** Where the first pass of a span's pattern begins, or would have. */
export function originTick({ startTick, skipTicks }: Span): Ticks {
  return startTick - skipTicks;
}

export function rangeOf({ startTick, endTick }: Span): TickRange {
  return { fromTick: startTick, toTick: endTick };
}

/** The stretch of its pattern's endless repeats that a section plays. A cut that would leave nothing is idle. */
export function playedRange(
  { repeats, skipTicks = 0, cutTicks = 0 }: Section,
  { lengthTicks }: Pick<Pattern, 'lengthTicks'>,
): TickRange {
  const uncutTick = (Math.floor(skipTicks / lengthTicks) + repeats) * lengthTicks;
  const fits = cutTicks < Math.min(lengthTicks, uncutTick - skipTicks);
  return { fromTick: skipTicks, toTick: fits ? uncutTick - cutTicks : uncutTick };
}

/** The fields that make a section play a stretch of its pattern's endless repeats. It undoes `playedRange`. */
export function extentOf(
  { lengthTicks }: Pattern,
  { fromTick, toTick }: TickRange,
): Pick<Section, 'repeats' | 'skipTicks' | 'cutTicks'> {
  const passes = Math.ceil(toTick / lengthTicks);
  return {
    repeats: passes - Math.floor(fromTick / lengthTicks),
    skipTicks: fromTick || undefined,
    cutTicks: passes * lengthTicks - toTick || undefined,
  };
}

/** Where a repeating pattern has played so many bars. It undoes `barsBefore`. */
export function tickAfterBars({ meter, lengthTicks }: Pattern, bars: number): Ticks {
  const barsInPass = Math.ceil(lengthTicks / barTicks(meter));
  return Math.floor(bars / barsInPass) * lengthTicks + (bars % barsInPass) * barTicks(meter);
}

/** How many bars of a repeating pattern have ended by `tick`. Each pass starts a bar. */
export function barsBefore({ meter, lengthTicks }: Pattern, tick: Ticks): number {
  const barsInPass = Math.ceil(lengthTicks / barTicks(meter));
  return Math.floor(tick / lengthTicks) * barsInPass + Math.floor((tick % lengthTicks) / barTicks(meter));
}

/** One span for each section, from tick 0. */
export function songSpans(project: Project): Span[] {
  const patterns = new Map(project.patterns.map((pattern) => [pattern.id, pattern]));
  const find = (id: string): Pattern => patterns.get(id) ?? patternById(project, id);
  let songTick = 0;
  let bar = project.pickup ? 0 : 1;
  const spans = project.song.map((source, index): Span => {
    const { id, fill, luck, scatterTick, fillIn } = source;
    const pattern = find(source.patternId);
    const { fromTick: skipTicks, toTick: lengthTicks } = playedRange(source, pattern);
    const playedTicks = lengthTicks - skipTicks;
    const originBar = bar - barsBefore(pattern, skipTicks);
    const section: SpanSection = {
      id,
      fill,
      luck,
      scatterTick,
      index,
      songTick,
      skipTicks,
      lengthTicks,
      originBar,
    };
    if (fillIn) {
      const ending = find(fillIn.patternId);
      section.fillIn = {
        pattern: ending,
        lengthTicks: Math.min(fillIn.lengthTicks, ending.lengthTicks, playedTicks),
      };
    }
    songTick += playedTicks;
    bar = originBar + barsBefore(pattern, lengthTicks - 1) + 1;
    return { ...patternSpan(project, pattern, section.songTick, songTick), skipTicks, section };
  });

  const steps = steppedTempos(project.bpm, project.tempos);
  const { parts, crashes } = project;
  let [nextStep, nextPart, nextCrash] = [0, 0, 0];
  for (const span of spans) {
    const { startTick, endTick } = span;
    span.bpm = steps[nextStep - 1]?.bpm ?? project.bpm;
    span.part = parts[nextPart - 1];
    for (let step = steps[nextStep]; step && step.tick < endTick; step = steps[++nextStep])
      span.tempoMarks.push({ tick: step.tick - startTick, bpm: step.bpm });
    for (let part = parts[nextPart]; part && part.tick < endTick; part = parts[++nextPart])
      span.parts.push({ ...part, tick: part.tick - startTick });
    for (let tick = crashes[nextCrash]; tick !== undefined && tick < endTick; tick = crashes[++nextCrash])
      span.crashes.push(tick - startTick);
  }
  return spans;
}

/** The stretch of a span that lies in a range. */
export function spanWithin(span: Span, { fromTick, toTick }: TickRange): Span {
  const [startTick, endTick] = [Math.max(span.startTick, fromTick), Math.min(span.endTick, toTick)];
  const cutTicks = startTick - span.startTick;
  const isInside = (tick: Ticks): boolean => tick >= cutTicks && tick < endTick - span.startTick;
  const inside = <Mark extends { tick: Ticks }>(marks: Mark[]): Mark[] =>
    marks.filter(({ tick }) => isInside(tick)).map((mark) => ({ ...mark, tick: mark.tick - cutTicks }));
  return {
    ...span,
    startTick,
    endTick,
    skipTicks: span.skipTicks + cutTicks,
    bpm: span.tempoMarks.findLast(({ tick }) => tick < cutTicks)?.bpm ?? span.bpm,
    tempoMarks: inside(span.tempoMarks),
    part: span.parts.findLast(({ tick }) => tick < cutTicks) ?? span.part,
    parts: inside(span.parts),
    crashes: span.crashes.filter(isInside).map((tick) => tick - cutTicks),
    section: span.section && { ...span.section, songTick: span.section.songTick + cutTicks },
  };
}

/** The stretches of spans that lie in a range. They stay where they are, and play the notes that they do in the whole. */
export function spansWithin(spans: Span[], range: TickRange): Span[] {
  return spans
    .slice(
      firstIndex(spans, ({ endTick }) => endTick > range.fromTick),
      firstIndex(spans, ({ startTick }) => startTick >= range.toTick),
    )
    .map((span) => spanWithin(span, range));
}

/** The parts of a timeline, in its ticks. One that is already under way begins with it. */
export function partsOf({ spans }: Timeline): Part[] {
  const [first] = spans;
  const parts = spans.flatMap(({ startTick, parts: own }) =>
    own.map((part) => ({ ...part, tick: startTick + part.tick })),
  );
  return first?.part && parts[0]?.tick !== first.startTick
    ? [{ ...first.part, tick: first.startTick }, ...parts]
    : parts;
}

function shifted(span: Span, ticks: Ticks): Span {
  return ticks === 0 ? span : { ...span, startTick: span.startTick + ticks, endTick: span.endTick + ticks };
}

/** The same spans, with the first at `startTick`. */
export function spansMovedTo(spans: Span[], startTick: Ticks): Span[] {
  const ticks = startTick - (spans[0]?.startTick ?? 0);
  return spans.map((span) => shifted(span, ticks));
}

export function timelineOf(project: Project, scope: Scope): Timeline {
  if (scope.kind === 'range') return { spans: spansMovedTo(spansWithin(songSpans(project), scope), 0) };
  if (scope.kind === 'song') {
    const { firstSection = 0, lastSection = Infinity, scatterShiftTicks } = scope;
    return {
      spans: spansMovedTo(songSpans(project).slice(firstSection, lastSection + 1), 0),
      scatterShiftTicks,
    };
  }
  const pattern = patternById(project, scope.patternId);
  return { spans: [patternSpan(project, pattern, 0, pattern.lengthTicks * scope.passes)], wraps: true };
}

/** Infinity when it never ends. */
export function endTickOf({ spans, loopTick }: Timeline): Ticks {
  return loopTick === undefined ? (spans.at(-1)?.endTick ?? 0) : Infinity;
}

/** The span that holds `tick` and all that follow, with a loop's laps laid end to end. */
export function* spansFrom({ spans, loopTick }: Timeline, tick: Ticks): Generator<Span, undefined> {
  const lapTicks = loopTick === undefined ? 0 : (spans.at(-1)?.endTick ?? 0) - loopTick;
  let offset = lapTicks > 0 ? Math.floor(Math.max(0, tick - (loopTick ?? 0)) / lapTicks) * lapTicks : 0;
  let index = firstIndex(spans, (span) => span.endTick + offset > tick);
  for (let span = spans[index]; span; span = spans[index]) {
    yield shifted(span, offset);
    if (++index === spans.length && lapTicks > 0) {
      index = firstIndex(spans, ({ startTick }) => startTick >= (loopTick ?? 0));
      offset += lapTicks;
    }
  }
}

export function spanAt(timeline: Timeline, tick: Ticks): Span | undefined {
  return spansFrom(timeline, tick).next().value;
}

export interface Bar {
  startTick: Ticks;
  /** Early where a pattern ends in mid-bar. */
  endTick: Ticks;
  meter: Meter;
}

/** The bar that holds `tick` and all that follow. Each pass of a pattern starts a bar. */
export function* barsFrom(timeline: Timeline, tick: Ticks): Generator<Bar, undefined> {
  for (const span of spansFrom(timeline, tick)) {
    const { pattern, startTick, endTick } = span;
    const { meter, lengthTicks } = pattern;
    const skipped = Math.floor((Math.max(tick, startTick) - originTick(span)) / lengthTicks);
    for (let pass = originTick(span) + skipped * lengthTicks; pass < endTick; pass += lengthTicks) {
      for (let bar = pass; bar < Math.min(endTick, pass + lengthTicks); bar += barTicks(meter)) {
        const barEnd = Math.min(bar + barTicks(meter), pass + lengthTicks, endTick);
        if (barEnd > Math.max(tick, startTick))
          yield { startTick: Math.max(bar, startTick), endTick: barEnd, meter };
      }
    }
  }
}
