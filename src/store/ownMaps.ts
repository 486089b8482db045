import * as v from 'valibot';
import { ownMap, type NoteMap } from '../music/maps/DrumMap';
import { setSettings, storedSettings, useSettings } from './settings';
import { outputsOf } from './settings/devices';
import { mapSettings } from './settings/maps';

/** Another tab may have stored maps since this one loaded, and they must not be written over. */
function allOwnMaps(): NoteMap[] {
  const maps = [...useSettings.getState().ownMaps, ...storedSettings().ownMaps];
  return [...new Map(maps.map((map) => [map.name, map])).values()];
}

/** A map replaces the one of its name. */
export function addOwnMaps(maps: NoteMap[]): void {
  setSettings({ ownMaps: [...new Map([...allOwnMaps(), ...maps].map((map) => [map.name, map])).values()] });
}

export function parseOwnMaps(data: unknown): NoteMap[] {
  return v.parse(mapSettings.ownMaps, data);
}

/** Whatever used it goes back to each drum's own key, and takes it up again should it be put back. */
export function removeOwnMap(name: string): void {
  setSettings({ ownMaps: allOwnMaps().filter((map) => map.name !== name) });
}

/** Every output, the input and files keep the map under its new name. */
export function renameOwnMap(map: NoteMap, name: string): void {
  const settings = useSettings.getState();
  const renamed = { ...map, name };
  const follow = (id: string): string => (id === ownMap(map).id ? ownMap(renamed).id : id);
  setSettings({
    ownMaps: allOwnMaps().map((other) => (other.name === map.name ? renamed : other)),
    outputs: outputsOf(settings).map((output) => ({ ...output, map: follow(output.map) })),
    inputMap: settings.inputMap && follow(settings.inputMap),
    fileMap: follow(settings.fileMap ?? settings.noteMap),
  });
}
