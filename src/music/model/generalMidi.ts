import { articulationById, GENERAL_MIDI_DRUMS, type DrumFamily } from '../maps/articulations';

export { GENERAL_MIDI_DRUMS, type DrumFamily };

export const DRUM_CHANNEL = 10;
const FIRST_KIT_KEY = 27;
const LAST_KIT_KEY = 87;

const BY_NOTE = new Map(GENERAL_MIDI_DRUMS.map((drum, rank) => [drum.note, { ...drum, rank }]));

export function drumName(note: number): string {
  return BY_NOTE.get(note)?.name ?? `Note ${note}`;
}

export function drumFamily(note: number): DrumFamily {
  return BY_NOTE.get(note)?.family ?? 'percussion';
}

/** Sorts notes into a drummer's order. */
export function drummerRank(note: number): number {
  return BY_NOTE.get(note)?.rank ?? BY_NOTE.size + note;
}

/** The kit sound for any note: the edges are hats, and other strays move by octaves until they are in the kit. */
export function kitKeyFor(note: number): number {
  if (note === 22) return 42;
  if (note === 26) return 46;
  if (note < FIRST_KIT_KEY) return kitKeyFor(note + 12 * Math.ceil((FIRST_KIT_KEY - note) / 12));
  return note > LAST_KIT_KEY ? kitKeyFor(note - 12) : note;
}

/** The General MIDI key of the kit sound that a drum plays. */
export function soundKeyOf(drum: { note: number; soundKey?: number; articulation?: string }): number {
  return kitKeyFor(drum.soundKey ?? articulationById(drum.articulation)?.gmKey ?? drum.note);
}

/** The sounds that General MIDI 2 makes exclusive: hats, whistles, guiros, cuicas, triangles, surdos, scratches. */
const EXCLUSIVE_KEYS = [
  [42, 44, 46],
  [71, 72],
  [73, 74],
  [78, 79],
  [80, 81],
  [86, 87],
  [29, 30],
];

export function defaultChokeGroup(note: number): number {
  return EXCLUSIVE_KEYS.findIndex((keys) => keys.includes(kitKeyFor(note))) + 1;
}
