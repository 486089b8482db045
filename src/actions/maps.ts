// What the user does with maps of their own.
import { MAP_EXTENSION, printMapFile } from '../formats/maps/mapFile';
import { printReaperNames } from '../formats/maps/reaperNames';
import { freeName } from '../music/edit/patterns';
import { ownMap, type DrumMap, type NoteMap } from '../music/maps/DrumMap';
import { copyOfMap } from '../music/maps/ownMapEdits';
import { VELOCITY } from '../music/model/create';
import type { Drum } from '../music/model/types';
import { messageOf, UserError } from '../music/model/UserError';
import { dismiss, notify } from '../store/notices';
import { addOwnMaps, removeOwnMap, renameOwnMap } from '../store/ownMaps';
import { currentProject } from '../store/project';
import { useSettings } from '../store/settings';
import { outputsOf } from '../store/settings/devices';
import { download } from './export/download';
import { audition } from './play/player';

function takenNames(): Set<string> {
  return new Set(useSettings.getState().ownMaps.map(({ name }) => name));
}

/** Gives the id of the new map. */
export function startOwnMap(model: DrumMap): string {
  const map = copyOfMap(model, currentProject().drums, freeName('My map', takenNames()));
  addOwnMaps([map]);
  return ownMap(map).id;
}

export function renameMap(map: NoteMap, name: string): void {
  if (name === map.name) return;
  if (name.trim() === '') throw new UserError('A map needs a name.');
  if (takenNames().has(name)) throw new UserError('There is already a map with that name.');
  renameOwnMap(map, name);
}

export function deleteMap(map: NoteMap): void {
  removeOwnMap(map.name);
  const run = (): void => {
    addOwnMaps([map]);
    dismiss('map');
  };
  notify({
    topic: 'map',
    kind: 'info',
    message: `Deleted the map “${map.name}”.`,
    action: { label: 'Undo', run },
  });
}

/** Adds the map in a file to the user's own, beside any other of its name, and gives its id. */
export async function openMapFile(file: File): Promise<string> {
  const { readMapFile, requireMapSize } = await import('../formats/maps/readMapFile');
  try {
    requireMapSize(file.size);
    const {
      map: read,
      summary,
      warnings,
    } = await readMapFile(file.name, new Uint8Array(await file.arrayBuffer()));
    const twin = useSettings.getState().ownMaps.find((map) => printMapFile(map) === printMapFile(read));
    const map = twin ?? { ...read, name: freeName(read.name, takenNames()) };
    addOwnMaps([map]);
    const message = [`“${map.name}” is now among your maps.`, summary, ...warnings].join(' ');
    notify({ topic: 'map', kind: 'info', message });
    return ownMap(map).id;
  } catch (error) {
    throw new UserError(`“${file.name}” was not opened. ${messageOf(error)}`);
  }
}

export function saveMapFile(map: NoteMap): void {
  download(map.name, MAP_EXTENSION, printMapFile(map));
}

export function saveReaperNames(map: DrumMap): void {
  const project = currentProject();
  download(
    `${map.kind === 'plain' ? project.name : map.name} note names`,
    '.txt',
    printReaperNames(map, project.drums),
  );
}

/** Plays a drum on each output that has this map, wherever the drum is routed. With no such output, on the built-in kit. */
export function auditionThrough(map: DrumMap, drum: Drum): void {
  const devices = outputsOf(useSettings.getState()).flatMap((output, index) =>
    output.map === map.id && output.port ? [index + 1] : [],
  );
  audition(
    { ...drum, muted: false, devices, output: devices.length > 0 ? 'device' : 'sound' },
    VELOCITY.normal,
  );
}
