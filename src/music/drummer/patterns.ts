// Puts the drummer's strokes into the song, as ordinary patterns.
import { placedAt } from '../edit/hits';
import { freeName } from '../edit/patterns';
import {
  createHit,
  createLane,
  createPattern,
  createSection,
  sortHits,
  VELOCITY,
  velocityOfLevel,
} from '../model/create';
import { freshIds } from '../model/ids';
import { LIMITS, MAX_NAME_LENGTH } from '../model/limits';
import type { Hit, Lane, Pattern, Project, Section, Ticks } from '../model/types';
import { barAt, spansOf } from '../song/bars';
import { partAt } from '../song/parts';
import { playsPattern } from '../song/sections';
import { splitAt } from '../song/split';
import { fraction } from '../time/fraction';
import { barTicks, PPQ } from '../time/meter';
import type { TickRange } from '../time/timeline';
import { SIXTEENTH_TICKS, stepTicksOf, TRIPLET_TICKS, type CountedBar } from './bars';
import { Kit } from './kit';
import type { Stroke } from './strokes';

export interface WrittenBar extends CountedBar {
  strokes: Stroke[];
}

const MOST_BARS = 16;
/** Steps that the user's own beat may need, in ticks. */
const STEP_SIZES = [SIXTEENTH_TICKS, TRIPLET_TICKS, 160, 120, 192, 80, 96, 60];
/** The velocities that the grid's keys and the text's signs stand for. Feel plays between them. */
const LEVELS = [VELOCITY.ghost, VELOCITY.normal, ...[2, 4, 5, 6, 8, 9].map(velocityOfLevel)];

function hitsOf(stroke: Stroke, stepTicks: Ticks, steps: number): Hit[] {
  const nearest = LEVELS.reduce((best, level) =>
    Math.abs(level - stroke.velocity) < Math.abs(best - stroke.velocity) ? level : best,
  );
  const hit = createHit(0, { ...stroke.detail, velocity: stroke.drumId ? stroke.velocity : nearest });
  const place = (one: Hit, tick: Ticks): Hit => placedAt(one, tick, fraction(stepTicks, PPQ), steps);
  const { ratchet, ...single } = hit;
  const { tick, lengthTicks = stepTicks } = stroke;
  if (!ratchet || lengthTicks === stepTicks) return [place(hit, tick)];
  return Array.from({ length: ratchet.count }, (_, index) =>
    place(single, tick + (index * lengthTicks) / ratchet.count),
  );
}

function patternOf(bars: WrittenBar[], kit: Kit, beat: Pattern | undefined): Pattern {
  const [first] = bars;
  const lengthTicks = (bars.at(-1)?.endTick ?? 0) - (first?.startTick ?? 0);
  const usualTicks = first ? stepTicksOf(first) : SIXTEENTH_TICKS;
  const strokes = bars.flatMap((bar) =>
    bar.strokes.map((stroke) => ({
      ...stroke,
      tick: bar.startTick - (first?.startTick ?? 0) + stroke.tick,
      player: kit.drumIdOf(stroke),
    })),
  );
  const lanes = kit.project.drums.flatMap(({ id }): Lane[] => {
    const own = strokes.filter(({ player }) => player === id);
    // In a shuffle, the drums that rest should be on triplets too when someone comes to paint them.
    if (own.length === 0 && usualTicks === SIXTEENTH_TICKS) return [];
    const stepTicks =
      [usualTicks, ...STEP_SIZES].find((size) => own.every(({ tick }) => tick % size === 0)) ?? usualTicks;
    const hits = sortHits(
      own.flatMap((stroke) => hitsOf(stroke, stepTicks, Math.ceil(lengthTicks / stepTicks))),
    );
    const swing = beat?.lanes.find(({ drumId }) => drumId === id)?.swing;
    return [createLane(id, { stepSize: fraction(stepTicks, PPQ), hits, ...(swing && { swing }) })];
  });
  return createPattern('', { lengthTicks, lanes, ...(first && { meter: first.meter }) });
}

/** Bars that can be one pattern: next to each other, in one meter and one part. */
function runsOf(project: Project, bars: WrittenBar[]): (TickRange & { bars: WrittenBar[] })[] {
  const runs: ReturnType<typeof runsOf> = [];
  for (const bar of bars) {
    const run = runs.at(-1);
    const last = run?.bars.at(-1);
    const goesOn =
      last?.endTick === bar.startTick &&
      last.endTick - last.startTick === barTicks(last.meter) &&
      JSON.stringify(last.meter) === JSON.stringify(bar.meter) &&
      partAt(project, bar.startTick) === partAt(project, last.startTick);
    if (
      run &&
      goesOn &&
      run.bars.length < MOST_BARS &&
      bar.endTick - run.fromTick <= LIMITS.patternTicks.max
    ) {
      run.bars.push(bar);
      run.toTick = bar.endTick;
    } else runs.push({ fromTick: bar.startTick, toTick: bar.endTick, bars: [bar] });
  }
  return runs;
}

function nameAt(project: Project, tick: Ticks): string {
  const part = partAt(project, tick);
  const bar = barAt(project, tick);
  if (!part?.name) return `Bar ${bar}`;
  return part.tick === tick ? part.name : `${part.name.slice(0, MAX_NAME_LENGTH - 24)} (bar ${bar})`;
}

/**
 * The song with these bars in place of what it played there. Patterns in `disposable` go once nothing plays them. One that
 * is replaced exactly keeps its id, so that the grid and playback keep their place while a part is steered.
 */
export function withBars(
  project: Project,
  bars: WrittenBar[],
  disposable: Set<string>,
  beat?: Pattern,
): Project {
  const runs = runsOf(project, bars);
  const cut = runs.reduce((next, { fromTick, toTick }) => splitAt(toTick)(splitAt(fromTick)(next)), project);
  const runAt = (tick: Ticks): (typeof runs)[number] | undefined =>
    runs.find((run) => run.fromTick <= tick && tick < run.toTick);
  const places = spansOf(cut).flatMap((span, index) => {
    const section = cut.song[index];
    return section ? { section, span, run: runAt(span.startTick) } : [];
  });
  const staying = places.filter(({ run }) => !run).map(({ section }) => section);
  const gone = new Set([...disposable].filter((id) => !staying.some((section) => playsPattern(section, id))));
  const names = new Set(cut.patterns.filter(({ id }) => !gone.has(id)).map(({ name }) => name));
  const [kit, freshId, written] = [new Kit(cut, beat), freshIds('p', cut), new Map<string, Pattern>()];
  const song = places.flatMap(({ section, span, run }): Section[] => {
    if (!run) return [section];
    if (span.startTick !== run.fromTick) return [];
    const id = gone.has(section.patternId) && !written.has(section.patternId) ? section.patternId : freshId();
    const name = freeName(nameAt(cut, run.fromTick), names);
    names.add(name);
    written.set(id, { ...patternOf(run.bars, kit, beat), id, name });
    return [createSection(id, { id: section.id })];
  });
  const older = new Set(cut.patterns.map(({ id }) => id));
  const patterns = [
    ...cut.patterns.flatMap((pattern) => written.get(pattern.id) ?? (gone.has(pattern.id) ? [] : pattern)),
    ...[...written.values()].filter(({ id }) => !older.has(id)),
  ];
  return { ...kit.project, patterns, song, crashes: cut.crashes.filter((tick) => !runAt(tick)) };
}
