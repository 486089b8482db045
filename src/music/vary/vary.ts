// A beat's backbone is its kicks and full snare strokes on the beats. Only a fill touches it, and only at the end.
import type { Edit } from '../edit/change';
import { Beat } from './Beat';
import { writeFill } from './fill';
import {
  addGhosts,
  addPickup,
  divideTime,
  doubleGhosts,
  dropGhosts,
  dropPickup,
  moveOpenHat,
  thinTime,
  type Line,
} from './lines';

/** A variation can come out as the beat that it started from, and is then rolled again. */
const TRIES = 8;

/** Follows one line that still has somewhere to go. The first in the list is the likeliest, and `lastResorts` wait for the rest to run out. */
function alongOneOf(lines: Line[], patternId: string, seed: number, lastResorts: Line[] = []): Edit {
  return (project) => {
    const beat = new Beat(project, patternId, seed);
    const order = beat.roll() < 0.4 ? lines : beat.shuffled(lines);
    for (const line of [...order, ...lastResorts]) if (beat.project === project) line(beat);
    return beat.project;
  };
}

export function simpler(patternId: string, seed: number): Edit {
  return alongOneOf([dropGhosts, dropPickup, thinTime], patternId, seed);
}

export function busier(patternId: string, seed: number): Edit {
  return alongOneOf([addGhosts, addPickup, divideTime], patternId, seed, [doubleGhosts]);
}

function placesOf(beat: Beat): string {
  return beat
    .strokes('kick', 'snare', 'time', 'open', 'tom')
    .map(({ drum, tick }) => `${drum.id} ${tick}`)
    .join();
}

/** About as busy, with its ghost notes, pickups and open hat elsewhere. */
export function anotherVariation(patternId: string, seed: number): Edit {
  return (project) => {
    for (let attempt = 0; attempt < TRIES; attempt++) {
      const beat = new Beat(project, patternId, seed * TRIES + attempt);
      const before = placesOf(beat);
      for (const line of [dropGhosts, dropPickup, addPickup]) line(beat);
      for (const line of [addGhosts, moveOpenHat]) if (beat.roll() < 0.7) line(beat);
      if (placesOf(beat) !== before) return beat.project;
    }
    return project;
  };
}

export function anotherFill(patternId: string, seed: number): Edit {
  return (project) => {
    const beat = new Beat(project, patternId, seed);
    writeFill(beat);
    return beat.project;
  };
}
