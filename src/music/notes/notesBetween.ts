import { LIMITS } from '../model/limits';
import type { Drum, MidiKey, Project, Ticks } from '../model/types';
import { endTickOf, spansFrom, type Timeline } from '../time/timeline';
import { PEDAL_CONTROLLER, pedalReader } from './controlPoints';
import { crashDrumOf, crashStrokes } from './crash';
import { FEEL_REACH_TICKS } from './feel';
import { layersOf } from './layers';
import { fromPatternsIn } from './patternsIn';
import { HOLD_TICKS, joinLines } from './pitchedLines';
import { reachTicks, strokesNear, type Stroke } from './strokes';

/** A stroke on a key. With the drum, its `gridTick` and `part` name it across edits that move it. */
export interface Note extends MidiKey, Stroke {
  drum: Drum;
  /** At least 1. Never runs into the next note on its key, or past the end. */
  durationTicks: Ticks;
  /** The hit has a length of its own, so the built-in sound stops with the note. */
  gated: boolean;
  /** A note of a pitched drum that slides from the one before. */
  glides?: boolean;
  /** The pattern that holds the hit. A crash on the song's axis has none. */
  patternId: string | undefined;
  /** The hat pedal at that moment, from 0 (open) to 127 (closed). Undefined until it has moved. */
  pedal: number | undefined;
}

export interface NoteOptions {
  /** The Fill button is down. */
  fill?: boolean;
  /** Routing and mapping for one destination: the key that a drum goes out on, or undefined if it does not go there. */
  keyOf?: (drum: Drum, pedal?: number) => MidiKey | undefined;
}

export function audibleDrums({ drums }: Project): Drum[] {
  const anySolo = drums.some((drum) => drum.solo);
  return drums.filter((drum) => (anySolo ? drum.solo : !drum.muted));
}

const widestReach = fromPatternsIn((patterns, project) =>
  patterns.reduce(
    (widest, { lanes }) => Math.max(widest, ...lanes.map((lane) => reachTicks(project, lane))),
    project.feel ? FEEL_REACH_TICKS : 0,
  ),
);

type Struck = (stroke: Stroke, drum: Drum, patternId: string | undefined) => void;

/** Calls `struck` with every stroke that lands in the window, and perhaps some near it. */
function strike(
  project: Project,
  timeline: Timeline,
  from: Ticks,
  to: Ticks,
  fill: boolean,
  struck: Struck,
): void {
  const reach = widestReach(project, timeline);
  const { scatterShiftTicks } = timeline;
  const drums = new Map(audibleDrums(project).map((drum) => [drum.id, drum]));
  for (const span of spansFrom(timeline, from - reach)) {
    if (span.startTick >= to + reach) break;
    const crash = span.crashes.length > 0 && crashDrumOf(project);
    for (const layer of layersOf(project, span, fill)) {
      if (crash && drums.has(crash.id))
        for (const stroke of crashStrokes({ project, layer, scatterShiftTicks }))
          struck(stroke, crash, undefined);
      for (const lane of layer.pattern.lanes) {
        const drum = drums.get(lane.drumId);
        if (!drum) continue;
        for (const stroke of strokesNear({ project, layer, lane, drum, scatterShiftTicks }, from, to))
          struck(stroke, drum, layer.pattern.id);
      }
    }
  }
}

