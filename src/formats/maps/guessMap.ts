import { articulationById, instrumentOf, type Articulation } from '../../music/maps/articulations';
import { TABLE_MAPS } from '../../music/maps/builtInMaps';
import { generalMidiArticulation, PEDAL_SHUT } from '../../music/maps/drumArticulation';
import type { TableMap } from '../../music/maps/DrumMap';
import { articulationOnKey } from '../../music/maps/keyIn';
import { DRUM_CHANNEL, GENERAL_MIDI_DRUMS } from '../../music/model/generalMidi';

/** What a file shows of the map that it was written for. */
export interface Clues {
  hitsByKey: Map<number, number>;
  /** Its own name, its tracks' and its texts. */
  names: string[];
  /** The most that its hat pedal reads, if it has one. */
  highestPedal: number | undefined;
  /** It resets a GM, GS or XG module. */
  isForModule: boolean;
}

export type Guess =
  | { verdict: 'generalMidi' }
  | { verdict: 'sure'; map: TableMap; by: 'keys' | 'names' }
  /** The keys are plainly not General MIDI's, or make poor sense as such. */
  | { verdict: 'doubt'; map: TableMap | undefined; strayKeys: number[] };

const MAKERS: [pattern: RegExp, ids: string[]][] = [
  [/\bez ?(drummer|d) ?3/, ['ezdrummer3']],
  [/\bez ?drummer|\bez[dx]\b|\bezd ?2/, ['ezdrummer2', 'ezdrummer3']],
  [/superior ?(drummer|3)|\bsd3\b|\bsdx\b/, ['superior3']],
  [/toontrack/, ['ezdrummer2', 'ezdrummer3', 'superior3']],
  [/addictive ?drums|\bad2\b|\bxln\b/, ['addictive2']],
  [/\bssd ?5?\b|slate drums|steven slate/, ['ssd5']],
  [/\bggd\b|get ?good/, ['ggd-architects']],
  [/\bbfd ?\d?\b/, ['bfd3']],
  [/\bmt ?power/, ['mt-power2']],
  [/drum kit designer|logic (pro )?drummer/, ['logic-dkd']],
  [/\bv drums|\bvdrums|\btd ?\d\d?\b/, ['roland-td']],
  [/alesis|\bnitro (mesh|kit|max)/, ['alesis-nitro']],
  [/dtxplorer/, ['yamaha-dtxplorer']],
  [/\bdtx/, ['yamaha-dtx502']],
  [/\btr ?8s\b/, ['tr-8s']],
  [/\btr ?6s\b/, ['tr-6s']],
  [/\btr 08\b/, ['tr-08']],
  [/volca beats/, ['volca-beats']],
  [/drum ?brute(?! impact)/, ['drumbrute']],
  [/\brd ?8\b/, ['rd-8']],
  [/digitakt/, ['digitakt']],
  [/\brytm\b/, ['analog-rytm']],
];

const GENERAL_MIDI_KEYS = new Set(GENERAL_MIDI_DRUMS.map(({ note }) => note));
const FIRST_KIT_KEY = 35;
/** Crashes in Addictive Drums; rarely struck percussion, or nothing, in General MIDI. */
const ADDICTIVE_CRASHES = [77, 79, 81, 89, 91, 93];
/** General MIDI's crash, ride, china and bell, on which a drummer may well keep time in place of the hat. */
const TIMEKEEPING_CYMBALS = [49, 51, 52, 53];
const ROLAND_TOM_RIM = 58;
/** How much better, in log-likelihood a hit, another reading must be to be named, and to be preferred to the next. */
const TELLING_LEAD = 0.4;
const CLEAR_LEAD = 0.15;

export type Reader = (note: number) => Articulation | undefined;

/** Roughly what share of a drummer's strokes falls on such a drum. These are estimates, and only their order matters. */
function usualShare(drum: Articulation | undefined): number {
  if (!drum) return 0.0005;
  if (drum.chokes) return 0.002;
  if (drum.id === 'kick' || drum.id === 'snare') return 0.2;
  if (drum.family === 'hat') return drum.gmKey === 42 ? 0.15 : 0.04;
  if (drum.id === 'ride' || drum.id === 'kick.2') return 0.08;
  if (/^(tom\d|crash\d|snare\.(2|rimshot|sidestick))$/.test(drum.id)) return 0.03;
  return 0.01;
}

export function readerOf(map: TableMap): Reader {
  return (note) => articulationById(articulationOnKey(map, { note, channel: DRUM_CHANNEL }));
}

export const readGeneralMidi: Reader = (note) =>
  GENERAL_MIDI_KEYS.has(note) ? generalMidiArticulation(note) : undefined;

