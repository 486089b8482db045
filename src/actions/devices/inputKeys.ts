import { articulationOf } from '../../music/maps/drumArticulation';
import type { DrumMap } from '../../music/maps/DrumMap';
import { drumOnKey, newDrumOnKey } from '../../music/maps/keyIn';
import { DRUM_CHANNEL } from '../../music/model/generalMidi';
import type { Drum, MidiKey } from '../../music/model/types';
import { mapById } from '../../store/loadedMaps';
import { currentProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { inputMapId } from '../../store/settings/devices';

/** General MIDI's drum kit, and Roland's hat edges. */
const KIT_KEYS = [22, 26, ...Array.from({ length: 25 }, (_, index) => 35 + index)];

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

/** The drums that the pads of the input's kit would play, and that the project lacks. */
export function drumsWithoutLane(map: DrumMap): Drum[] {
  const listed = 'keys' in map ? Object.values(map.keys).flatMap((keys) => keys ?? []) : [];
  const drums = (listed.length > 0 ? listed : KIT_KEYS).map((note) =>
    drumPlayedBy(map, { note, channel: DRUM_CHANNEL }),
  );
  return [...new Map(drums.map((drum) => [drum.id, drum])).values()].filter(
    (drum) => !currentProject().drums.includes(drum),
  );
}
