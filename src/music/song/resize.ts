// Changes the length of sections where they stand. What lies on the song's axis stays with its bar.
import { inTurn, patched, type Edit } from '../edit/change';
import { clamp, LIMITS } from '../model/limits';
import type { Pattern, Project, Section, Ticks } from '../model/types';
import { barTicks, sameMeter, unitTicks } from '../time/meter';
import { firstIndex } from '../time/search';
import {
  patternById,
  barsBefore,
  extentOf,
  originTick,
  playedRange,
  songSpans,
  tickAfterBars,
  type Span,
} from '../time/timeline';
import { spansOf } from './bars';
import { overwrite, requireSameBars, silence } from './inPlace';
import { withScatterFixed } from './sections';
import { cutRampAt, withoutHiddenMarks } from './tempo';

interface Moved {
  tick: Ticks;
  /** Its beat is gone, so `tick` is that of whatever followed. */
  lost: boolean;
}

/** The same bar and beat among the repeats of another pattern, whose bars may be counted from further on. */
function sameBarAndBeat(tick: Ticks, old: Pattern, next: Pattern, laterBars = 0): Moved {
  const bars = barsBefore(old, tick);
  const wanted = tickAfterBars(next, bars + laterBars) + tick - tickAfterBars(old, bars);
  const barEnd = tickAfterBars(next, bars + laterBars + 1);
  return { tick: Math.min(wanted, barEnd), lost: wanted >= barEnd };
}

function hasSameBars(a: Pattern, b: Pattern): boolean {
  return a.lengthTicks === b.lengthTicks && sameMeter(a.meter, b.meter);
}

/** `after` has the sections of `before` in the same order, and its axis. That is laid afresh under them, bar by bar. */
function withAxisRelaid(before: Project, after: Project): Project {
  if (before.tempos.length + before.parts.length + before.crashes.length === 0) return after;
  const [old, spans] = [songSpans(before), songSpans(after)];
  const ticksOf = ({ startTick, endTick }: Span): Ticks => endTick - startTick;
  const edges = old.flatMap((span, index) => {
    const next = spans[index] ?? span;
    const keepsMeter = sameMeter(span.pattern.meter, next.pattern.meter);
    if (keepsMeter && ticksOf(span) === ticksOf(next)) return [];
    return [span.startTick + (keepsMeter ? Math.min(ticksOf(span), ticksOf(next)) : 0), span.endTick];
  });
  const endTick = spans.at(-1)?.endTick ?? 0;
  const moved = (tick: Ticks): Moved => {
    const index = firstIndex(old, (span) => span.endTick > tick);
    const [span, next] = [old[index], spans[index]];
    if (!span || !next) return { tick: endTick, lost: true };
    if (tick === span.startTick) return { tick: next.startTick, lost: false };
    const laterBars = barsBefore(next.pattern, next.skipTicks) - barsBefore(span.pattern, span.skipTicks);
    const place = sameBarAndBeat(tick - originTick(span), span.pattern, next.pattern, laterBars);
    const wanted = Math.max(next.startTick, originTick(next) + place.tick);
    return { tick: Math.min(wanted, next.endTick), lost: place.lost || wanted >= next.endTick };
  };

  // A ramp is cut where it is last heard, and where the change begins and ends, so that other bars keep their tempos.
  const rampEnds =
    edges.length > 0 ? [...before.tempos.map(({ tick }) => tick), old.at(-1)?.endTick ?? 0] : [];
  const tempos = inTurn([...rampEnds, ...edges].map(cutRampAt))(before).tempos.map((mark) => {
    const { tick } = moved(mark.tick);
    const last = mark.rampTicks && moved(mark.tick + mark.rampTicks - 1);
    const rampTicks = last && Math.min(last.tick + Number(!last.lost) - tick, LIMITS.patternTicks.max);
    return patched(mark, { tick, rampTicks: rampTicks || undefined });
  });
  const parts = before.parts.map((part) => patched(part, { tick: moved(part.tick).tick }));
  return {
    ...after,
    tempos: withoutHiddenMarks(tempos).filter(({ tick }) => tick < endTick),
    parts: parts.filter(({ tick }, index) => tick < endTick && tick !== parts[index + 1]?.tick),
    crashes: [...new Set(before.crashes.map(moved).flatMap(({ tick, lost }) => (lost ? [] : [tick])))],
  };
}

