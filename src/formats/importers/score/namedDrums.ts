import { articulationByName } from '../../../music/maps/articulationByName';
import { GENERAL_MIDI_DRUMS, instrumentOf, type Articulation } from '../../../music/maps/articulations';
import {
  articulationOf,
  generalMidiArticulation,
  requireArticulation,
} from '../../../music/maps/drumArticulation';
import type { Opening, WrittenDrum } from './WrittenScore';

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

/** What a marching part's name says of its sound. */
const MARCHING_PARTS: [RegExp, string][] = [
  [/snare ?line|marching snare/i, 'drum.snare-drum'],
  [/\b(tenors|tenor ?(line|drums?)|quads|quints|flubs)\b|^tenor$/i, 'drum.tenor-drum'],
  [/bass ?line|marching bass|\bbasses\b|^bass$/i, 'drum.bass-drum'],
  [/cymbal ?line|marching cymbal/i, 'metal.cymbal.crash'],
];
/** Strokes of a drumline that are on no drum. */
const OFF_THE_DRUM: [RegExp, string][] = [
  [/\b(stick|mallet) click|^sticks\b|harness|stand hit/i, 'sticks'],
  [/^(dut|metronome)\b/i, 'metronome.click'],
];

/** Tenor drums count down in pitch from 1, under the small spock drums. */
function tenorStroke(name: string): string {
  const number = /spock/i.test(name) ? 0 : Number(/\d/.exec(name)?.[0] ?? 2);
  const zone = /shot/i.test(name) ? '.rimshot' : /rim|shell/i.test(name) ? '.rim' : '';
  return `tom${Math.min(6, number + 1)}${zone}`;
}

function snareStroke(name: string): string {
  if (/shot/i.test(name)) return 'snare.rimshot';
  if (/knock/i.test(name)) return 'snare.sidestick';
  return /rim|shell/i.test(name) ? 'snare.rim' : 'snare';
}

/** A part's instrument. `sound` is its standard id, such as `drum.snare-drum`, or empty. */
export interface PartInstrument {
  name: string;
  sound: string;
}

/**
 * The drum that a name stands for in a part, if that is not what General MIDI has on its key.
 * Where the name says nothing, or only how the drum is struck, the part's instrument says which drum it is.
 */
export function otherThanKey(name: string, key: number, part: PartInstrument): Articulation | undefined {
  const byName = MARCHING_PARTS.find(([pattern]) => pattern.test(part.name))?.[1];
  // Pipe bands write their bass and tenor parts on copies of the snare's staff.
  const sound = (part.sound.endsWith('snare-drum') && byName) || part.sound || byName || '';
  const named = articulationNamed(name);
  const whole = /\.group\b/.test(sound) ? undefined : articulationNamed(sound.replace('tenor-drum', 'tom'));
  const off = OFF_THE_DRUM.find(([pattern]) => pattern.test(name))?.[1];
  const isOnlyStroke =
    !named || !!off || (/\b(rim|shot|stick)\b/i.test(name) && !/side|cross|snare/i.test(name));
  if (!whole || !isOnlyStroke) return named && contradicts(name, named, key) ? named : undefined;

  const usual = GENERAL_MIDI_DRUMS.find(({ note }) => note === key);
  const isTenor = sound.includes('tenor-drum');
  if (usual?.family === whole.family && !isTenor) return undefined;
  if (off) return requireArticulation(off);
  if (isTenor) return requireArticulation(tenorStroke(name));
  if (whole.family === 'snare') return requireArticulation(snareStroke(name));
  return whole.family === 'kick' && /rim/i.test(name) ? requireArticulation('snare.sidestick') : whole;
}

/** What opens and closes: each drum when it is closed, half open and open. */
const OPENINGS: Partial<Record<Opening, string>>[] = [
  { closed: 'hat.closed', half: 'hat.half', open: 'hat.open' },
  { closed: 'hat.pedal', open: 'hat.splash' },
  { closed: 'triangle.mute', open: 'triangle.open' },
  { closed: 'conga.high', open: 'conga.mid' },
  { closed: 'cuica.mute', open: 'cuica.open' },
  { closed: 'surdo.mute', open: 'surdo.open' },
];

/** The drum under a ring or a plus. Undefined: the sign means nothing on it. */
export function drumOpened({ note, drum }: WrittenDrum, opening: Opening): WrittenDrum | undefined {
  const { id, family } = articulationOf({ note, articulation: drum?.articulation });
  const states = OPENINGS.find(({ closed, open }) => id === closed || id === open);
  // A hat whose own name says how open it is stays as it is.
  if (!states) return family === 'hat' ? { note, drum } : undefined;
  const wanted = states[opening];
  if (wanted === undefined) return undefined;
  return wanted === id ? { note, drum } : drumFor(requireArticulation(wanted));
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
function contradicts(name: string, named: Articulation, key: number): boolean {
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
