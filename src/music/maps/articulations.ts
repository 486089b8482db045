/** The vocabulary of what a drum can be, whatever key a device keeps it on. */

export const DRUM_FAMILIES = ['cymbal', 'hat', 'tom', 'snare', 'kick', 'percussion'] as const;
export type DrumFamily = (typeof DRUM_FAMILIES)[number];

export const FAMILY_NAMES: Record<DrumFamily, string> = {
  cymbal: 'Cymbals',
  hat: 'Hi-hats',
  tom: 'Toms',
  snare: 'Snares',
  kick: 'Kicks',
  percussion: 'Percussion',
};

export interface Articulation {
  /** The instrument, then the way it is played: `snare`, `snare.rimshot`, `hat.half.edge`. */
  id: string;
  name: string;
  family: DrumFamily;
  /** The nearest General MIDI sound. A choke has its cymbal's key, and must never be played on it. */
  gmKey: number;
  /** What stands in where this is missing. */
  fallback?: string;
  /** Of a hat struck with a stick: 0 is pressed tight, 1 wide open. */
  openness?: number;
  /** The hat pedal decides how open it is. */
  followsPedal?: boolean;
  /** It makes no sound, but stops this instrument. */
  chokes?: string;
  /** A sampler's track, from 1. It holds whatever was loaded, so `gmKey` is only something to listen to. */
  track?: number;
}

/** A key that its map does not list. It sounds as its own note does, and no other map has a key for it. */
export const UNKNOWN = 'unknown';

type Row = [id: string, gmKey: number, name: string, fallback?: string];

/** Keys 27 to 87, in the order of a drum tab. Roland's hat edges, 26 and 22, are so common that they count too. */
// prettier-ignore
const GENERAL_MIDI: Record<DrumFamily, Row[]> = {
  cymbal: [
    ['crash1', 49, 'Crash'], ['crash2', 57, 'Crash 2', 'crash1'], ['china', 52, 'China', 'crash2'],
    ['splash', 55, 'Splash', 'crash1'], ['ride', 51, 'Ride'], ['ride2', 59, 'Ride 2', 'ride'],
    ['ride.bell', 53, 'Ride bell', 'ride'],
  ],
  hat: [
    ['hat.open', 46, 'Open hat'], ['hat.open.edge', 26, 'Open hat edge'], ['hat.closed', 42, 'Closed hat'],
    ['hat.closed.edge', 22, 'Closed hat edge'], ['hat.pedal', 44, 'Pedal hat', 'hat.closed'],
  ],
  tom: [
    ['tom1', 50, 'High tom'], ['tom2', 48, 'High-mid tom'], ['tom3', 47, 'Low-mid tom'], ['tom4', 45, 'Low tom'],
    ['tom5', 43, 'High floor tom'], ['tom6', 41, 'Low floor tom'],
  ],
  snare: [
    ['clap', 39, 'Clap'], ['snare.sidestick', 37, 'Side stick', 'snare'], ['snare', 38, 'Snare'],
    ['snare.2', 40, 'Snare 2', 'snare.rimshot'],
  ],
  kick: [['kick', 36, 'Kick'], ['kick.2', 35, 'Kick 2', 'kick']],
  percussion: [
    ['tambourine', 54, 'Tambourine'], ['cowbell', 56, 'Cowbell'], ['vibraslap', 58, 'Vibraslap'],
    ['bongo.high', 60, 'High bongo', 'conga.high'], ['bongo.low', 61, 'Low bongo', 'conga.mid'],
    ['conga.high', 62, 'Mute conga'], ['conga.mid', 63, 'Open conga', 'conga.high'], ['conga.low', 64, 'Low conga'],
    ['timbale.high', 65, 'High timbale'], ['timbale.low', 66, 'Low timbale'],
    ['agogo', 67, 'High agogo'], ['agogo.low', 68, 'Low agogo', 'agogo'],
    ['cabasa', 69, 'Cabasa', 'shaker'], ['shaker', 70, 'Maracas'],
    ['whistle.short', 71, 'Short whistle'], ['whistle.long', 72, 'Long whistle'],
    ['guiro.short', 73, 'Short guiro'], ['guiro.long', 74, 'Long guiro'], ['claves', 75, 'Claves'],
    ['woodBlock.high', 76, 'High wood block', 'claves'], ['woodBlock.low', 77, 'Low wood block', 'claves'],
    ['cuica.mute', 78, 'Mute cuica'], ['cuica.open', 79, 'Open cuica'],
    ['triangle.mute', 80, 'Mute triangle'], ['triangle.open', 81, 'Open triangle'],
    ['shaker.2', 82, 'Shaker', 'shaker'], ['jingleBell', 83, 'Jingle bell', 'tambourine'],
    ['bellTree', 84, 'Bell tree'], ['castanets', 85, 'Castanets'],
    ['surdo.mute', 86, 'Mute surdo'], ['surdo.open', 87, 'Open surdo'], ['zap', 27, 'High Q'], ['slap', 28, 'Slap'],
    ['scratch.push', 29, 'Scratch push'], ['scratch.pull', 30, 'Scratch pull'], ['sticks', 31, 'Sticks'],
    ['squareClick', 32, 'Square click'], ['metronome.click', 33, 'Metronome click', 'snare.sidestick'],
    ['metronome.bell', 34, 'Metronome bell', 'metronome.click'],
  ],
};

