import { articulationOf } from '../../music/maps/drumArticulation';
import type { DrumMap } from '../../music/maps/DrumMap';
import { drumOnKey, newDrumOnKey } from '../../music/maps/keyIn';
import type { Drum, MidiKey } from '../../music/model/types';
import { mapById } from '../../store/loadedMaps';
import { currentProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { inputMapId } from '../../store/settings/devices';

/** Undefined while it is loading. */
export function inputMap(): DrumMap | undefined {
  const settings = useSettings.getState();
  return mapById(inputMapId(settings), settings);
}

/** The drum that an incoming key plays. One is made up for a pad that has no lane. */
export function drumPlayedBy(map: DrumMap, key: MidiKey): Drum {
  const known = drumOnKey(map, currentProject().drums, key);
  if (known) return known;
  const drum = newDrumOnKey(map, key);
  return { ...drum, id: `pad:${articulationOf(drum).id}:${drum.note}` };
}
