import { createDrum } from '../model/create';
import { GENERAL_MIDI_DRUMS } from '../model/generalMidi';
import type { Drum, MidiKey } from '../model/types';
import { articulationById, UNKNOWN } from './articulations';
import { articulationOf, createDrumFor, isBass } from './drumArticulation';
import type { DrumMap, TableMap } from './DrumMap';
import { articulationOfEntry, FIRST_PAD_KEY, placeDrums } from './placeDrums';

const LAST_TRACK = 12;

/** An e-kit's spare pads send General MIDI percussion, which its table leaves out. */
function spareOnKit(note: number): string | undefined {
  return note < 35 ? undefined : GENERAL_MIDI_DRUMS.find((drum) => drum.note === note)?.id;
}

function inTable({ keys, kind, channelPerTrack }: TableMap, { note, channel }: MidiKey): string | undefined {
  const ids = Object.keys(keys);
  if (ids.length === 0) return undefined;
  // Where the tracks share one key, only the channel tells them apart.
  const listed = ids.filter((id) => keys[id]?.includes(note));
  if (listed.length === 1) return listed[0];
  if (channelPerTrack) return `track${channel}` in keys ? `track${channel}` : UNKNOWN;
  return (kind === 'kit' ? spareOnKit(note) : undefined) ?? UNKNOWN;
}

/** The articulation on an incoming key, `UNKNOWN` if the map lacks it, or undefined where General MIDI holds. */
export function articulationOnKey(map: DrumMap, key: MidiKey): string | undefined {
  if ('keys' in map) return inTable(map, key);
  if (map.kind === 'own') {
    const onNote = map.entries.filter(({ to }) => to.note === key.note);
    const entry = onNote.find(({ to }) => to.channel === key.channel) ?? onNote[0];
    return entry ? articulationOfEntry(entry) : map.complete ? UNKNOWN : undefined;
  }
  if (map.id !== 'pads' && map.id !== 'channels') return undefined;
  const track = map.id === 'pads' ? key.note - FIRST_PAD_KEY + 1 : key.channel;
  return track >= 1 && track <= LAST_TRACK ? `track${track}` : UNKNOWN;
}

/** The drum of a project that an incoming key plays: the very articulation, or else one that goes out on that key. */
export function drumOnKey(map: DrumMap, all: Drum[], key: MidiKey): Drum | undefined {
  const place = placeDrums(map, all);
  // A kick pedal must not play the bass.
  const drums = all.filter((drum) => !isBass(drum));
  const id = articulationOnKey(map, key);
  const onNote = drums.filter((drum) => place(drum)?.note === key.note);
  const onKey = onNote.filter((drum) => place(drum)?.channel === key.channel);
  const byChannel = map.id === 'channels' || ('keys' in map && map.channelPerTrack);
  const isIt = (drum: Drum): boolean =>
    articulationOf(drum).id === id && (id !== UNKNOWN || drum.note === key.note);
  const candidates = onKey.length > 0 || byChannel ? onKey : onNote;
  return candidates.find(isIt) ?? drums.find(isIt) ?? candidates[0];
}

/** A drum for a key that plays none of the project's: to hear it by, or to add with `withDrum`. It has no id yet. */
export function newDrumOnKey(map: DrumMap, key: MidiKey): Drum {
  const id = articulationOnKey(map, key);
  if (map.id === 'pads') return createDrum('', key.note, { pad: (key.note - FIRST_PAD_KEY + 128) % 128 });
  if (map.id === 'channels') return createDrum('', key.note, { pad: key.channel - 1 });
  if (id === undefined) return createDrum('', key.note);
  return articulationById(id) ? createDrumFor('', id) : createDrumFor('', UNKNOWN, { note: key.note });
}
