// Changes to the user's note maps. `useSettings` has the maps, as `ownMaps`.
import type { NoteMap } from '../music/maps/DrumMap';
import { saveSoon } from './storage/autosave';
import { randomId } from './storage/database';
import { changeMap, mapRecordId, renameMapRecord } from './storage/noteMaps';

/** A map replaces the one of its name. */
export function addOwnMaps(maps: NoteMap[]): void {
  for (const map of maps) changeMap(mapRecordId(map.name) ?? randomId(), map);
  saveSoon();
}

/** Whatever used it goes back to each drum's own key, and takes it up again should it be put back. */
export function removeOwnMap(name: string): void {
  const id = mapRecordId(name);
  if (id) changeMap(id, null);
  saveSoon();
}

export function renameOwnMap(map: NoteMap, name: string): void {
  renameMapRecord(mapRecordId(map.name) ?? randomId(), map, name);
  saveSoon();
}
