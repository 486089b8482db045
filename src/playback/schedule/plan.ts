import type { Project, Ticks } from '../../music/model/types';
import { spansOf } from '../../music/song/bars';
import { carriedTick, placeAfterEdit, survivingParts } from '../../music/song/carry';
import { barTicks, beatStarts } from '../../music/time/meter';
import {
  barsFrom,
  originTick,
  patternSpan,
  spanAt,
  spansFrom,
  spansMovedTo,
  spansWithin,
  spanWithin,
  type Span,
  type TickRange,
  type Timeline,
} from '../../music/time/timeline';

export const SWITCH_POINTS = ['pass', 'bar', 'beat', 'now'] as const;
export type SwitchPoint = (typeof SWITCH_POINTS)[number];

/**
 * What the user has asked to hear, and where it takes over from another pattern: at the end of the pass unless it says.
 * A loop is in ticks of the song, and may reach past its end. One that is `launched` takes over as a pattern does.
 */
export type Plan = { switchAt?: SwitchPoint } & (
  { kind: 'pattern'; patternId: string } | { kind: 'song'; loop?: TickRange; launched?: boolean }
);

/** Further than any stroke can stray from its step, so that a span just left still plays its late hits. */
const KEPT_TICKS = 32 * 960;

function endlessSpan(project: Project, patternId: string, startTick: Ticks, skipTicks = 0): Span[] {
  const pattern = project.patterns.find(({ id }) => id === patternId);
  return pattern ? [{ ...patternSpan(project, pattern, startTick, Infinity), skipTicks }] : [];
}

function joined(spans: Span[], more: Span[]): Span[] {
  return [...spans, ...spansMovedTo(more, spans.at(-1)?.endTick ?? more[0]?.startTick ?? 0)];
}

function endedAt(span: Span, endTick: Ticks): Span {
  return spanWithin({ ...span, endTick }, { fromTick: span.startTick, toTick: endTick });
}

function barEnd(spans: Span[], tick: Ticks): Ticks {
  return barsFrom({ spans }, tick).next().value?.endTick ?? tick;
}

/** The song from `fromTick` to the loop's end or its own. From past the loop, only to the end of the bar at `tick`. */
function onward(song: Span[], fromTick: Ticks, tick: Ticks, loop: TickRange | undefined): Span[] {
  const toTick = !loop ? Infinity : tick < loop.toTick ? loop.toTick : barEnd(song, tick);
  return spansWithin(song, { fromTick, toTick });
}

function thenLooping(spans: Span[], song: Span[], loop: TickRange | undefined): Timeline {
  const lap = loop ? spansWithin(song, loop) : [];
  const all = joined(spans, lap);
  return { spans: all, song, loopTick: lap.length > 0 ? all.at(-lap.length)?.startTick : undefined };
}

/** The timeline for a start at `tick`, counted from the top of the song or the pattern's first pass. */
export function startingTimeline(project: Project, plan: Plan, tick: Ticks): Timeline {
  if (plan.kind === 'pattern') return { spans: endlessSpan(project, plan.patternId, 0) };
  const song = spansOf(project);
  // It is cut at the start, so that a first beat which Feel plays early is held back and not lost.
  return thenLooping(onward(song, tick, tick, plan.loop), song, plan.loop);
}

/** Where a timeline has got to. */
interface Moment {
  timeline: Timeline;
  past: Span[];
  current: Span;
  /** Never before the current span's start. */
  tick: Ticks;
}

/** `past`, and the current span up to the next switch point. */
function playedOut({ past, current, tick }: Moment, project: Project, until: SwitchPoint): Span[] {
  const pattern = project.patterns.find(({ id }) => id === current.pattern.id) ?? current.pattern;
  const { section } = current;
  const origin = originTick(current);
  const passEnd = origin + (Math.floor((tick - origin) / pattern.lengthTicks) + 1) * pattern.lengthTicks;
  const span = section
    ? { ...current, pattern, section: { ...section, leaving: true } }
    : { ...current, pattern, bpm: project.bpm };
  const endTick = section ? Math.min(current.endTick, passEnd) : passEnd;
  const inBar = ticksIntoBar(span, tick);
  const nextBeat = beatStarts(pattern.meter).find((start) => start > inBar) ?? Infinity;
  const bar = barEnd([span], tick);
  const switchTick = { pass: endTick, bar, beat: Math.min(bar, tick - inBar + nextBeat), now: tick }[until];
  return switchTick > span.startTick ? [...past, endedAt(span, switchTick)] : past;
}

function ticksIntoBar(span: Span, tick: Ticks): Ticks {
  return ((tick - originTick(span)) % span.pattern.lengthTicks) % barTicks(span.pattern.meter);
}

