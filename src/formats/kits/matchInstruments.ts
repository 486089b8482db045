import { articulationByName } from '../../music/maps/articulationByName';
import {
  articulationById,
  ARTICULATIONS,
  GENERAL_MIDI_DRUMS,
  type Articulation,
} from '../../music/maps/articulations';
import type { DraftInstrument } from './KitDraft';
import { wordsOf } from './sampleNames';

type Described = Pick<DraftInstrument, 'name' | 'type' | 'stem' | 'folder' | 'key' | 'openness'>;

/** Words of kit makers, in the words that note names use. */
const REWORDINGS: [RegExp, string][] = [
  [/\bsemiopen\b/, 'semi open'],
  [/\b(hihat|hh|hat)(open|closed?|pedal)\b/, 'hat $2'],
  [/\b(open|closed|pedal)(hihat|hh|hat)\b/, '$1 hat'],
  [/\btom(hi|mid|lo)\w*/, 'tom $1'],
  [/\btom (hi|high) \d/, 'tom hi'],
  [/\bpd\b/, 'pedal'],
  [/\bkdrum( [lr]\b)?/, 'kick'],
  [/\bcrash ride\b(?! (bell|bow))/, 'crash 2'],
  [/\bzap\b.*/, 'high q'],
  [/^stick$/, 'side stick'],
  [/\btom\b(.*) clicks\b/, 'tom$1 rim click'],
  [/\bcup cymbal\b/, 'ride bell'],
  [/^(?!cow |jingle |sleigh )(\p{L}+ )?bell$/u, '$1 ride bell'],
  [/\bcajon.* (bass|thump|cent(er|re))\b/, 'kick'],
  [/\bcajon.* (slap|edge)\b/, 'snare'],
  [/\bdjembe.* bass\b/, 'low conga'],
  [/\bdjembe\b/, 'conga'],
];

/** Where the second and third of one name go. */
const SIBLINGS = [
  ['kick', 'kick.2'],
  ['snare', 'snare.2'],
  ['crash1', 'crash2', 'crash3', 'crash4', 'crash5'],
  ['ride', 'ride2'],
  ['ride.bell', 'ride2.bell'],
  ['tom1', 'tom2'],
  ['tom3', 'tom4'],
  ['tom5', 'tom6'],
  ['conga.mid', 'conga.low'],
];

/** The rows for so many toms, highest first. */
const TOM_ROWS = [[], [], [1, 5], [1, 3, 5], [1, 3, 4, 5], [1, 2, 3, 5, 6], [1, 2, 3, 4, 5, 6]];
const TOM_INCHES = /\b(8|1[02-68])\b/;
const CYMBAL_MAKER = /paiste|zildjian|sabian|meinl/i;
/** The keys of the kick, the snare and the hat are no higher. */
const LAST_BASIC_KEY = 46;

export function articulationInName(name = ''): Articulation | undefined {
  // A maker in brackets, or a key or a count in front, would be read as the drum's number.
  const bare = name.replace(/\(.*?\)/g, ' ').replace(/^([a-g]#?\d\s+-|\d+)/i, ' ');
  const words = wordsOf(bare).join(' ').toLowerCase();
  const found = articulationByName(REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), words));
  return found?.track ? undefined : found;
}

/** The two hats that are nearest to being this open. */
function hatsNear(openness: number): string[] {
  const apart = (hat: Articulation): number => Math.abs((hat.openness ?? Infinity) - openness);
  return ARTICULATIONS.filter(({ id, followsPedal }) => !followsPedal && /^hat\.\w+$/.test(id))
    .sort((a, b) => apart(a) - apart(b))
    .slice(0, 2)
    .map(({ id }) => id);
}

const keyedAs = ({ key }: Described): Articulation | undefined =>
  articulationById(GENERAL_MIDI_DRUMS.find(({ note }) => note === key)?.id);

const namedAs = ({ type, name, stem }: Described): Articulation | undefined =>
  articulationInName(type) ?? articulationInName(name) ?? articulationInName(stem);

/** Both are toms, say, or both bongos. Kits put crashes, splashes and chinas on each other's keys. */
function areAlike(a: Articulation, b: Articulation): boolean {
  const kindOf = ({ id }: Articulation): string => id.replace(/[.\d].*/, '');
  return kindOf(a) === kindOf(b) || [a, b].every((one) => one.family === 'cymbal' && kindOf(one) !== 'ride');
}

/** Not if its names mostly disagree with its keys, or if nothing speaks for a long run of high keys. */
function keepsToGeneralMidi(instruments: Described[]): boolean {
  const votes = instruments.flatMap((instrument) => {
    const [named, keyed] = [namedAs(instrument), keyedAs(instrument)];
    return named && keyed ? areAlike(named, keyed) : [];
  });
  const agreeing = votes.filter(Boolean).length;
  const keys = instruments.flatMap(({ key }) => key ?? []);
  if (agreeing === 0 && keys.length > 4 && Math.min(...keys) > LAST_BASIC_KEY) return false;
  return votes.length - agreeing <= Math.max(1, agreeing);
}

