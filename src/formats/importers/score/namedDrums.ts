import { articulationByName } from '../../../music/maps/articulationByName';
import { GENERAL_MIDI_DRUMS, instrumentOf, type Articulation } from '../../../music/maps/articulations';
import { generalMidiArticulation, requireArticulation } from '../../../music/maps/drumArticulation';
import type { WrittenDrum } from './WrittenScore';

/** Names in scores and kits that mean something else in a track's name, or nothing. */
const OWN_NAMES: [RegExp, string][] = [
  [/^stick$/i, 'snare.sidestick'],
  [/^(\w+ )?bell$|^cup$/i, 'ride.bell'],
  [/^bass$|^kick ?drum/i, 'kick'],
];

/** What a score calls an instrument. There a choked cymbal is a stroke that is cut short, so it must sound. */
export function articulationNamed(name: string): Articulation | undefined {
  const own = OWN_NAMES.find(([pattern]) => pattern.test(name.trim()))?.[1];
  const plain = name.replace(/\([^)]*["\d][^)]*\)/g, '').replace(/tom(?=hi|lo|mid)/i, 'tom ');
  const found = articulationByName(plain) ?? (own === undefined ? undefined : requireArticulation(own));
  return found?.chokes ? requireArticulation(found.chokes) : found;
}

function hasOwnKey({ id }: Articulation): boolean {
  return GENERAL_MIDI_DRUMS.some((drum) => drum.id === id);
}

export function drumFor(articulation: Articulation): WrittenDrum {
  const { id, gmKey: note } = articulation;
  return hasOwnKey(articulation) && generalMidiArticulation(note).id === id
    ? { note }
    : { note, drum: { articulation: id } };
}

/** The name cannot be a loose word for what General MIDI has on the key, as "Cymbals" is for a hat or "Bell" for a cowbell. */
export function contradicts(name: string, named: Articulation, key: number): boolean {
  const usual = GENERAL_MIDI_DRUMS.find(({ note }) => note === key);
  if (!usual) return true;
  const sharesWord = (
    name
      .toLowerCase()
      .replace(/high|open|closed|mute|long|short/g, '')
      .match(/\p{L}{4,}/gu) ?? []
  ).some((word) => usual.name.toLowerCase().includes(word));
  const isMetal = usual.family === 'hat' && /cymbal/i.test(name);
  return usual.family !== named.family && !sharesWord && !isMetal;
}

/** The drum on a key. Its name may say how it is played, where General MIDI has no key for that. */
export function drumOnKey(note: number, named: Articulation | undefined): WrittenDrum {
  const refines =
    named && !hasOwnKey(named) && instrumentOf(named) === instrumentOf(generalMidiArticulation(note));
  return refines ? { note, drum: { articulation: named.id } } : { note };
}
