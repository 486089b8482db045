import {
  CLICK_DRUM_ID,
  createDrum,
  createHit,
  createLane,
  createPattern,
  createSection,
  VELOCITY,
} from '../model/create';
import { patched } from '../edit/change';
import type { Lane, Pattern, Project, Section, Ticks } from '../model/types';
import { heldFillOf, layersOf, type Layer } from '../notes/layers';
import { fraction } from '../time/fraction';
import { barTicks, beatStarts, PPQ, unitTicks } from '../time/meter';
import { temposFrom } from '../time/TempoMap';
import {
  extentOf,
  partsOf,
  spansMovedTo,
  originTick,
  timelineOf,
  type Scope,
  type Span,
} from '../time/timeline';

/** General MIDI 2's metronome click. */
const CLICK_NOTE = 33;

export interface ClickOptions {
  /** Bars of clicks before the music. */
  countInBars: number;
  /** The click goes on through the music. */
  click: boolean;
  /** The Fill button is down. */
  fill?: boolean;
}

/** A click on each felt beat of `beat`'s bars, as heard from `lateTicks` into a pass of it, for `lengthTicks`. */
function clickLane(beat: Pattern, lengthTicks: Ticks, lateTicks = 0): Lane {
  const { meter } = beat;
  const unit = unitTicks(meter);
  const hits = [];
  const passTick = -(((lateTicks % beat.lengthTicks) + beat.lengthTicks) % beat.lengthTicks);
  for (let pass = passTick; pass < lengthTicks; pass += beat.lengthTicks) {
    const endTick = Math.min(lengthTicks, pass + beat.lengthTicks);
    for (let bar = pass; bar < endTick; bar += barTicks(meter)) {
      for (const tick of beatStarts(meter).map((offset) => bar + offset)) {
        const detail = {
          nudgeTicks: tick % unit,
          velocity: tick === bar ? VELOCITY.accent : VELOCITY.normal,
        };
        if (tick >= 0 && tick < endTick) hits.push(createHit(Math.floor(tick / unit), detail));
      }
    }
  }
  return createLane(CLICK_DRUM_ID, { stepSize: fraction(unit, PPQ), swing: { percent: 50, unit: 16 }, hits });
}

/** The time that a click keeps: the bars of `pattern`, which are `lateTicks` under way. */
interface Beat {
  pattern: Pattern;
  lateTicks: Ticks;
}

/** Gives the id of a pattern like the one given, which keeps a beat. */
type Clicking = (pattern: Pattern, beat: Beat) => string;

/** A section that plays what a span does, wherever it is put. */
function sectionFor(project: Project, span: Span, fill: boolean, beat: Beat, clicking: Clicking): Section[] {
  const { section, startTick, endTick } = span;
  // The section keeps its own pattern even where a fill covers it all, since the bar lines are that pattern's.
  const [own] = layersOf(project, { ...span, section: section && { ...section, fillIn: undefined } }, fill);
  const last = layersOf(project, span, fill).at(-1);
  const isFillHeld = fill && heldFillOf(project, span.pattern) !== undefined;
  const endsInFill =
    section?.fillIn && endTick > originTick(span) + section.lengthTicks - section.fillIn.lengthTicks;
  const ending = endsInFill && !isFillHeld ? last : undefined;
  if (!own) return [];
  const idOf = (layer: Layer, pattern: Pattern): string =>
    clicking(pattern, { ...beat, lateTicks: beat.lateTicks + layer.originTick - originTick(span) });
  const range = { fromTick: startTick - own.originTick, toTick: endTick - own.originTick };
  return [
    patched(createSection(idOf(own, own.pattern)), {
      ...extentOf(own.pattern, range),
      luck: section?.luck,
      scatterTick: section?.scatterTick,
      fill: own.fillFromTick < own.toTick || undefined,
      fillIn: ending && {
        // Where the span stops part-way through a fill, the fill's pattern is cut to end there.
        patternId: idOf(ending, { ...ending.pattern, lengthTicks: ending.toTick - ending.originTick }),
        lengthTicks: ending.toTick - ending.fromTick,
      },
    }),
  ];
}

/**
 * A project whose whole song is what `scope` plays, with a count-in and a click on a drum of their own. It is made
 * for a writer, which then needs to know nothing of either. With neither wanted, both come back as they were.
 */
export function withClick(
  project: Project,
  scope: Scope,
  options: ClickOptions,
): { project: Project; scope: Scope } {
  const { countInBars, click, fill = false } = options;
  if (countInBars === 0 && !click) return { project, scope };
  const { spans } = timelineOf(project, scope);
  const [first, second] = spans;
  if (!first) return { project, scope };

  const patterns = new Map<string, Pattern>();
  const clicking: Clicking = (pattern, beat) => {
    const id = [
      pattern.id,
      pattern.lengthTicks,
      beat.pattern.id,
      beat.lateTicks % beat.pattern.lengthTicks,
    ].join();
    if (patterns.has(id)) return id;
    const lanes = click
      ? [...pattern.lanes, clickLane(beat.pattern, pattern.lengthTicks, beat.lateTicks)]
      : pattern.lanes;
    patterns.set(id, { ...pattern, id, lanes, fillPatternId: undefined });
    return id;
  };

  // A pickup is the end of a bar like the next, and the count-in counts the beats that it lacks.
  const afterPickup = project.pickup && first.section?.songTick === 0 ? second : undefined;
  const bar = createPattern('count-in', { meter: (afterPickup ?? first).pattern.meter });
  const lackingTicks = afterPickup ? Math.max(0, bar.lengthTicks - first.endTick) : 0;
  const song = spans.flatMap((span) => {
    const beat =
      span === first && lackingTicks > 0
        ? { pattern: bar, lateTicks: lackingTicks - span.skipTicks }
        : { pattern: span.pattern, lateTicks: 0 };
    return sectionFor(project, span, fill, beat, clicking);
  });
  const countInTicks = countInBars > 0 ? countInBars * bar.lengthTicks + lackingTicks : 0;
  if (countInTicks > 0) {
    patterns.set(bar.id, { ...bar, lengthTicks: countInTicks, lanes: [clickLane(bar, countInTicks)] });
    song.unshift(createSection(bar.id));
  }
  const later = { spans: spansMovedTo(spans, countInTicks) };
  const tempos = [...temposFrom(later, countInTicks)];
  const solo = project.drums.some((drum) => drum.solo);
  return {
    scope: { kind: 'song', scatterShiftTicks: (first.section?.songTick ?? 0) - countInTicks },
    project: patched(project, {
      bpm: tempos[0]?.bpm ?? project.bpm,
      tempos,
      parts: [...(countInTicks > 0 ? [{ tick: 0, name: 'Count-in' }] : []), ...partsOf(later)],
      crashes: later.spans.flatMap(({ startTick, crashes }) => crashes.map((tick) => startTick + tick)),
      drums: [...project.drums, createDrum(CLICK_DRUM_ID, CLICK_NOTE, { name: 'Click', solo })],
      patterns: [...patterns.values()],
      song: song.map((section, index) => ({ ...section, id: `s${index + 1}` })),
      fillPatternId: undefined,
      text: undefined,
    }),
  };
}
