// Turns a live performance into bars of the song. A bar that a pattern plays as it was heard uses that pattern,
// and any other is written out from its strokes.
import { patched, type Edit } from '../edit/change';
import { withDrum } from '../edit/drums';
import { freeName } from '../edit/patterns';
import { createLane, createPattern, createSection, SIXTEENTH, sortHits } from '../model/create';
import { freshIds } from '../model/ids';
import { clamp, LIMITS, MAX_NAME_LENGTH } from '../model/limits';
import type { Hit, Lane, Pattern, Project, Section, TempoMark, Ticks } from '../model/types';
import { allNotes } from '../notes/allNotes';
import { hasFeel } from '../notes/feel';
import type { Note } from '../notes/notesBetween';
import { fraction } from '../time/fraction';
import { barTicks } from '../time/meter';
import { firstIndex } from '../time/search';
import { exactStepTicks, isTuplet, stepCount, stepsIn, stepTick } from '../time/steps';
import { patternSwing, swingOf, swingTick } from '../time/swing';
import {
  barsFrom,
  extentOf,
  originTick,
  playedRange,
  spanWithin,
  timelineOf,
  type Span,
  type TickRange,
} from '../time/timeline';
import { songTicks } from '../song/bars';
import { requireSections, variesByPass } from '../song/sections';
import { tempoReaching, withoutHiddenMarks } from '../song/tempo';
import { writtenOut } from '../song/writtenOut';

export type PlayedStroke = Pick<Note, 'drum' | 'tick' | 'gridTick' | 'velocity' | 'hit' | 'grace'>;

/** All in the ticks of the playback that it was heard in. */
export interface Performance {
  /** What was playing, end to end, from a bar line to a bar line. */
  spans: Span[];
  strokes: PlayedStroke[];
}

/** With Feel on no two bars are alike, so those that are written out share patterns this long. */
const BARS_IN_A_PATTERN = 8;
const STEP_SIZES = [SIXTEENTH, fraction(1, 3), fraction(1, 8), fraction(1, 6), fraction(1, 12)];

interface PlayedBar extends TickRange {
  /** Several where a switch fell inside the bar. */
  spans: [Span, ...Span[]];
  strokes: PlayedStroke[];
}

function barsOf({ spans, strokes }: Performance): PlayedBar[] {
  const bars: PlayedBar[] = [];
  for (const span of spans) {
    for (const { startTick: fromTick, endTick: toTick, meter } of barsFrom(
      { spans: [span] },
      span.startTick,
    )) {
      const piece = spanWithin(span, { fromTick, toTick });
      const startsBar = (piece.skipTicks % span.pattern.lengthTicks) % barTicks(meter) === 0;
      const last = bars.at(-1);
      if (startsBar || !last) bars.push({ fromTick, toTick, spans: [piece], strokes: [] });
      else {
        last.toTick = toTick;
        last.spans.push(piece);
      }
    }
  }
  for (const stroke of strokes) barHolding(bars, stroke.gridTick)?.strokes.push(stroke);
  return bars;
}

function barHolding(bars: PlayedBar[], tick: Ticks): PlayedBar | undefined {
  const bar = bars[firstIndex(bars, ({ toTick }) => toTick > tick)];
  return bar && tick >= bar.fromTick ? bar : undefined;
}

/** The section that would play a bar, if nothing had been done to it live. */
function plainSection(
  { spans, fromTick, toTick }: PlayedBar,
  patterns: Map<string, Pattern>,
): Section | undefined {
  const [span] = spans;
  const { skipTicks, section } = span;
  const pattern = patterns.get(span.pattern.id);
  const isOnePattern = spans.every(
    (each) => each.pattern.id === span.pattern.id && originTick(each) === originTick(span),
  );
  if (!isOnePattern || pattern?.lengthTicks !== span.pattern.lengthTicks) return undefined;
  const played = { fromTick: skipTicks, toTick: skipTicks + toTick - fromTick };
  const fillIn =
    section?.lengthTicks === played.toTick && patterns.has(section.fillIn?.pattern.id ?? '')
      ? section.fillIn
      : undefined;
  return patched<Section>(
    { id: '', patternId: pattern.id, repeats: 1 },
    {
      ...extentOf(pattern, played),
      luck: section?.luck,
      scatterTick: section?.scatterTick,
      fill: (section?.fill && section.lengthTicks - skipTicks <= pattern.lengthTicks) || undefined,
      fillIn: fillIn && {
        patternId: fillIn.pattern.id,
        lengthTicks: Math.min(fillIn.lengthTicks, toTick - fromTick),
      },
    },
  );
}

