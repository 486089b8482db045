import { createDrum } from '../model/create';
import { defaultChokeGroup, GENERAL_MIDI_DRUMS, kitKeyFor } from '../model/generalMidi';
import type { Drum } from '../model/types';
import { UserError } from '../model/UserError';
import { articulationById, instrumentOf, LEAST_OPEN, UNKNOWN, type Articulation } from './articulations';

export type DrumIdentity = Pick<Drum, 'note' | 'soundKey' | 'articulation'>;

/** Roland's pedals read 90 when shut, and more when pressed hard. Others read 127, which is then shut too. */
export const PEDAL_SHUT = 90;
const CLOSED_OPENNESS = 0.1;
/** Key pressure above this grabs a cymbal. */
export const CHOKE_PRESSURE = 64;

const ID_BY_KEY = new Map(GENERAL_MIDI_DRUMS.map(({ note, id }) => [note, id]));

export function requireArticulation(id: string | undefined): Articulation {
  const articulation = articulationById(id);
  if (!articulation) throw new UserError(`There is no drum called “${id}”.`);
  return articulation;
}

/** What General MIDI has on a key. A key outside its range gets the sound that the kits give it. */
export function generalMidiArticulation(note: number): Articulation {
  return requireArticulation(ID_BY_KEY.get(note) ?? ID_BY_KEY.get(kitKeyFor(note)));
}

/** What a drum is. One that does not say is whatever General MIDI has on its sound key. */
export function articulationOf({ articulation, soundKey, note }: DrumIdentity): Articulation {
  if (articulation === undefined) return generalMidiArticulation(soundKey ?? note);
  const gmKey = kitKeyFor(soundKey ?? note);
  return articulationById(articulation) ?? { id: UNKNOWN, name: `Note ${note}`, family: 'percussion', gmKey };
}

/**
 * A new drum, on its General MIDI key unless `detail` gives another. It states its articulation only where its key
 * does not, so `createDrumFor('', 'snare')` equals `createDrum('', 38)`.
 */
export function createDrumFor(id: string, articulationId: string, detail: Partial<Drum> = {}): Drum {
  const usualKey = GENERAL_MIDI_DRUMS.find((drum) => drum.id === articulationId)?.note;
  const note = detail.note ?? usualKey ?? requireArticulation(articulationId).gmKey;
  if (note === usualKey) return createDrum(id, note, detail);
  const { name, gmKey, track } = articulationOf({ note, articulation: articulationId });
  const chokeGroup = track || articulationId === UNKNOWN ? 0 : defaultChokeGroup(gmKey);
  return createDrum(id, note, { articulation: articulationId, name, chokeGroup, ...detail });
}

/**
 * How open a hat sounds, from 0 to 1; undefined for other drums. The pedal has the whole say over a hat that follows
 * it. It only shades a plain open hat, and leaves the rest alone: an e-kit's pedal lags the keys that the kit chose.
 */
export function hatOpenness(articulation: Articulation, pedal: number | undefined): number | undefined {
  const { openness, followsPedal } = articulation;
  if (pedal === undefined || (!followsPedal && openness !== 1)) return openness;
  return Math.max(followsPedal ? CLOSED_OPENNESS : LEAST_OPEN, 1 - pedal / PEDAL_SHUT);
}

/** The drums that stop ringing when `drum` is a choke and plays, or is a cymbal and is grabbed: all its zones. */
export function drumsChokedBy(drum: DrumIdentity, drums: Drum[]): Drum[] {
  const articulation = articulationOf(drum);
  if (articulation.family !== 'cymbal') return [];
  return drums.filter((other) => {
    const struck = articulationOf(other);
    return !struck.chokes && instrumentOf(struck) === instrumentOf(articulation);
  });
}

/** A pitched kick is a bass line, and no part of what a drummer plays. */
export function isBass(drum: Drum): boolean {
  return drum.pitched !== undefined && articulationOf(drum).family === 'kick';
}
