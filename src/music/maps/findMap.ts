import { OWN_KEYS, ownMap, PLAIN_MAPS, plainMap, type DrumMap, type NoteMap, type PlainMap } from './DrumMap';

/** A plain map or one of the user's, which are always at hand. Undefined for any other id. */
export function mapAtHand(id: string, ownMaps: NoteMap[]): DrumMap | undefined {
  if (Object.hasOwn(PLAIN_MAPS, id)) return plainMap(id as PlainMap['id']);
  return ownMaps.map(ownMap).find((map) => map.id === id);
}

/** Fetches the tables if it must. An id that names nothing, such as a deleted map's, gives each drum's own key. */
export async function loadMap(id: string, ownMaps: NoteMap[]): Promise<DrumMap> {
  return mapAtHand(id, ownMaps) ?? (await import('./builtInMaps')).builtInMap(id) ?? OWN_KEYS;
}