/** A lane that plays strokes, whose ticks count from the pattern's start, on the steps that they were meant for. */
function laneOfStrokes(
  project: Project,
  pattern: Pattern,
  source: Pattern,
  drumId: string,
  strokes: PlayedStroke[],
): Lane {
  const own = source.lanes.find((lane) => lane.drumId === drumId);
  const sizes = own ? [own.stepSize, ...STEP_SIZES] : STEP_SIZES;
  const stepSize =
    sizes.find((size) =>
      strokes.every(({ gridTick }) => stepTick(size, Math.round(stepsIn(size, gridTick))) === gridTick),
    ) ?? SIXTEENTH;
  const swing = isTuplet(stepSize) ? undefined : (own?.swing ?? patternSwing(source));
  const lane = patched(createLane(drumId, { stepSize }), { swing });
  const graces = new Map(strokes.filter(({ grace }) => grace).map((stroke) => [stroke.gridTick, stroke]));
  const flams = new Set<PlayedStroke>();
  const hitOf = (stroke: PlayedStroke): Hit => {
    const { hit, tick, gridTick, velocity } = stroke;
    const step = Math.min(Math.round(stepsIn(stepSize, gridTick)), stepCount(pattern, lane) - 1);
    const stepsTick = Math.round(
      swingTick(exactStepTicks(stepSize, step), swingOf(lane, project.swing), pattern) + 1e-6,
    );
    const grace = stroke.grace || hit.ratchet ? undefined : graces.get(gridTick);
    const isFlam = grace?.hit === hit && tick - grace.tick === hit.flamTicks;
    if (isFlam) flams.add(grace);
    return patched(hit, {
      step,
      velocity,
      nudgeTicks: clamp(tick - stepsTick, LIMITS.nudgeTicks),
      flamTicks: isFlam ? hit.flamTicks : undefined,
      ratchet: undefined,
      chancePercent: undefined,
      condition: undefined,
    });
  };
  const hits = strokes.filter(({ grace }) => !grace).map(hitOf);
  const loneGraces = strokes.filter((stroke) => stroke.grace && !flams.has(stroke)).map(hitOf);
  return { ...lane, hits: sortHits([...hits, ...loneGraces]) };
}

/** One pattern, with no id, that plays some bars exactly as they were heard. */
function patternOfBars(project: Project, bars: [PlayedBar, ...PlayedBar[]], asPlayed: boolean): Pattern {
  const [{ fromTick, spans }] = bars;
  const { pattern: source } = spans[0];
  const range = { fromTick, toTick: bars.at(-1)?.toTick ?? fromTick };
  const empty = createPattern('', {
    name: `${source.name.slice(0, MAX_NAME_LENGTH - 5)} live`,
    meter: source.meter,
    lengthTicks: range.toTick - fromTick,
  });
  const strokes = bars
    .flatMap((bar) => bar.strokes)
    .map((stroke) => ({ ...stroke, tick: stroke.tick - fromTick, gridTick: stroke.gridTick - fromTick }));
  const lanes = project.drums.flatMap(({ id }) => {
    const own = strokes.filter(({ drum }) => drum.id === id);
    return own.length > 0 ? [laneOfStrokes(project, empty, source, id, own)] : [];
  });
  const { controls } = writtenOut(project, { spans: bars.flatMap((bar) => bar.spans) }, range, empty);
  return patched(empty, { lanes, controls, asPlayed: asPlayed || undefined });
}

/** Each run of sections that carry on from one another, as one. */
function joinedUp(project: Project, sections: Section[]): Section[] {
  const patterns = new Map(project.patterns.map((pattern) => [pattern.id, pattern]));
  const joined: Section[] = [];
  for (const section of sections) {
    const last = joined.at(-1);
    const pattern = patterns.get(section.patternId);
    if (
      pattern &&
      last?.patternId === section.patternId &&
      last.luck === section.luck &&
      last.scatterTick === section.scatterTick &&
      !last.fillIn &&
      !last.fill &&
      !section.fill
    ) {
      const [before, own] = [playedRange(last, pattern), playedRange(section, pattern)];
      const isLoop =
        own.fromTick === 0 && before.toTick % pattern.lengthTicks === 0 && !variesByPass(project, pattern);
      if (isLoop || before.toTick === own.fromTick) {
        const range = { fromTick: before.fromTick, toTick: before.toTick + own.toTick - own.fromTick };
        joined.splice(-1, 1, patched(section, extentOf(pattern, range)));
        continue;
      }
    }
    joined.push(section);
  }
  return joined;
}

/** The project with the drums that were played and have no lane, and the strokes on those drums. */
function withPlayedDrums(project: Project, strokes: PlayedStroke[]): [Project, PlayedStroke[]] {
  let next = project;
  const drums = new Map(project.drums.map((drum) => [drum.id, drum]));
  for (const { drum } of strokes) {
    if (drums.has(drum.id)) continue;
    const [grown, added] = withDrum(next, drum);
    next = grown;
    drums.set(drum.id, added);
  }
  return [next, strokes.map((stroke) => ({ ...stroke, drum: drums.get(stroke.drum.id) ?? stroke.drum }))];
}

