// Places follow the Percussive Arts Society's guidelines. Toms differ among publishers, so every score has a legend.
import { articulationById, instrumentOf, type Articulation } from '../maps/articulations';
import { articulationOf } from '../maps/drumArticulation';
import type { Drum } from '../model/types';
import type { HeadShape, Look } from './Score';

type Place = [height: number, shape: HeadShape];

// prettier-ignore
const PLACES: Record<string, Place> = {
  kick: [1, 'oval'], 'kick.2': [0, 'oval'], 'hat.pedal': [-1, 'cross'], 'hat.splash': [-1, 'circledCross'],
  snare: [5, 'oval'], 'snare.2': [5, 'square'], 'snare.rimshot': [5, 'slashed'], 'snare.sidestick': [5, 'cross'],
  'snare.rim': [5, 'circledCross'], clap: [4, 'cross'],
  tom1: [8, 'oval'], tom2: [7, 'oval'], tom3: [6, 'oval'], tom4: [4, 'oval'], tom5: [3, 'oval'], tom6: [2, 'oval'],
  hat: [9, 'cross'], ride: [8, 'cross'], ride2: [6, 'cross'], crash1: [10, 'cross'], crash2: [11, 'cross'],
  china: [11, 'circledCross'], splash: [12, 'cross'], crash3: [10, 'circledCross'], crash4: [12, 'circledCross'],
  cowbell: [7, 'triangle'], tambourine: [4, 'triangle'], claves: [7, 'cross'], cabasa: [9, 'downTriangle'],
  shaker: [9, 'triangle'], 'shaker.2': [9, 'triangle'], 'bongo.high': [8, 'square'], 'bongo.low': [7, 'square'],
  'conga.high': [6, 'downTriangle'], 'conga.mid': [6, 'square'], 'conga.low': [4, 'square'],
  'timbale.high': [7, 'diamond'], 'timbale.low': [5, 'diamond'], agogo: [8, 'triangle'], 'agogo.low': [6, 'triangle'],
  'surdo.mute': [3, 'cross'], 'surdo.open': [3, 'square'],
};
const ZONE_SHAPES: Record<string, HeadShape> = { bell: 'diamond', rimshot: 'slashed', rim: 'cross' };
const SECOND_KEYS: Record<string, string> = { 'snare.2': 'snare', 'kick.2': 'kick' };
const FEET = ['kick', 'kick.2', 'hat.pedal', 'hat.splash'];
/** For whatever has no place of its own, or finds it taken. */
const SPARE_PLACES = (['downTriangle', 'triangle', 'square', 'diamond', 'circledCross'] as const).flatMap(
  (shape) => [7, 5, 3, 9, 6, 4, 8, 10, 11, 12].map((height): Place => [height, shape]),
);

/** Drums of one kind look alike: a hat is a hat, however open it is and wherever it is struck, but for its bell. */
function kindOf(articulation: Articulation, used: Set<string>): { id: string; place: Place | undefined } {
  const { id, family } = articulation;
  // Many files keep their only snare or kick on the second key.
  const first = SECOND_KEYS[id];
  if (first && !used.has(first)) return { id: first, place: PLACES[first] };
  if (PLACES[id] || family === 'percussion') return { id, place: PLACES[id] };
  const [instrument, zone = ''] = [instrumentOf(articulation), id.split('.').at(-1)];
  const [whole, shape] = [PLACES[instrument], ZONE_SHAPES[zone]];
  return shape
    ? { id: `${instrument}.${zone}`, place: whole && [whole[0], shape] }
    : { id: instrument, place: whole };
}

function nameOf(kindId: string, drums: Drum[]): string {
  if (kindId === 'hat') return 'Hi-hat';
  if (kindId === 'hat.bell') return 'Hi-hat bell';
  const [first, second] = drums;
  const isUsersName = first && !second && first.name !== articulationOf(first).name;
  return (!isUsersName && articulationById(kindId)?.name) || (first?.name ?? '');
}

/** A look for each of the drums that a score uses. No two kinds get the same. */
export function looksOf(drums: Drum[]): Map<Drum, Look> {
  const used = new Set(drums.map((drum) => articulationOf(drum).id));
  const kinds = new Map<string, { place: Place | undefined; drums: Drum[] }>();
  for (const drum of drums) {
    const articulation = articulationOf(drum);
    const { id, place } = kindOf(articulation, used);
    const key = articulationById(articulation.id) ? id : `${id} ${drum.note}`;
    kinds.set(key, { place, drums: [...(kinds.get(key)?.drums ?? []), drum] });
  }
  const wanted = new Set([...kinds.values()].map(({ place }) => place?.join()));
  const taken = new Set<string>();
  const looks = new Map<Drum, Look>();
  for (const [id, { place, drums: alike }] of kinds) {
    const spare = SPARE_PLACES.find((other) => !taken.has(other.join()) && !wanted.has(other.join()));
    const [height, shape] = place && !taken.has(place.join()) ? place : (spare ?? [7, 'downTriangle']);
    taken.add([height, shape].join());
    const look = { height, shape, name: nameOf(id, alike), isFoot: FEET.includes(id) };
    for (const drum of alike) looks.set(drum, look);
  }
  return looks;
}