/** The timeline with a new plan taking over. On a beat or at once it joins in step, and otherwise from its top. */
function switched(moment: Moment, project: Project, plan: Plan): Timeline {
  const { current, tick } = moment;
  const { switchAt = 'pass' } = plan;
  const lead = playedOut(moment, project, switchAt);
  const atTick = Math.max(tick, lead.at(-1)?.endTick ?? tick);
  const inStep = switchAt === 'beat' || switchAt === 'now';
  const inBar = inStep ? ticksIntoBar(current, atTick) : 0;
  if (plan.kind === 'song') {
    const song = spansOf(project);
    const { fromTick = 0, toTick = Infinity } = plan.loop ?? {};
    const rest = spansWithin(song, { fromTick: fromTick + (inBar % (toTick - fromTick)), toTick });
    return thenLooping([...lead, ...spansMovedTo(rest, atTick)], song, plan.loop);
  }
  const next = project.patterns.find(({ id }) => id === plan.patternId) ?? current.pattern;
  const inPass = (atTick - originTick(current)) % current.pattern.lengthTicks;
  const keepsBars = inStep && barTicks(next.meter) === barTicks(current.pattern.meter);
  const skipTicks = (keepsBars ? inPass : inBar) % next.lengthTicks;
  return { spans: [...lead, ...endlessSpan(project, plan.patternId, atTick, skipTicks)] };
}

/** Where the new song takes over from music that it no longer holds. */
function resumingTick({ timeline, current, tick }: Moment, song: Span[], loop: TickRange | undefined): Ticks {
  const { section } = current;
  if (!timeline.song) return loop?.fromTick ?? 0;
  const nextTick =
    section && !section.leaving
      ? section.songTick + tick - current.startTick
      : spanAt(timeline, current.endTick)?.section?.songTick;
  return nextTick === undefined ? Infinity : placeAfterEdit(timeline.song, song, nextTick);
}

function continuedSong(moment: Moment, project: Project, loop: TickRange | undefined): Timeline {
  const { timeline, past, current, tick } = moment;
  const { section } = current;
  const song = spansOf(project);
  const songTick =
    section && !section.leaving && timeline.song
      ? carriedTick(timeline.song, song, section.songTick + tick - current.startTick)
      : survivingParts([current], song, { fromTick: tick, toTick: tick + 1 })[0]?.fromTick;
  if (songTick === undefined) {
    const fromTick = resumingTick(moment, song, loop);
    const rest = spansWithin(song, { fromTick, toTick: loop?.toTick ?? Infinity });
    const lead = playedOut(moment, project, section ? 'bar' : 'pass');
    return thenLooping(fromTick < (loop?.toTick ?? Infinity) ? joined(lead, rest) : lead, song, loop);
  }
  // The section may now begin later than its span did, and what has been heard stays as it was.
  const sinceTicks = Math.min(
    tick - current.startTick,
    songTick - (spanAt({ spans: song }, songTick)?.startTick ?? 0),
  );
  const heard = tick - sinceTicks > current.startTick ? [endedAt(current, tick - sinceTicks)] : [];
  const rest = spansMovedTo(onward(song, songTick - sinceTicks, songTick, loop), tick - sinceTicks);
  return thenLooping([...past, ...heard, ...rest], song, loop);
}

/**
 * The timeline after an edit or a new plan. What is sounding at `tick` keeps its place. Another pattern follows at the
 * plan's switch point, and another part of the song at the end of the bar.
 */
export function continuedTimeline(old: Timeline, project: Project, plan: Plan, tick: Ticks): Timeline {
  const past: Span[] = [];
  for (const current of spansFrom(old, tick - KEPT_TICKS)) {
    if (current.endTick <= tick) {
      past.push(current);
      continue;
    }
    const moment = { timeline: old, past, current, tick: Math.max(tick, current.startTick) };
    const { section, startTick, skipTicks } = current;
    if (plan.kind === 'pattern') {
      const goesOn = plan.patternId === current.pattern.id && !section;
      return goesOn
        ? { spans: [...past, ...endlessSpan(project, plan.patternId, startTick, skipTicks)] }
        : switched(moment, project, plan);
    }
    const { loop, launched } = plan;
    if (!loop || !launched) return continuedSong(moment, project, loop);
    const songTick = section && old.song ? section.songTick + moment.tick - startTick : -1;
    if (!section || songTick < loop.fromTick || songTick >= loop.toTick)
      return switched(moment, project, plan);
    // It may have been about to give way, and is now wanted again.
    return continuedSong(
      { ...moment, current: { ...current, section: { ...section, leaving: false } } },
      project,
      loop,
    );
  }
  return old;
}
