import { BUILT_IN_MAPS, builtInMap } from '../../../music/maps/builtInMaps';
import { ownMap, plainMap, type DrumMap } from '../../../music/maps/DrumMap';
import { UserError } from '../../../music/model/UserError';
import { PEDAL_CONTROLLER } from '../../../music/notes/controlPoints';
import { guessMap, type Clues } from '../../maps/guessMap';
import { markedMapId } from '../../maps/mapMark';
import { listed } from '../../words';
import type { MidiReadOptions } from '../options';
import type { Choice, Offer } from '../types';
import { resetsIn } from './drumChannels';
import type { Part } from './parts';
import type { SmfTrack } from './SmfTrack';

const GENERAL_MIDI = plainMap('gm');

export interface SourceMap {
  map: DrumMap;
  summary?: string;
  warning?: string;
  offer?: Offer;
}

function mapWithId(id: string, { ownMaps = [] }: MidiReadOptions): DrumMap | undefined {
  return id === 'none' ? GENERAL_MIDI : (builtInMap(id) ?? ownMaps.map(ownMap).find((map) => map.id === id));
}

/** The map that the user named, or else the one that a file of ours names. */
export function statedMap(tracks: SmfTrack[], options: MidiReadOptions): SourceMap | undefined {
  if (options.sourceMap !== undefined) {
    const map = mapWithId(options.sourceMap, options);
    if (!map) throw new UserError(`There is no map "${options.sourceMap}".`);
    return {
      map,
      summary: map === GENERAL_MIDI || map.id === 'gm' ? undefined : `Read with the keys of ${map.name}.`,
    };
  }
  const [id] = tracks.flatMap(({ texts }) => texts.flatMap(({ text }) => markedMapId(text) ?? []));
  if (id === undefined) return undefined;
  const map = mapWithId(id, options);
  if (map) return { map, summary: `The file says that it has the keys of ${map.name}.` };
  const name = id.replace(/^own:/, '');
  return {
    map: GENERAL_MIDI,
    warning: `The file was written for the map “${name}”, which is not here, so its drums may be wrong.`,
  };
}

export function cluesIn(tracks: SmfTrack[], taken: Part[], path: string): Clues {
  const hitsByKey = new Map<number, number>();
  for (const { notes } of taken)
    for (const { note } of notes) hitsByKey.set(note, (hitsByKey.get(note) ?? 0) + 1);
  const [channels, numbers] = [
    new Set(taken.map(({ channel }) => channel)),
    new Set(taken.map(({ track }) => track)),
  ];
  const telling = tracks.filter(({ notes }, index) => notes.length === 0 || numbers.has(index + 1));
  const pedals = tracks.flatMap(({ controls }) =>
    controls.filter(({ controller, channel }) => controller === PEDAL_CONTROLLER && channels.has(channel)),
  );
  return {
    hitsByKey,
    names: [
      path,
      ...telling.flatMap(({ name, texts }) => [name, ...texts.slice(0, 8).map(({ text }) => text)]),
    ],
    highestPedal:
      pedals.length > 0 ? pedals.reduce((most, { value }) => Math.max(most, value), 0) : undefined,
    isForModule: Object.values(resetsIn(tracks)).includes(true),
  };
}

export function guessedMap(
  tracks: SmfTrack[],
  taken: Part[],
  { name = '', folder = '' }: MidiReadOptions,
): SourceMap {
  const guess = guessMap(cluesIn(tracks, taken, `${folder} | ${name}`));
  if (guess.verdict === 'generalMidi') return { map: GENERAL_MIDI };
  if (guess.verdict === 'sure')
    return {
      map: guess.map,
      summary: `Going by its ${guess.by}, it was guessed to be for ${guess.map.name}.`,
    };
  const { map, strayKeys } = guess;
  const strays = strayKeys.length > 0 ? `, which has no key ${listed(strayKeys.map(String))}` : '';
  return {
    map: GENERAL_MIDI,
    warning: `The keys do not look like General MIDI${strays}, so the drums may be wrong. Choose the map that the file was made for.`,
    offer: map && { label: `Read as ${map.name}`, options: { sourceMap: map.id } },
  };
}

export function mapChoices(used: DrumMap, { ownMaps = [] }: MidiReadOptions): Choice[] {
  const hasKeys = (map: DrumMap): boolean =>
    'keys' in map ? Object.keys(map.keys).length > 0 : map.id !== 'none';
  return [...BUILT_IN_MAPS.filter(hasKeys), ...ownMaps.map(ownMap)].map(({ id, name, kind }) => ({
    value: id,
    label: kind === 'own' ? `Yours: ${name}` : name,
    taken: id === used.id,
  }));
}
