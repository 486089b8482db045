import type { Project, Ticks } from '../../music/model/types';
import {
  patternSpan,
  songSpans,
  spansFrom,
  spansMovedTo,
  type Span,
  type Timeline,
} from '../../music/time/timeline';

export interface SectionRange {
  first: number;
  last: number;
}

/** What the user has asked to hear. */
export type Plan = { kind: 'pattern'; patternId: string } | { kind: 'song'; loop?: SectionRange };

/** Further than any stroke can stray from its step, so that a span just left still plays its late hits. */
const KEPT_TICKS = 32 * 960;

function endlessSpan(project: Project, patternId: string, startTick: Ticks): Span[] {
  const pattern = project.patterns.find(({ id }) => id === patternId);
  return pattern ? [patternSpan(project, pattern, startTick, Infinity)] : [];
}

/** `lead`, then the song from section `next` to its end or to the end of the loop, and then the loop. */
function songAfter(lead: Span[], song: Span[], next: number, loop: SectionRange | undefined): Timeline {
  const append = (spans: Span[], more: Span[]): Span[] => [
    ...spans,
    ...spansMovedTo(more, spans.at(-1)?.endTick ?? more[0]?.startTick ?? 0),
  ];
  const lap = loop ? song.slice(loop.first, loop.last + 1) : [];
  if (!loop || lap.length === 0) return { spans: append(lead, song.slice(next)) };
  const spans = append(append(lead, song.slice(next, loop.last + 1)), lap);
  return { spans, loopTick: spans.at(-lap.length)?.startTick };
}

/** The timeline for a start at `tick`, counted from the top of the song or the pattern's first pass. */
export function startingTimeline(project: Project, plan: Plan, tick: Ticks): Timeline {
  if (plan.kind === 'pattern') return { spans: endlessSpan(project, plan.patternId, 0) };
  const song = songSpans(project);
  const index = song.findIndex(({ endTick }) => endTick > tick);
  return songAfter([], song, index < 0 ? song.length : index, plan.loop);
}

/**
 * The timeline after an edit or a new plan. What is sounding at `tick` keeps its place, and anything else that the
 * plan asks for follows at the end of that pattern.
 */
export function continuedTimeline(old: Timeline, project: Project, plan: Plan, tick: Ticks): Timeline {
  const past: Span[] = [];
  let current: Span | undefined;
  for (const span of spansFrom(old, tick - KEPT_TICKS)) {
    if (span.endTick > tick) {
      current = span;
      break;
    }
    past.push(span);
  }
  if (!current) return old;

  const { startTick, pattern: oldPattern } = current;
  const passEnd = ({ pattern }: Span): Ticks =>
    startTick + (Math.floor(Math.max(0, tick - startTick) / pattern.lengthTicks) + 1) * pattern.lengthTicks;
  const song = plan.kind === 'song' ? songSpans(project) : [];
  const [section] = current.section
    ? spansMovedTo(song.slice(current.section.index, current.section.index + 1), startTick)
    : [];
  if (plan.kind === 'song' && section?.section) {
    const kept = { ...section, endTick: Math.max(section.endTick, passEnd(section)) };
    return songAfter([...past, kept], song, section.section.index + 1, plan.loop);
  }
  if (plan.kind === 'pattern' && plan.patternId === oldPattern.id && !current.section) {
    return { spans: [...past, ...endlessSpan(project, plan.patternId, startTick)] };
  }

  const pattern = project.patterns.find(({ id }) => id === oldPattern.id) ?? oldPattern;
  const leaving = {
    ...current,
    pattern,
    section: current.section && { ...current.section, fill: false, fillIn: undefined },
    bpm: current.section ? current.bpm : project.bpm,
  };
  const endTick = passEnd(leaving);
  const lead = [
    ...past,
    { ...leaving, endTick, tempoMarks: leaving.tempoMarks.filter((mark) => startTick + mark.tick < endTick) },
  ];
  if (plan.kind === 'pattern') return { spans: [...lead, ...endlessSpan(project, plan.patternId, endTick)] };
  return songAfter(lead, song, current.section ? song.length : (plan.loop?.first ?? 0), plan.loop);
}
