import type { Drum, MidiKey, Project, Ticks } from '../model/types';
import { spansFrom, endTickOf, type Timeline } from '../time/timeline';
import { reachTicks, strokesNear } from './strokes';

export interface Note extends MidiKey {
  drum: Drum;
  tick: Ticks;
  /** At least 1. Never runs into the next note on its key, or past the end. */
  durationTicks: Ticks;
  velocity: number;
  /** The hit has a length of its own, so the built-in sound stops with the note. */
  gated: boolean;
  /** With the drum, these two name the note across edits that move it. */
  gridTick: Ticks;
  part: number;
}

export interface NoteOptions {
  /** The Fill button is down. */
  fill?: boolean;
  /** A note map: the key that a drum goes out on, in place of its own. */
  keyOf?: (drum: Drum) => MidiKey;
}

export function audibleDrums({ drums }: Project): Drum[] {
  const anySolo = drums.some((drum) => drum.solo);
  return drums.filter((drum) => (anySolo ? drum.solo : !drum.muted));
}

const timelineReaches = new WeakMap<Timeline, { project: Project; reach: Ticks }>();

function widestReach(project: Project, timeline: Timeline): Ticks {
  const known = timelineReaches.get(timeline);
  if (known?.project === project) return known.reach;
  let reach = 0;
  for (const { lanes } of new Set(timeline.spans.map((span) => span.pattern))) {
    for (const lane of lanes) reach = Math.max(reach, reachTicks(project, lane));
  }
  timelineReaches.set(timeline, { project, reach });
  return reach;
}

/** The notes that start in the window, in order, before clashes on a key are settled. */
function collect(project: Project, timeline: Timeline, from: Ticks, to: Ticks, options: NoteOptions): Note[] {
  const startTick = timeline.spans[0]?.startTick ?? 0;
  const endTick = endTickOf(timeline);
  const reach = widestReach(project, timeline);
  const drums = new Map(audibleDrums(project).map((drum) => [drum.id, drum]));
  const notes: Note[] = [];
  for (const span of spansFrom(timeline, from - reach)) {
    if (span.startTick >= to + reach) break;
    for (const lane of span.pattern.lanes) {
      const drum = drums.get(lane.drumId);
      if (!drum) continue;
      const { note, channel } = options.keyOf?.(drum) ?? drum;
      for (const stroke of strokesNear(
        { project, span, lane, drum, fill: options.fill ?? false },
        from,
        to,
      )) {
        const tick = Math.max(startTick, Math.min(endTick - 1, stroke.tick));
        if (tick < from || tick >= to) continue;
        const { velocity, lengthTicks, gridTick, part } = stroke;
        const durationTicks = Math.min(lengthTicks ?? drum.gateTicks, endTick - tick);
        const gated = lengthTicks !== undefined;
        notes.push({ drum, note, channel, tick, durationTicks, velocity, gated, gridTick, part });
      }
    }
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
  for (const note of collect(project, timeline, fromTick, toTick, options)) {
    if (!makeRoomFor(note)) continue;
    latestOnKey.set(note.channel * 128 + note.note, note);
    ringsUntil = Math.max(ringsUntil, note.tick + note.durationTicks);
    notes.push(note);
  }
  if (ringsUntil > toTick) collect(project, timeline, toTick, ringsUntil, options).forEach(makeRoomFor);
  return notes;
}
