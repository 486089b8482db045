import { create } from 'zustand';
import { OWN_KEYS, type DrumMap } from '../music/maps/DrumMap';
import { mapAtHand } from '../music/maps/findMap';
import { notify } from './notices';
import { useSettings, type Settings } from './settings';

/** The built-in maps, once something has asked for one. Subscribe to hear when they arrive. */
export const useLoadedMaps = create<{ maps: DrumMap[] | undefined }>(() => ({ maps: undefined }));

let loading: Promise<void> | undefined;

export function loadBuiltInMaps(): Promise<void> {
  return (loading ??= import('../music/maps/builtInMaps').then(
    ({ BUILT_IN_MAPS }) => useLoadedMaps.setState({ maps: BUILT_IN_MAPS }),
    () => {
      const message = 'The note maps could not be loaded. Check the connection, and reload the page.';
      notify({ topic: 'maps', kind: 'error', message });
    },
  ));
}

/**
 * The map with an id; each drum's own key if it names none. Undefined while its table is on its way: send nothing
 * until then, since the keys would be wrong.
 */
export function mapById(id: string, { ownMaps }: Pick<Settings, 'ownMaps'>): DrumMap | undefined {
  const atHand = mapAtHand(id, ownMaps);
  if (atHand || id.startsWith('own:')) return atHand ?? OWN_KEYS;
  const { maps } = useLoadedMaps.getState();
  if (!maps) void loadBuiltInMaps();
  return maps && (maps.find((map) => map.id === id) ?? OWN_KEYS);
}

export function fileMapId({ fileMap, noteMap }: Pick<Settings, 'fileMap' | 'noteMap'>): string {
  return fileMap ?? noteMap;
}

/** `mapById` for components, which draw again when the map arrives or is edited. */
export function useMap(id: string): DrumMap | undefined {
  useLoadedMaps(({ maps }) => maps);
  return mapById(id, { ownMaps: useSettings(({ ownMaps }) => ownMaps) });
}
