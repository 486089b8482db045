import type { Meter, Pattern, Project, TempoMark, Ticks } from '../model/types';
import { UserError } from '../model/UserError';
import { barTicks } from './meter';
import { firstIndex } from './search';

/** One pattern repeating for a stretch. Its lanes start afresh at `startTick`. */
export interface Span {
  pattern: Pattern;
  startTick: Ticks;
  /** Infinity for a pattern that loops until stopped. */
  endTick: Ticks;
  /** The tempo on entry, before any mark. */
  bpm: number;
  tempoMarks: TempoMark[];
  name: string;
  /** The last repeat is a fill. */
  fill: boolean;
  /** Its place in the song, when it is a section. */
  section?: { index: number; songTick: Ticks };
}

/** What is played: spans end to end. */
export interface Timeline {
  spans: Span[];
  /** The start of the span that follows the last one, again and again. */
  loopTick?: Ticks;
}

/** What to play or export. Section indexes count from 0, and both ends are included. */
export type Scope =
  | { kind: 'pattern'; patternId: string; passes: number }
  | { kind: 'song'; firstSection?: number; lastSection?: number };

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
  return { pattern, startTick, endTick, bpm: project.bpm, tempoMarks: [], name: '', fill: false };
}

/** One span for each section, from tick 0. */
export function songSpans(project: Project): Span[] {
  const patterns = new Map(project.patterns.map((pattern) => [pattern.id, pattern]));
  let bpm = project.bpm;
  let songTick = 0;
  return project.song.map(({ name, patternId, repeats, fill = false, tempoMarks: allMarks }, index) => {
    const pattern = patterns.get(patternId) ?? patternById(project, patternId);
    const lengthTicks = pattern.lengthTicks * repeats;
    const tempoMarks = allMarks.filter((mark) => mark.tick < lengthTicks);
    const section = { index, songTick };
    const span = {
      pattern,
      startTick: songTick,
      endTick: songTick + lengthTicks,
      bpm,
      tempoMarks,
      name,
      fill,
      section,
    };
    bpm = tempoMarks.at(-1)?.bpm ?? bpm;
    songTick = span.endTick;
    return span;
  });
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
  if (scope.kind === 'song') {
    const { firstSection = 0, lastSection = Infinity } = scope;
    return { spans: spansMovedTo(songSpans(project).slice(firstSection, lastSection + 1), 0) };
  }
  const pattern = patternById(project, scope.patternId);
  return { spans: [patternSpan(project, pattern, 0, pattern.lengthTicks * scope.passes)] };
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
  for (const { pattern, startTick, endTick } of spansFrom(timeline, tick)) {
    const { meter, lengthTicks } = pattern;
    const skipped = Math.floor(Math.max(0, tick - startTick) / lengthTicks);
    for (let pass = startTick + skipped * lengthTicks; pass < endTick; pass += lengthTicks) {
      for (let bar = pass; bar < Math.min(endTick, pass + lengthTicks); bar += barTicks(meter)) {
        const barEnd = Math.min(bar + barTicks(meter), pass + lengthTicks, endTick);
        if (barEnd > tick) yield { startTick: bar, endTick: barEnd, meter };
      }
    }
  }
}