/** The maps of the first maker or product that these names mention. */
export function mapIdsNamed(names: string[]): string[] {
  const words = names
    .join(' | ')
    .toLowerCase()
    .replace(/[^a-z\d|]+/g, ' ');
  return MAKERS.find(([pattern]) => pattern.test(words))?.[1] ?? [];
}

/** Guesses only what the clues give away. An ordinary General MIDI file must never be taken for anything else. */
export function guessMap({ hitsByKey, names, highestPedal, isForModule }: Clues): Guess {
  const keys = [...hitsByKey.keys()].sort((a, b) => a - b);
  const hits = [...hitsByKey.values()].reduce((sum, count) => sum + count, 0);
  const mean = (value: (note: number) => number | boolean): number =>
    keys.reduce((sum, note) => sum + Number(value(note)) * (hitsByKey.get(note) ?? 0), 0) / hits;
  const sense = (read: Reader): number => mean((note) => Math.log(usualShare(read(note))));
  const lead = (map: TableMap): number => sense(readerOf(map)) - sense(readGeneralMidi);
  const covers = (map: TableMap, share: number): boolean =>
    mean((note) => Object.values(map.keys).some((listed) => listed?.includes(note))) >= share;
  const has = (read: Reader, instrument: RegExp): boolean =>
    keys.some((note) => instrument.test(instrumentOf(read(note) ?? { id: '' })));
  const best = (maps: TableMap[]): TableMap[] =>
    maps.toSorted((a, b) => Math.round(50 * lead(b)) - Math.round(50 * lead(a)));
  const withIds = (ids: string[]): TableMap[] => TABLE_MAPS.filter(({ id }) => ids.includes(id));

  const [named] = best(withIds(mapIdsNamed(names)).filter((map) => covers(map, 0.9)));
  if (named && lead(named) > -CLEAR_LEAD) return { verdict: 'sure', map: named, by: 'names' };

  const [roland] = withIds(['roland-td']);
  const hasRolandSigns =
    keys.includes(22) ||
    keys.includes(26) ||
    highestPedal === PEDAL_SHUT ||
    (highestPedal !== undefined && keys.includes(ROLAND_TOM_RIM));
  const onRoland = (note: number): boolean => (note >= 36 ? note < 60 : note === 22 || note === 26);
  if (roland && !isForModule && hasRolandSigns && keys.every(onRoland) && covers(roland, 0.98))
    return { verdict: 'sure', map: roland, by: 'keys' };

  // XG kits go down to key 13, and keep brushes and spare snares and kicks below General MIDI's first.
  const strayKeys = keys.filter(
    (note) => !GENERAL_MIDI_KEYS.has(note) && !(isForModule && note >= 13 && note < 27),
  );
  const isLow = mean((note) => note < FIRST_KIT_KEY && note !== 22) > 0.25 && !has(readGeneralMidi, /kick/);
  const isForeign = mean((note) => strayKeys.includes(note)) > 0.01 || (isLow && !isForModule);
  const [first, ...others] = best(
    TABLE_MAPS.filter((map) => map.kind !== 'machine' && covers(map, 0.95)).filter(
      (map) => has(readerOf(map), /kick|snare/) && has(readerOf(map), /hat|ride|crash/) && lead(map) > 0,
    ),
  );
  const disagrees = (a: TableMap, b: TableMap): boolean =>
    mean((note) => readerOf(a)(note)?.family !== readerOf(b)(note)?.family) > 0.1;
  const isClear =
    first && !others.some((other) => lead(first) - lead(other) < CLEAR_LEAD && disagrees(first, other));
  const lacksHats =
    mean((note) => note === 44 || note === 46 || note === 22) === 0 && mean((note) => note === 42) < 0.2;
  const isTelling =
    first && !isForModule && lacksHats && lead(first) > TELLING_LEAD && has(readerOf(first), /kick/);
  const hasAddictiveCrash =
    first?.id === 'addictive2' && keys.some((note) => ADDICTIVE_CRASHES.includes(note));
  // An XG file need not say that it is one, and its low keys fit Toontrack's by chance.
  const mayBeXg = !isLow && keys.filter((note) => note >= 27 && note <= FIRST_KIT_KEY).length > 2;
  if (first && isClear && !isForModule && !mayBeXg && (isForeign || (isTelling && hasAddictiveCrash)))
    return { verdict: 'sure', map: first, by: 'keys' };
  const keepsOddTime =
    isTelling &&
    mean((note) => !TIMEKEEPING_CYMBALS.includes(note) && readerOf(first)(note)?.gmKey === 42) > 0.15;
  return isForeign || keepsOddTime ? { verdict: 'doubt', map: first, strayKeys } : { verdict: 'generalMidi' };
}
