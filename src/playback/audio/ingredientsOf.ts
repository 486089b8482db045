import { articulationById, instrumentOf, type Articulation } from '../../music/maps/articulations';
import { articulationOf, generalMidiArticulation, hatOpenness } from '../../music/maps/drumArticulation';
import { kitKeyFor, soundKeyOf } from '../../music/model/generalMidi';
import type { Drum } from '../../music/model/types';

/** One of a kit's General MIDI sounds, and what is done to it. */
export interface Ingredient {
  key: number;
  gainDb?: number;
  semitones?: number;
  delaySeconds?: number;
  /** It dies away with this time constant, as if held. */
  dampSeconds?: number;
  reversed?: boolean;
}

type Treatment = Partial<Ingredient>;

const KEYS = { sideStick: 37, snare: 38, closedHat: 42, pedalHat: 44, openHat: 46, highTom: 50 };
/** Up to here the two cymbals of a hat touch, and it is the closed recording that plays. */
export const SHUT_OPENNESS = 0.15;
const WIDE_OPENNESS = 0.95;

const graceAt = (delaySeconds: number): Treatment => ({ gainDb: -13, delaySeconds, dampSeconds: 0.05 });

const BY_ID: Record<string, Treatment[]> = {
  'snare.edge': [{ semitones: 0.7, gainDb: -3 }],
  'snare.rimshot': [
    { key: KEYS.snare, semitones: 0.5 },
    { key: KEYS.sideStick, gainDb: -3 },
  ],
  'snare.rim': [{ semitones: 4, gainDb: -2, dampSeconds: 0.03 }],
  'snare.flam': [graceAt(0), { delaySeconds: 0.024 }],
  'snare.drag': [graceAt(0), graceAt(0.03), { delaySeconds: 0.065 }],
  'snare.roll': Array.from({ length: 12 }, (_, index) => ({
    gainDb: -8 - 2 * (index % 3),
    delaySeconds: 0.036 * index,
    dampSeconds: 0.08,
  })),
  'snare.off': [
    { key: KEYS.highTom, semitones: 4, dampSeconds: 0.09 },
    { key: KEYS.sideStick, gainDb: -9 },
  ],
  'hat.splash': [{ key: KEYS.pedalHat }, { key: KEYS.openHat, gainDb: -5, semitones: -1 }],
  'ride.shank': [{ semitones: -1, gainDb: 3 }],
  'ride2.shank': [{ semitones: -1, gainDb: 3 }],
  'ride.edge': [{ semitones: -1 }, { key: 57, gainDb: -7, semitones: -3 }],
  reverseCymbal: [{ reversed: true }],
};

const BY_ZONE: Record<string, Treatment[]> = {
  edge: [{ semitones: -1, gainDb: 1 }],
  bow: [{ gainDb: -8 }, { key: 51, gainDb: -3, semitones: 2 }],
  rimshot: [{}, { key: KEYS.sideStick, gainDb: -3 }],
  rim: [{ gainDb: -2, dampSeconds: 0.03 }],
};

/** Sets cymbals and rims apart that share one General MIDI sound. */
const SEMITONES: Record<string, Record<string, number>> = {
  whole: { crash3: 2, crash4: -2, crash5: -3 },
  bell: { crash1: 3, crash2: 2, crash3: 5, crash4: 1, crash5: 4, china: -3, ride2: -1, hat: 3 },
  rim: { tom1: 3, tom2: 2, tom3: 1, tom4: -1, tom5: -2, tom6: -3 },
};

function hatAt(openness: number): Ingredient {
  if (openness <= SHUT_OPENNESS)
    return { key: KEYS.closedHat, dampSeconds: openness === 0 ? 0.02 : undefined };
  return {
    key: KEYS.openHat,
    dampSeconds: openness < WIDE_OPENNESS ? 0.03 + 0.6 * openness ** 2.2 : undefined,
  };
}

/** What a drum sounds as: itself, unless it was given another sound. */
export function heardArticulationOf(drum: Drum): Articulation {
  const articulation = articulationOf(drum);
  const key = soundKeyOf(drum);
  const isKnown = articulationById(articulation.id) !== undefined;
  return articulation.chokes || (isKnown && kitKeyFor(articulation.gmKey) === key)
    ? articulation
    : generalMidiArticulation(key);
}

/** How any kit makes an articulation out of its General MIDI sounds. A choke has no sound of its own. */
export function ingredientsOf(articulation: Articulation, pedal?: number): Ingredient[] {
  if (articulation.chokes) return [];
  const openness = hatOpenness(articulation, pedal);
  const plain = openness === undefined ? { key: kitKeyFor(articulation.gmKey) } : hatAt(openness);
  const zone = articulation.id.slice(articulation.id.lastIndexOf('.') + 1);
  const semitones = (SEMITONES[zone] ?? SEMITONES.whole)?.[instrumentOf(articulation)];
  return (BY_ID[articulation.id] ?? BY_ZONE[zone] ?? [{}]).map((treatment) => ({
    ...plain,
    semitones,
    ...treatment,
  }));
}
