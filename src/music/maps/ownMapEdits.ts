import { DRUM_CHANNEL } from '../model/generalMidi';
import type { Drum, MidiKey } from '../model/types';
import { UNKNOWN } from './articulations';
import { articulationOf } from './drumArticulation';
import type { DrumMap, NoteMap, OwnMapEntry } from './DrumMap';
import { entryFor, placeDrums } from './placeDrums';

function entryOf(drum: Drum, drums: Drum[], { note, channel }: MidiKey): OwnMapEntry {
  const articulation = articulationOf(drum).id;
  const twin = drums.find((other) => articulationOf(other).id === articulation);
  const needsNote = articulation === UNKNOWN || (twin !== undefined && twin.note !== drum.note);
  return { articulation, ...(needsNote && { from: drum.note }), to: { note, channel } };
}

/** A map of the user's that starts out doing what `map` does: for every key of a table, or else for these drums. */
export function copyOfMap(map: DrumMap, drums: Drum[], name: string): NoteMap {
  if (map.kind === 'own')
    return { name, entries: map.entries, complete: map.complete, controllers: map.controllers };
  const names = Object.entries(('controllers' in map && map.controllers) || {});
  const controllers =
    names.length > 0 ? Object.fromEntries(names.map(([number, text = '']) => [number, text])) : undefined;
  if ('keys' in map && map.keys.kick && map.id !== 'vdrums') {
    const channel = map.channel ?? DRUM_CHANNEL;
    const entries = Object.entries(map.keys).flatMap(([articulation, notes = []]) =>
      notes.map((note) => ({ articulation, to: { note, channel } })),
    );
    return { name, entries, complete: true, controllers };
  }
  const place = placeDrums(map, drums);
  const entries = drums.flatMap((drum) => {
    const key = place(drum);
    return key ? [entryOf(drum, drums, key)] : [];
  });
  return { name, entries, controllers };
}

/** The map with a drum on another key. Its entry goes first, so that the key is also read as that drum. */
export function withKey(map: NoteMap, drum: Drum, drums: Drum[], key: MidiKey): NoteMap {
  const entry = entryOf(drum, drums, key);
  const old = entryFor(map, drum);
  const isShared = entry.from !== undefined && old?.from !== entry.from;
  return { ...map, entries: [entry, ...map.entries.filter((other) => isShared || other !== old)] };
}
