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
import { layersOf } from '../notes/layers';
import { fraction } from '../time/fraction';
import { barTicks, beatStarts, PPQ, unitTicks } from '../time/meter';
import { timelineOf, type Scope, type Span } from '../time/timeline';
import { extentOf } from './split';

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
  const { spans } = timelineOf(project, scope);
  const [first] = spans;
  if (!first || (countInBars === 0 && !click)) return { project, scope };

  const patterns = new Map<string, Pattern>();
  /** The id of `pattern` with a click that keeps `beat`'s time. Its name must not turn into a marker. */
  const clicking = (pattern: Pattern, beat: Pattern, lateTicks: Ticks): string => {
    const id = `${pattern.id} ${beat.id} ${lateTicks % beat.lengthTicks}`;
    if (!patterns.has(id)) {
      const lanes = click
        ? [...pattern.lanes, clickLane(beat, pattern.lengthTicks, lateTicks)]
        : pattern.lanes;
      patterns.set(id, { ...pattern, id, name: `Pattern ${patterns.size + 1}`, lanes });
    }
    return id;
  };
  const sectionsOf = (span: Span): Section[] => {
    const { section } = span;
    const [own, ending] = layersOf(project, span, fill);
    if (!own) return [];
    const lateTicks = (originTick: Ticks): Ticks => originTick - (span.startTick - span.skipTicks);
    const range = { fromTick: span.startTick - own.originTick, toTick: span.endTick - own.originTick };
    // Where the scope cuts a fill short, its pattern is cut to end there.
    const endingPattern = ending && {
      ...ending.pattern,
      id: `${ending.pattern.id}:${ending.toTick - ending.originTick}`,
      lengthTicks: ending.toTick - ending.originTick,
    };
    const opensOnMark = span.tempoMarks[0]?.tick === 0;
    const played = patched(createSection(clicking(own.pattern, span.pattern, lateTicks(own.originTick))), {
      ...extentOf(project, own.pattern, range),
      name: span.name,
      luck: section?.luck,
      crash: span.skipTicks === section?.skipTicks ? section.crash : undefined,
      fill: own.fillFromTick < own.toTick || undefined,
      fillIn: ending &&
        endingPattern && {
          patternId: clicking(endingPattern, span.pattern, lateTicks(ending.originTick)),
          lengthTicks: ending.toTick - ending.fromTick,
        },
      tempoMarks: opensOnMark ? span.tempoMarks : [{ tick: 0, bpm: span.bpm }, ...span.tempoMarks],
    });
    return [played];
  };
  const song = spans.flatMap(sectionsOf);
  const bpm = song[0]?.tempoMarks[0]?.bpm ?? project.bpm;

  if (countInBars > 0) {
    // The click also counts the beats that a pickup's bar lacks.
    const isPickup = project.pickup === true && first.section?.songTick === 0 && spans.length > 1;
    const bar = createPattern('count-in', { meter: (spans[isPickup ? 1 : 0] ?? first).pattern.meter });
    const pickupTicks = isPickup && first.endTick < bar.lengthTicks ? first.endTick : 0;
    const lengthTicks = countInBars * bar.lengthTicks + (pickupTicks && bar.lengthTicks - pickupTicks);
    patterns.set(bar.id, { ...bar, lengthTicks, lanes: [clickLane(bar, lengthTicks)] });
    song.unshift(createSection(bar.id, { name: 'Count-in' }));
  }
  const solo = project.drums.some((drum) => drum.solo);
  return {
    scope: { kind: 'song' },
    project: patched(project, {
      bpm,
      drums: [...project.drums, createDrum(CLICK_DRUM_ID, CLICK_NOTE, { name: 'Click', solo })],
      patterns: [...patterns.values()],
      song: song.map((section, index) => ({ ...section, id: `s${index + 1}` })),
      fillPatternId: undefined,
      text: undefined,
    }),
  };
}
