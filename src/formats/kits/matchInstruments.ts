import { articulationByName } from '../../music/maps/articulationByName';
import {
  articulationById,
  ARTICULATIONS,
  GENERAL_MIDI_DRUMS,
  type Articulation,
} from '../../music/maps/articulations';
import type { DraftInstrument } from './KitDraft';
import { wordsOf } from './sampleNames';

type Described = Pick<DraftInstrument, 'name' | 'hint' | 'key' | 'openness'>;

/** Words of kit makers, in the words that note names use. */
const REWORDINGS: [RegExp, string][] = [
  [/\bsemiopen\b/, 'semi open'],
  [/\b(hihat|hh|hat)(open|closed?|pedal)\b/, 'hat $2'],
  [/\b(open|closed|pedal)(hihat|hh|hat)\b/, '$1 hat'],
  [/\btom(hi|mid|lo)\w*/, 'tom $1'],
  [/\btom (hi|high) \d/, 'tom hi'],
  [/\bpd\b/, 'pedal'],
  [/\bcrash ride\b(?! (bell|bow))/, 'crash 2'],
  [/\bzap\b.*/, 'high q'],
  [/^stick$/, 'side stick'],
  [/^(\p{L}+ )?bell$/u, '$1 ride bell'],
  [/\bcajon.* (bass|thump)\b/, 'kick'],
  [/\bcajon.* slap\b/, 'snare'],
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

function byWords(name: string): Articulation | undefined {
  // A maker in brackets, or a key or a count in front, would be read as the drum's number.
  const bare = name.replace(/\(.*?\)/g, ' ').replace(/^([a-g]#?\d\s+-|\d+)/i, ' ');
  const words = wordsOf(bare).join(' ').toLowerCase();
  const found = articulationByName(REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), words));
  return found?.track ? undefined : found;
}

function hatAt(openness: number): Articulation | undefined {
  const apart = (hat: Articulation): number => Math.abs((hat.openness ?? Infinity) - openness);
  return ARTICULATIONS.filter(({ followsPedal }) => !followsPedal).sort((a, b) => apart(a) - apart(b))[0];
}

/** What it may be, likeliest first. A name counts for more than a key, since few kits keep to General MIDI. */
function candidatesOf({ name, hint = '', key, openness }: Described): { ids: string[]; isSure: boolean } {
  const keyed = articulationById(GENERAL_MIDI_DRUMS.find(({ note }) => note === key)?.id);
  const named = byWords(name) ?? byWords(hint);
  const likeliest = named ?? keyed;
  // A choke's recording is of a cymbal being stopped, and ours stop the cymbal itself.
  if (!likeliest || likeliest.chokes) return { ids: [], isSure: false };
  if (openness !== undefined && likeliest.openness !== undefined)
    return { ids: [hatAt(openness)?.id ?? likeliest.id], isSure: false };
  const agreeing = keyed?.family === likeliest.family && keyed.family !== 'percussion' ? [keyed.id] : [];
  const siblings = SIBLINGS.find((ids) => ids.includes(likeliest.id)) ?? [];
  const later = siblings.slice(siblings.indexOf(likeliest.id) + 1);
  // Every kit numbers its toms in its own way, so there the key knows better.
  const first = /^tom\d$/.test(likeliest.id) ? agreeing : [];
  return { ids: [...first, likeliest.id, ...agreeing, ...later], isSure: named?.id === keyed?.id };
}

/** For each articulation that one of them fits, the index of that instrument. */
export function matchInstruments(instruments: Described[]): Record<string, number> {
  const matches: Record<string, number> = {};
  let waiting = instruments
    .map((instrument, index) => ({ index, ...candidatesOf(instrument) }))
    .sort((a, b) => Number(b.isSure) - Number(a.isSure));
  // Each gets its first choice before any gets its second.
  for (let choice = 0; waiting.length > 0; choice++) {
    waiting = waiting.filter(({ index, ids }) => {
      const id = ids[choice];
      return id !== undefined && (matches[id] ??= index) !== index;
    });
  }
  // A crash-ride is the ride of a kit that has no other.
  if (matches['ride.edge'] !== undefined) matches.ride ??= matches['ride.edge'];
  return matches;
}
