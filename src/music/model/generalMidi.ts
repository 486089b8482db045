export const DRUM_CHANNEL = 10;
const FIRST_KIT_KEY = 27;
const LAST_KIT_KEY = 87;

export type DrumFamily = 'kick' | 'snare' | 'hat' | 'tom' | 'cymbal' | 'percussion';

/** In the order of a drum tab: cymbals at the top, the kick at the foot of the kit, then percussion. */
const KIT_ORDER: [DrumFamily, Record<string, number>][] = [
  ['cymbal', { Crash: 49, 'Crash 2': 57, China: 52, Splash: 55, Ride: 51, 'Ride 2': 59, 'Ride bell': 53 }],
  ['hat', { 'Open hat': 46, 'Open hat edge': 26, 'Closed hat': 42, 'Closed hat edge': 22, 'Pedal hat': 44 }],
  ['tom', { 'High tom': 50, 'High-mid tom': 48, 'Low-mid tom': 47, 'Low tom': 45 }],
  ['tom', { 'High floor tom': 43, 'Low floor tom': 41 }],
  ['snare', { Clap: 39, 'Side stick': 37, Snare: 38, 'Snare 2': 40 }],
  ['kick', { Kick: 36, 'Kick 2': 35 }],
  ['percussion', { Tambourine: 54, Cowbell: 56, Vibraslap: 58, 'High bongo': 60, 'Low bongo': 61 }],
  [
    'percussion',
    { 'Mute conga': 62, 'Open conga': 63, 'Low conga': 64, 'High timbale': 65, 'Low timbale': 66 },
  ],
  ['percussion', { 'High agogo': 67, 'Low agogo': 68, Cabasa: 69, Maracas: 70, 'Short whistle': 71 }],
  [
    'percussion',
    { 'Long whistle': 72, 'Short guiro': 73, 'Long guiro': 74, Claves: 75, 'High wood block': 76 },
  ],
  ['percussion', { 'Low wood block': 77, 'Mute cuica': 78, 'Open cuica': 79, 'Mute triangle': 80 }],
  ['percussion', { 'Open triangle': 81, Shaker: 82, 'Jingle bell': 83, 'Bell tree': 84, Castanets: 85 }],
  ['percussion', { 'Mute surdo': 86, 'Open surdo': 87, 'High Q': 27, Slap: 28, 'Scratch push': 29 }],
  ['percussion', { 'Scratch pull': 30, Sticks: 31, 'Square click': 32, 'Metronome click': 33 }],
  ['percussion', { 'Metronome bell': 34 }],
];

export interface GeneralMidiDrum {
  note: number;
  name: string;
  family: DrumFamily;
}

/** Keys 27 to 87 and Roland's two hi-hat edges, in a drummer's order. */
export const GENERAL_MIDI_DRUMS: GeneralMidiDrum[] = KIT_ORDER.flatMap(([family, notes]) =>
  Object.entries(notes).map(([name, note]) => ({ note, name, family })),
);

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

export function soundKeyOf(drum: { note: number; soundKey?: number }): number {
  return kitKeyFor(drum.soundKey ?? drum.note);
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
