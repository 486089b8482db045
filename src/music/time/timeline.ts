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
  sectionIndex?: number;
}

/** What is played: spans end to end from tick 0, and then again if it loops. */
export interface Timeline {
  spans: Span[];
  loops: boolean;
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

function songSpans(project: Project, firstSection: number, lastSection: number): Span[] {
  const patterns = new Map(project.patterns.map((pattern) => [pattern.id, pattern]));
  const spans: Span[] = [];
  let bpm = project.bpm;
  for (const [sectionIndex, section] of project.song.slice(0, lastSection + 1).entries()) {
    const pattern = patterns.get(section.patternId) ?? patternById(project, section.patternId);
    const lengthTicks = pattern.lengthTicks * section.repeats;
    const tempoMarks = section.tempoMarks.filter((mark) => mark.tick < lengthTicks);
    if (sectionIndex >= firstSection) {
      const startTick = spans.at(-1)?.endTick ?? 0;
      const { name, fill = false } = section;
      spans.push({
        pattern,
        startTick,
        endTick: startTick + lengthTicks,
        bpm,
        tempoMarks,
        name,
        fill,
        sectionIndex,
      });
    }
    bpm = tempoMarks.at(-1)?.bpm ?? bpm;
  }
  return spans;
}

export function timelineOf(project: Project, scope: Scope): Timeline {
  if (scope.kind === 'song') {
    return {
      spans: songSpans(project, scope.firstSection ?? 0, scope.lastSection ?? Infinity),
      loops: false,
    };
  }
  const pattern = patternById(project, scope.patternId);
  return { spans: [patternSpan(project, pattern, 0, pattern.lengthTicks * scope.passes)], loops: false };
}

/** Infinity when it never ends. */
export function timelineTicks({ spans, loops }: Timeline): Ticks {
  const lapTicks = spans.at(-1)?.endTick ?? 0;
  return loops && lapTicks > 0 ? Infinity : lapTicks;
}

/** The span that holds `tick` and all that follow, with a loop's laps laid end to end. */
export function* spansFrom({ spans, loops }: Timeline, tick: Ticks): Generator<Span, undefined> {
  const lapTicks = spans.at(-1)?.endTick ?? 0;
  const laps = loops && lapTicks > 0 && lapTicks < Infinity;
  let offset = laps ? Math.floor(Math.max(0, tick) / lapTicks) * lapTicks : 0;
  let index = firstIndex(spans, (span) => span.endTick + offset > tick);
  for (let span = spans[index]; span; span = spans[index]) {
    yield offset === 0
      ? span
      : { ...span, startTick: span.startTick + offset, endTick: span.endTick + offset };
    if (++index === spans.length && laps) {
      index = 0;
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
