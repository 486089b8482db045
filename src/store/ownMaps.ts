import * as v from 'valibot';
import { BUILT_IN_MAPS, type BuiltInMap, type NoteMap } from '../music/maps/noteMaps';
import { setSettings, storedSettings, useSettings, type Settings } from './settings';
import { mapSettings } from './settings/maps';

export function addOwnMaps(maps: NoteMap[]): void {
  const others = storedSettings().ownMaps.concat(useSettings.getState().ownMaps);
  setSettings({ ownMaps: [...new Map([...others, ...maps].map((map) => [map.name, map])).values()] });
}

export function parseOwnMaps(data: unknown): NoteMap[] {
  return v.parse(mapSettings.ownMaps, data);
}

export function activeNoteMap({
  noteMap,
  ownMaps,
}: Pick<Settings, 'noteMap' | 'ownMaps'>): BuiltInMap | NoteMap {
  if (Object.hasOwn(BUILT_IN_MAPS, noteMap)) return noteMap as BuiltInMap;
  return ownMaps.find(({ name }) => `own:${name}` === noteMap) ?? 'none';
}

/** Adds, changes or deletes one of the user's maps, and makes what is left of it the map in use. */
export function replaceOwnMap(oldName: string | undefined, map: NoteMap | undefined): void {
  addOwnMaps(map ? [map] : []);
  const ownMaps = useSettings.getState().ownMaps.filter(({ name }) => name !== oldName || name === map?.name);
  setSettings({ ownMaps, noteMap: map ? `own:${map.name}` : 'none' });
}