/** What General MIDI has no key for, apart from the zones of hats, toms and cymbals, which are worked out below. */
// prettier-ignore
const FURTHER: Partial<Record<DrumFamily, Row[]>> = {
  cymbal: [
    ['crash3', 49, 'Crash 3', 'crash1'], ['crash4', 57, 'Crash 4', 'crash2'], ['crash5', 49, 'Crash 5', 'crash1'],
    ['ride.shank', 51, 'Ride shank', 'ride'], ['ride.edge', 59, 'Ride edge', 'ride'],
    ['ride2.shank', 59, 'Ride 2 shank', 'ride2'], ['reverseCymbal', 49, 'Reverse cymbal'],
  ],
  hat: [['hat.splash', 44, 'Hat foot splash', 'hat.pedal']],
  snare: [
    ['snare.edge', 38, 'Snare edge', 'snare'], ['snare.rimshot', 40, 'Snare rimshot', 'snare'],
    ['snare.rim', 37, 'Snare rim click', 'snare.sidestick'], ['snare.flam', 38, 'Snare flam', 'snare'],
    ['snare.drag', 38, 'Snare drag', 'snare'], ['snare.roll', 38, 'Snare roll', 'snare'],
    ['snare.off', 38, 'Snare, wires off', 'snare'],
  ],
};

// prettier-ignore
const HATS: [id: string, openness: number, name: string, fallback?: string][] = [
  ['open', 1, 'Open hat'], ['threeQuarter', 0.75, 'Three-quarter-open hat', 'hat.open'],
  ['half', 0.5, 'Half-open hat', 'hat.open'], ['quarter', 0.35, 'Quarter-open hat', 'hat.half'],
  ['loose', 0.2, 'Loose hat', 'hat.closed'], ['closed', 0.1, 'Closed hat'], ['tight', 0, 'Tight hat', 'hat.closed'],
  ['variable', 0.1, 'Hat by pedal', 'hat.closed'],
];

/** A hat at least this open counts as open. */
export const LEAST_OPEN = 0.35;
const TRACK_SOUNDS = [36, 38, 42, 46, 39, 45, 48, 49, 51, 37, 56, 75];

function rowsOf(table: Partial<Record<DrumFamily, Row[]>>): Articulation[] {
  return DRUM_FAMILIES.flatMap((family) =>
    (table[family] ?? []).map(([id, gmKey, name, fallback]) => ({ id, name, family, gmKey, fallback })),
  );
}

function zoneOf(whole: Articulation, zone: string, detail: Partial<Articulation> = {}): Articulation {
  return {
    ...whole,
    id: `${whole.id}.${zone}`,
    name: `${whole.name} ${zone}`,
    fallback: whole.id,
    ...detail,
  };
}

function zonesOf(whole: Articulation): Articulation[] {
  const { id, name } = whole;
  if (/^tom\d$/.test(id)) {
    const click = { name: `${name} rim click`, gmKey: 37, fallback: 'snare.rim' };
    return [zoneOf(whole, 'rimshot'), zoneOf(whole, 'rim', click)];
  }
  if (!/^(crash\d|china|splash|ride2?)$/.test(id)) return [];
  return [
    ...(id.startsWith('ride') ? [] : [zoneOf(whole, 'bow')]),
    ...(id === 'splash' || id === 'ride'
      ? []
      : [zoneOf(whole, 'bell', { gmKey: 53, fallback: 'ride.bell' })]),
    zoneOf(whole, 'choke', { fallback: undefined, chokes: id }),
  ];
}

function hats(): Articulation[] {
  return HATS.flatMap(([level, openness, name, fallback]) => {
    const gmKey = openness >= LEAST_OPEN ? 46 : 42;
    const hat: Articulation = { id: `hat.${level}`, name, family: 'hat', gmKey, fallback, openness };
    if (level === 'variable') hat.followsPedal = true;
    return [hat, zoneOf(hat, 'edge'), ...(level === 'tight' ? [] : [zoneOf(hat, 'bell')])];
  });
}

const KEYED = rowsOf(GENERAL_MIDI);

/** In a drummer's order, with the key that General MIDI, or Roland, gives each. */
export const GENERAL_MIDI_DRUMS = KEYED.map(({ id, gmKey: note, name, family }) => ({
  id,
  note,
  name,
  family,
}));

/** Each instrument is followed by the other ways to play it. */
export const ARTICULATIONS: Articulation[] = [
  ...hats(),
  ...[...KEYED, ...rowsOf(FURTHER)]
    .filter(({ id }) => !/^hat\.(open|closed)/.test(id))
    .flatMap((whole) => [whole, ...zonesOf(whole)]),
  ...TRACK_SOUNDS.map((gmKey, index): Articulation => {
    const track = index + 1;
    return { id: `track${track}`, name: `Track ${track}`, family: 'percussion', gmKey, track };
  }),
];

const BY_ID = new Map(ARTICULATIONS.map((articulation) => [articulation.id, articulation]));

export function articulationById(id: string | undefined): Articulation | undefined {
  return id === undefined ? undefined : BY_ID.get(id);
}

/** The thing that is struck: `crash1` for `crash1.bell`, `hat` for every hat. */
export function instrumentOf({ id }: Pick<Articulation, 'id'>): string {
  return id.split('.')[0] ?? id;
}

/** The articulation, then each that may stand in for it, nearest first. */
export function fallbackChain(articulation: Articulation): Articulation[] {
  const next = articulationById(articulation.fallback);
  return next ? [articulation, ...fallbackChain(next)] : [articulation];
}
