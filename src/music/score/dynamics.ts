import { articulationOf } from '../maps/drumArticulation';
import type { Drum } from '../model/types';
import type { Note } from '../notes/notesBetween';
import type { Head } from './Score';

const SNARE_KEYS = [38, 40];
const LEAST_ACCENT = 115;
const MOST_SNARE_GHOST = 55;
/** Cymbals and kicks are often soft without being ghosts. */
const MOST_OTHER_GHOST = 45;
/** A mark on nearly every one of many notes says nothing. */
const USUAL = { share: 0.85, leastNotes: 16 };

function markOf({ drum, velocity, hit }: Note, isPlayed: boolean): Head['mark'] {
  const { family, gmKey } = articulationOf(drum);
  const isSnare = SNARE_KEYS.includes(gmKey);
  // A drummer's cymbals and kicks vary from stroke to stroke, and nobody writes that down.
  if (isPlayed && !isSnare && family !== 'tom') return undefined;
  const level = hit.ratchet ? hit.velocity : velocity;
  if (level >= LEAST_ACCENT) return 'accent';
  return level <= (isSnare ? MOST_SNARE_GHOST : MOST_OTHER_GHOST) ? 'ghost' : undefined;
}

/** For each note, whether it stands out as an accent or a ghost. */
export function marksOf(notes: Note[], isPlayed: (note: Note) => boolean): Head['mark'][] {
  const marks = notes.map((note) => markOf(note, isPlayed(note)));
  const counts = new Map<Drum, { all: number; accent: number; ghost: number }>();
  for (const [index, { drum }] of notes.entries()) {
    const count = counts.get(drum) ?? { all: 0, accent: 0, ghost: 0 };
    const mark = marks[index];
    count.all++;
    if (mark) count[mark]++;
    counts.set(drum, count);
  }
  return notes.map(({ drum }, index) => {
    const [mark, count] = [marks[index], counts.get(drum)];
    return mark && count && count.all >= USUAL.leastNotes && count[mark] > USUAL.share * count.all
      ? undefined
      : mark;
  });
}