/** The notes that start in the window, in order, before clashes on a key are settled. */
function collect(project: Project, timeline: Timeline, from: Ticks, to: Ticks, options: NoteOptions): Note[] {
  const { fill = false, keyOf = (drum: Drum): MidiKey | undefined => drum } = options;
  const startTick = timeline.spans[0]?.startTick ?? 0;
  const endTick = endTickOf(timeline);
  const pedalAt = pedalReader(project, timeline, from, to, fill);
  const notes: Note[] = [];
  const add = (wantedTick: Ticks, ...[stroke, drum, patternId]: Parameters<Struck>): void => {
    const tick = Math.max(startTick, Math.min(endTick - 1, wantedTick));
    if (tick < from || tick >= to) return;
    const pedal =
      stroke.hit.controlLocks?.find(({ controller }) => controller === PEDAL_CONTROLLER)?.value ??
      pedalAt(tick);
    const key = keyOf(drum, pedal);
    if (!key) return;
    const { velocity, hit, alternate, grace, gridTick, part } = stroke;
    const durationTicks = Math.min(
      hit.lengthTicks ?? (drum.pitched ? HOLD_TICKS : drum.gateTicks),
      endTick - tick,
    );
    const gated = hit.lengthTicks !== undefined || drum.pitched !== undefined;
    const { channel } = key;
    const note = drum.pitched ? (hit.pitch ?? drum.pitched.root) : key.note;
    notes.push({
      drum,
      note,
      channel,
      tick,
      durationTicks,
      velocity,
      gated,
      gridTick,
      part,
      hit,
      alternate,
      grace,
      patternId,
      pedal,
      // Of a roll, only the first stroke glides.
      ...(drum.pitched && hit.glide && part % (LIMITS.ratchetCount.max + 1) === 0 && { glides: true }),
    });
  };

  // In a loop, the grace note that leads into the first beat belongs at the end.
  const leadsIn = ({ grace, tick }: Stroke): boolean => timeline.wraps === true && grace && tick < startTick;
  strike(project, timeline, from, to, fill, (stroke, drum, patternId) => {
    if (!leadsIn(stroke)) add(stroke.tick, stroke, drum, patternId);
  });
  if (timeline.wraps && to > endTick - widestReach(project, timeline)) {
    strike(project, timeline, startTick, startTick + 1, fill, (stroke, drum, patternId) => {
      if (leadsIn(stroke)) add(stroke.tick + endTick - startTick, stroke, drum, patternId);
    });
  }
  return notes.sort(inPlayingOrder);
}

function inPlayingOrder(a: Note, b: Note): number {
  return (
    a.tick - b.tick ||
    a.channel - b.channel ||
    a.note - b.note ||
    b.velocity - a.velocity ||
    b.durationTicks - a.durationTicks
  );
}

/**
 * The notes that start in [fromTick, toTick), in order. Audio, live MIDI and every file are made from these.
 * Splitting a window anywhere gives the same notes. A hit pushed past either end of the timeline plays at that end.
 * On one key, two notes on a tick become the louder, and a note ends where the next begins.
 */
export function notesBetween(
  project: Project,
  timeline: Timeline,
  fromTick: Ticks,
  toTick: Ticks,
  options: NoteOptions = {},
): Note[] {
  const notes: Note[] = [];
  const latestOnKey = new Map<number, Note>();
  const makeRoomFor = (note: Note): boolean => {
    const earlier = latestOnKey.get(note.channel * 128 + note.note);
    if (earlier?.tick === note.tick) return false;
    if (earlier) earlier.durationTicks = Math.min(earlier.durationTicks, note.tick - earlier.tick);
    return true;
  };

  let ringsUntil = toTick;
  const collected = collect(project, timeline, fromTick, toTick, options);
  const linesUntil = collected.reduce(
    (until, { drum, tick, durationTicks }) =>
      drum.pitched ? Math.max(until, tick + Math.max(durationTicks, HOLD_TICKS + 1)) : until,
    -Infinity,
  );
  if (linesUntil > -Infinity) {
    const later = linesUntil > toTick ? collect(project, timeline, toTick, linesUntil, options) : [];
    joinLines(collected, later, endTickOf(timeline));
  }
  for (const note of collected) {
    if (!makeRoomFor(note)) continue;
    latestOnKey.set(note.channel * 128 + note.note, note);
    ringsUntil = Math.max(ringsUntil, note.tick + note.durationTicks);
    notes.push(note);
  }
  if (ringsUntil > toTick) collect(project, timeline, toTick, ringsUntil, options).forEach(makeRoomFor);
  return notes;
}