/** The project with the tempos of some spans, and a part that names them, from a tick of its song on. */
function withAxis(project: Project, spans: Span[], atTick: Ticks): Project {
  const shiftTicks = atTick - (spans[0]?.startTick ?? 0);
  const heard = spans.flatMap(({ startTick, bpm, tempoMarks }) =>
    [{ tick: 0, bpm }, ...tempoMarks].map((mark): TempoMark => ({
      ...mark,
      tick: startTick + mark.tick + shiftTicks,
    })),
  );
  const marks = withoutHiddenMarks(heard);
  const bpm = atTick === 0 ? (marks[0]?.bpm ?? project.bpm) : project.bpm;
  const entryBpm = atTick === 0 ? bpm : tempoReaching(project, atTick);
  const changes = marks.filter((mark, index) => mark.bpm !== (marks[index - 1]?.bpm ?? entryBpm));
  const name = freeName('Performance', new Set(project.parts.map((part) => part.name)));
  return {
    ...project,
    bpm,
    tempos: [...project.tempos, ...changes],
    parts: [...project.parts, { tick: atTick, name }],
  };
}

function crashesIn({ spans }: PlayedBar): Ticks[] {
  return spans.flatMap(({ startTick, crashes }) => crashes.map((tick) => startTick + tick));
}

/** For each bar, the section that plays just what was heard there, if there is one. */
function faithfulSections(project: Project, bars: PlayedBar[], atTick: Ticks): (Section | undefined)[] {
  const patterns = new Map(project.patterns.map((pattern) => [pattern.id, pattern]));
  const plain = bars.map((bar) => plainSection(bar, patterns));
  const rests = bars.map((bar, index) =>
    createPattern(`rest ${index}`, { lengthTicks: bar.toTick - bar.fromTick }),
  );
  const [fromTick = 0, toTick = 0] = [bars[0]?.fromTick, bars.at(-1)?.toTick];
  const trial: Project = {
    ...project,
    patterns: [...project.patterns, ...rests],
    song: [...project.song, ...plain.map((section, index) => section ?? createSection(`rest ${index}`))],
    crashes: bars.flatMap(crashesIn).map((tick) => tick - fromTick + atTick),
  };
  const range = { fromTick: atTick, toTick: atTick + toTick - fromTick };
  const planned = bars.map((bar): PlayedBar => ({ ...bar, strokes: [] }));
  for (const note of allNotes(trial, timelineOf(trial, { kind: 'range', ...range })))
    barHolding(planned, note.gridTick + fromTick)?.strokes.push({ ...note, tick: note.tick + fromTick });
  // A stroke that feel has pushed past either end is played at that end.
  const soundOf = (bar: PlayedBar | undefined): string =>
    (bar?.strokes ?? [])
      .map(
        ({ drum, tick, velocity }) =>
          `${drum.id} ${clamp(tick, { min: fromTick, max: toTick - 1 })} ${velocity}`,
      )
      .sort()
      .join();
  return plain.map((section, index) =>
    soundOf(bars[index]) === soundOf(planned[index]) ? section : undefined,
  );
}

/** Adds a performance to the end of the song, as a part of its own. Its mutes are written into it, so they are lifted. */
export function addPerformance(performance: Performance): Edit {
  return (before) => {
    const drums = before.drums.map((drum) => patched(drum, { muted: false, solo: false }));
    const [grown, strokes] = withPlayedDrums({ ...before, drums }, performance.strokes);
    const bars = barsOf({ ...performance, strokes });
    const atTick = songTicks(before);
    const project = withAxis(grown, performance.spans, atTick);
    const faithful = faithfulSections(project, bars, atTick);
    const strays = hasFeel(project) || project.humanise.timingTicks + project.humanise.velocity > 0;

    const [patternId, names] = [freshIds('p', project), new Set(project.patterns.map(({ name }) => name))];
    const added = new Map<string, Pattern>();
    const writtenSection = (run: [PlayedBar, ...PlayedBar[]]): Section => {
      const made = patternOfBars(project, run, strays);
      const key = JSON.stringify(made);
      const pattern = added.get(key) ?? { ...made, id: patternId(), name: freeName(made.name, names) };
      added.set(key, pattern);
      names.add(pattern.name);
      return createSection(pattern.id);
    };
    const isWhole = ({ fromTick, toTick, spans }: PlayedBar): boolean =>
      toTick - fromTick === barTicks(spans[0].pattern.meter);
    const pieces: (Section | [PlayedBar, ...PlayedBar[]])[] = [];
    for (const [index, bar] of bars.entries()) {
      const [last, section] = [pieces.at(-1), faithful[index]];
      const run = Array.isArray(last) && strays && last.length < BARS_IN_A_PATTERN ? last : undefined;
      if (section) pieces.push(section);
      else if (run?.[0].spans[0].pattern.id === bar.spans[0].pattern.id && [...run, bar].every(isWhole))
        run.push(bar);
      else pieces.push([bar]);
    }
    const perBar = pieces.map((piece) => (Array.isArray(piece) ? writtenSection(piece) : piece));
    const next = { ...project, patterns: [...project.patterns, ...added.values()] };
    const sectionId = freshIds('s', project);
    const sections = joinedUp(next, perBar).map((section) => ({ ...section, id: sectionId() }));
    requireSections(project.song.length + sections.length);
    const shiftTicks = atTick - (bars[0]?.fromTick ?? 0);
    const crashes = bars
      .flatMap((bar, index) => (faithful[index] ? crashesIn(bar) : []))
      .map((tick) => tick + shiftTicks);
    return { ...next, song: [...project.song, ...sections], crashes: [...project.crashes, ...crashes] };
  };
}