/** A name counts for more than a key, and a key for more than initials or a folder. */
function likeliestOf(instrument: Described, keyed: Articulation | undefined): Articulation | undefined {
  const { type = '', name, folder } = instrument;
  const named = namedAs(instrument);
  const isInitials = !/\p{L}{3}/u.test(`${type} ${name.replace(/\(.*/, '')}`);
  if (named && keyed && isInitials && keyed.family !== 'percussion' && !areAlike(named, keyed)) return keyed;
  const cymbal = CYMBAL_MAKER.test(name) && keyed?.family !== 'cymbal' && keyed?.family !== 'hat';
  return named ?? (cymbal ? articulationById('crash1') : keyed) ?? articulationInName(folder);
}

/** What it may be, likeliest first. */
function candidatesOf(instrument: Described, keyed: Articulation | undefined): string[] {
  const likeliest = likeliestOf(instrument, keyed);
  // A choke's recording is of a cymbal being stopped, and ours stop the cymbal itself.
  if (!likeliest || likeliest.chokes) return [];
  if (instrument.openness !== undefined && likeliest.openness !== undefined)
    return hatsNear(instrument.openness);
  const isMisplaced = /\bhi(gh)?\b/i.test(instrument.name) && /^tom[56]$/.test(keyed?.id ?? '');
  const agreeing = keyed && areAlike(keyed, likeliest) && !isMisplaced ? [keyed.id] : [];
  const siblings = SIBLINGS.find((ids) => ids.includes(likeliest.id)) ?? [];
  const later = siblings.slice(siblings.indexOf(likeliest.id) + 1);
  // Every kit numbers its drums in its own way, so there the key knows better.
  const first = agreeing.filter((id) => /^tom\d$/.test(likeliest.id) || siblings.includes(id));
  return [...first, likeliest.id, ...agreeing, ...later];
}

/** Toms go by their sizes where the names give those. Toms that are all on low keys are spread over the rows. */
function withTomsInOrder(matches: Record<string, number>, instruments: Described[]): Record<string, number> {
  const isTom = (id = ''): boolean => /^tom\d$/.test(id);
  const sized = instruments
    .flatMap((instrument, index) => {
      const [inches] = TOM_INCHES.exec(instrument.name) ?? [];
      const isHead = isTom(namedAs(instrument)?.id) && !/edge/i.test(instrument.name);
      return inches && isHead ? [{ index, inches: Number(inches) }] : [];
    })
    .sort((a, b) => a.inches - b.inches);
  const bySize = sized.length > 1 && new Set(sized.map(({ inches }) => inches)).size === sized.length;
  const rows = Object.entries(matches).sort(([a], [b]) => a.localeCompare(b));
  const toms = bySize
    ? sized.map(({ index }) => index)
    : rows.flatMap(([id, index]) => (isTom(id) ? index : []));
  const places = TOM_ROWS[toms.length] ?? [];
  if (places.length === 0 || (!bySize && 'tom1' in matches)) return matches;
  return Object.fromEntries([
    ...rows.filter(([id]) => !isTom(id)),
    ...toms.map((index, place) => [`tom${places[place]}`, index] as const),
  ]);
}

/** For each articulation that one of them fits, the index of that instrument. */
export function matchInstruments(instruments: Described[]): Record<string, number> {
  const matches: Record<string, number> = {};
  const byKeys = keepsToGeneralMidi(instruments);
  const firstChoices = new Set(instruments.map((instrument) => namedAs(instrument)?.id));
  // One that only its key speaks for gives way to one that is named for that drum.
  const isOutranked = (instrument: Described): boolean =>
    !namedAs(instrument) && firstChoices.has(keyedAs(instrument)?.id);
  const all = instruments.map((instrument, index) => {
    const keyed = byKeys ? keyedAs(instrument) : undefined;
    const ids = candidatesOf(instrument, keyed);
    return {
      index,
      keyed,
      ids,
      isSure: keyed !== undefined && keyed.id === ids[0] && !isOutranked(instrument),
    };
  });
  let waiting = all.toSorted((a, b) => Number(b.isSure) - Number(a.isSure));
  // Each gets its first choice before any gets its second.
  for (let choice = 0; waiting.length > 0; choice++) {
    waiting = waiting.filter(({ index, ids }) => {
      const id = ids[choice];
      return id !== undefined && (matches[id] ??= index) !== index;
    });
  }
  // A half-open hat on key 46 is the open hat of a kit that has no other, and a rimshot on 37 its side stick.
  for (const { index, keyed, ids } of all)
    if (keyed && ['hat', 'snare'].includes(keyed.family) && ids.includes(keyed.id))
      matches[keyed.id] ??= index;
  // A crash-ride is the ride of a kit that has no other.
  if (matches['ride.edge'] !== undefined) matches.ride ??= matches['ride.edge'];
  return withTomsInOrder(matches, instruments);
}