/** Another pattern fills the same bars. More repeats write over what follows, and fewer leave rests. */
function resizedInPlace(project: Project, index: number, section: Section): Project {
  const span = spansOf(project)[index];
  if (!span) return project;
  const { startTick: fromTick, endTick } = span;
  const pattern = patternById(project, section.patternId);
  const extent =
    pattern === span.pattern ? {} : extentOf(pattern, { fromTick: 0, toTick: endTick - fromTick });
  const next = patched(section, extent);
  const played = playedRange(next, pattern);
  const toTick = fromTick + played.toTick - played.fromTick;
  const crashes = project.crashes.filter((tick) => tick >= fromTick && tick < toTick);
  const rested = toTick < endTick ? silence({ fromTick: toTick, toTick: endTick })(project) : project;
  const written = overwrite({ fromTick, toTick }, [next], crashes)(rested);
  return { ...written, song: written.song.with(index, next) };
}

export function patchSection(index: number, patch: Partial<Section>): Edit {
  return (project) => {
    const section = project.song[index];
    const next = section && patched(section, patch);
    if (!next || next === section) return project;
    const resizes = ['patternId', 'repeats', 'skipTicks', 'cutTicks'].some((field) => field in patch);
    if (!resizes) return { ...project, song: project.song.with(index, next) };
    if (project.backing) return resizedInPlace(project, index, next);
    const fixed = withScatterFixed(project);
    return withAxisRelaid(project, {
      ...fixed,
      song: fixed.song.with(index, patched(fixed.song[index] ?? next, patch)),
    });
  };
}

/** A section of whole passes keeps its repeats. One that starts or ends in mid-pass keeps its bars, as all do with `keepsBars`. */
function refitted(section: Section, old: Pattern, next: Pattern, keepsBars: boolean): Section {
  const { fromTick, toTick } = playedRange(section, old);
  const isWhole = !keepsBars && fromTick % old.lengthTicks === 0 && toTick % old.lengthTicks === 0;
  const converted = (tick: Ticks): Ticks =>
    isWhole ? (tick / old.lengthTicks) * next.lengthTicks : sameBarAndBeat(tick, old, next).tick;
  const from = converted(fromTick);
  const extent = extentOf(next, {
    fromTick: from,
    toTick: converted(toTick) > from ? converted(toTick) : from + unitTicks(next.meter),
  });
  const [oldBar, bar, { fillIn }] = [barTicks(old.meter), barTicks(next.meter), section];
  const fillTicks =
    fillIn && Math.floor(fillIn.lengthTicks / oldBar) * bar + Math.min(fillIn.lengthTicks % oldBar, bar);
  return patched(section, {
    ...extent,
    repeats: clamp(extent.repeats, LIMITS.repeats),
    fillIn: fillIn && patched(fillIn, { lengthTicks: clamp(fillTicks ?? 1, LIMITS.patternTicks) }),
  });
}

/** Puts a new version of a pattern in place of the old. If its length or meter differs, all its uses are refitted. */
export function withPatternReplaced(project: Project, old: Pattern, next: Pattern): Project {
  if (next === old) return project;
  const edited = { ...project, patterns: project.patterns.with(project.patterns.indexOf(old), next) };
  if (hasSameBars(old, next) || !project.song.some(({ patternId }) => patternId === old.id)) return edited;
  const song = withScatterFixed(project).song.map((section) =>
    section.patternId === old.id ? refitted(section, old, next, project.backing !== undefined) : section,
  );
  return (project.backing ? requireSameBars : withAxisRelaid)(project, { ...edited, song });
}

export type PatternUpdate = (pattern: Pattern, project: Project) => Pattern;

export function updateStoredPattern(patternId: string, update: PatternUpdate): Edit {
  return (project) => {
    const pattern = patternById(project, patternId);
    return withPatternReplaced(project, pattern, update(pattern, project));
  };
}
