// A pitched drum plays one line, as a bass does: each note ends where the next begins.
import type { Drum, Hit, Ticks } from '../model/types';
import { PPQ } from '../time/meter';

/** How long a note with no length of its own is held, and how far back a glide reaches. */
export const HOLD_TICKS = 4 * PPQ;
/** A synth glides when one note starts before the last has ended. */
const GLIDE_OVERLAP_TICKS = 30;

/** What a line needs to know of a note. */
interface LineNote {
  drum: Drum;
  hit: Hit;
  note: number;
  tick: Ticks;
  durationTicks: Ticks;
  glides?: boolean;
}

/** How long a note sounds, when the next of its drum comes `gapTicks` later. It is held into a glide. */
export function heldTicks({ lengthTicks = HOLD_TICKS }: Hit, gapTicks: Ticks, nextGlides: boolean): Ticks {
  return nextGlides && gapTicks <= HOLD_TICKS ? gapTicks : Math.min(lengthTicks, gapTicks);
}

/** Sets the length of each of `notes` by the next note of its drum, among them or among those that come `later`. */
export function joinLines(notes: LineNote[], later: LineNote[], endTick: Ticks): void {
  const following = new Map<string, LineNote[]>();
  for (const note of [...notes, ...later].reverse()) {
    if (!note.drum.pitched) continue;
    const [latest, beforeThat] = following.get(note.drum.id) ?? [];
    // The notes of a chord are all ended by what follows it.
    const next = latest?.tick === note.tick ? beforeThat : latest;
    following.set(note.drum.id, next ? [note, next] : [note]);
    if (!next) continue;
    const gapTicks = next.tick - note.tick;
    const held = heldTicks(note.hit, gapTicks, next.glides === true);
    const overlaps = next.glides && held === gapTicks && next.note !== note.note;
    note.durationTicks = Math.min(held + (overlaps ? GLIDE_OVERLAP_TICKS : 0), endTick - note.tick);
  }
}
