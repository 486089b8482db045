// The user's note maps, one record each, so that a tab writes only the maps that it changed.
import * as v from 'valibot';
import { mendNoteMap } from '../../formats/maps/noteMapSchema';
import { freeName } from '../../music/edit/patterns';
import { ownMap, type NoteMap } from '../../music/maps/DrumMap';
import { sampleIdOf } from '../../music/model/sampleId';
import { notify } from '../notices';
import { setSettings, storedSettings, useSettings, writeSettings } from '../settings';
import { outputsOf } from '../settings/devices';
import { withMapDatabase, type MapRecord } from './database';
import { localKeys, readLocal, writeLocal } from './local';

const RESCUE_PREFIX = 'unsavedMap.';
const CHANNEL = 'stickwork.maps';

/** Every map by its record's id, stored or not. */
const maps = new Map<string, NoteMap>();
/** Changes that storage has yet to take. Null is a deletion. */
export const unsavedMaps = new Map<string, NoteMap | null>();

function publish(): void {
  const ownMaps = [...maps.values()].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  if (JSON.stringify(ownMaps) !== JSON.stringify(useSettings.getState().ownMaps))
    useSettings.setState({ ownMaps });
}

export function mapRecordId(name: string): string | undefined {
  return [...maps].find(([, map]) => map.name === name)?.[0];
}

/** Takes effect at once, and waits for `writeMaps`. */
export function changeMap(id: string, map: NoteMap | null): void {
  if (map) maps.set(id, map);
  else maps.delete(id);
  unsavedMaps.set(id, map);
  publish();
}

/** Every output, the input and files keep the map under its new name. */
export function renameMapRecord(id: string, map: NoteMap, name: string): void {
  const settings = useSettings.getState();
  const renamed = { ...map, name };
  const follow = (mapId: string): string => (mapId === ownMap(map).id ? ownMap(renamed).id : mapId);
  changeMap(id, renamed);
  setSettings({
    outputs: outputsOf(settings).map((output) => ({ ...output, map: follow(output.map) })),
    inputMap: settings.inputMap && follow(settings.inputMap),
    fileMap: follow(settings.fileMap ?? settings.noteMap),
  });
}

/** A map that had to be mended is stored again, so that the notice comes once. */
function adopt(id: string, document: unknown, isStored: boolean): void {
  const { map, repair } = mendNoteMap(document);
  maps.set(id, map);
  if (repair || !isStored) unsavedMaps.set(id, map);
  if (repair) notify({ topic: `map ${id}`, kind: 'info', message: repair });
}

function adoptStored(records: MapRecord[]): void {
  for (const id of maps.keys()) if (!unsavedMaps.has(id)) maps.delete(id);
  for (const { id, document } of records) if (!unsavedMaps.has(id)) adopt(id, document, true);
  publish();
}

/** Settings name a map by its name, so one that another tab has taken meanwhile must give way. */
function avoidTakenNames(records: MapRecord[]): void {
  const others = records.filter(({ id }) => !unsavedMaps.has(id));
  const taken = new Set(others.map(({ document }) => mendNoteMap(document).map.name));
  for (const [id, map] of unsavedMaps) {
    if (!map) continue;
    const name = freeName(map.name, taken);
    taken.add(name);
    if (name === map.name) continue;
    renameMapRecord(id, map, name);
    const message = `Another tab has also made a map named “${map.name}”. Both are kept: this one is now “${name}”.`;
    notify({ topic: 'map', kind: 'info', message });
  }
}

export async function writeMaps(): Promise<void> {
  if (unsavedMaps.size === 0) return;
  const [written, records] = await withMapDatabase(async (database) => {
    const { store, done } = database.transaction('maps', 'readwrite');
    const write = async (): Promise<[typeof unsavedMaps, MapRecord[]]> => {
      avoidTakenNames(await store.getAll());
      const changes = new Map(unsavedMaps);
      for (const [id, document] of changes) await (document ? store.put({ id, document }) : store.delete(id));
      return [changes, await store.getAll()];
    };
    return (await Promise.all([write(), done]))[0];
  });
  for (const [id, map] of written) {
    if (unsavedMaps.get(id) !== map) continue;
    unsavedMaps.delete(id);
    writeLocal(RESCUE_PREFIX + id, undefined);
  }
  adoptStored(records);
  if (mapsInSettings().every(({ id }) => written.has(id) || maps.has(id)))
    writeSettings({ ownMaps: undefined });
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage('changed');
  channel.close();
}

/** Leaves unsaved changes in Web Storage for the next page. Returns whether all were kept. */
export function rescueMaps(): boolean {
  return [...unsavedMaps]
    .map(([id, document]) => writeLocal(RESCUE_PREFIX + id, { document }))
    .every(Boolean);
}

/** Formats 1 and 2 kept maps among the settings. The id is a checksum, so two tabs that move one make one record. */
function mapsInSettings(): MapRecord[] {
  const { ownMaps } = storedSettings();
  return (Array.isArray(ownMaps) ? ownMaps : []).map((document: unknown) => ({
    id: sampleIdOf(new TextEncoder().encode(JSON.stringify(document))),
    document,
  }));
}

/** Brings this page up to date with storage, and refuses if that is out of reach. */
export async function loadMaps(): Promise<NoteMap[]> {
  adoptStored(await withMapDatabase((database) => database.getAll('maps')));
  return useSettings.getState().ownMaps;
}

/** Finds the maps that are stored, rescued or still among the settings, and follows other tabs' changes from then on. */
export async function startMaps(): Promise<void> {
  // Autosave reports storage that is blocked.
  const reload = (): Promise<unknown> => loadMaps().catch(() => undefined);
  new BroadcastChannel(CHANNEL).addEventListener('message', () => void reload());
  await reload();
  for (const { id, document } of mapsInSettings()) if (!maps.has(id)) adopt(id, document, false);
  for (const key of localKeys(RESCUE_PREFIX)) {
    const [id, rescued] = [key.slice(RESCUE_PREFIX.length), readLocal(key)];
    if (!v.is(v.object({ document: v.unknown() }), rescued)) continue;
    if (rescued.document === null) changeMap(id, null);
    else adopt(id, rescued.document, false);
  }
  publish();
}
