import { articulationOf } from '../maps/drumArticulation';
import type { Drum, Ticks } from '../model/types';
import { asWritten } from '../notes/feel';
import { notesBetween } from '../notes/notesBetween';
import { placeOf, type Music, type Place } from './placeOf';
import { surfaceOf } from './surfaces';

/** A stroke that the music asks for, or one that was played. */
export interface Beat {
  surface: string;
  /** With swing and nudge. */
  tick: number;
  place: Place;
}

export interface WrittenHit extends Beat {
  /** A flam's grace note may be played or not, and gets no verdict. */
  grace: boolean;
}

/** What the player of `part` should strike in a window. Nobody is asked to follow Humanise. */
export function writtenHits(music: Music, part: Drum[], fromTick: Ticks, toTick: Ticks): WrittenHit[] {
  const { project, timeline, fill } = music;
  const drums = project.drums.map((drum) => ({
    ...drum,
    solo: false,
    muted: !part.includes(drum) || articulationOf(drum).chokes !== undefined,
  }));
  const written = asWritten({ ...project, drums });
  const surfaces = drums.map(surfaceOf);
  // With a key for each surface, two layered snares become the one stroke that plays them.
  const notes = notesBetween(written, timeline, fromTick, toTick, {
    fill,
    keyOf: (drum) => ({ note: surfaces.indexOf(surfaceOf(drum)), channel: 1 }),
  });
  return notes.flatMap(({ drum, tick, gridTick, grace, hit }) => {
    const place = placeOf(music, drum.id, gridTick);
    if (!place || grace) return [];
    const main = { surface: surfaceOf(drum), tick, place, grace };
    // Made afresh, since playback has no room for a grace note before its very first beat, and a player has.
    return hit.flamTicks ? [{ ...main, tick: tick - hit.flamTicks, grace: true }, main] : main;
  });
}
