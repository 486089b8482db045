import { DRUM_CHANNEL, soundKeyOf } from '../model/generalMidi';
import type { Drum, MidiKey } from '../model/types';
import type { NoteMap } from './DrumMap';
import { inPadOrder } from './pads';

export { inPadOrder, type NoteMap };

export const BUILT_IN_MAPS = {
  none: 'Each drum’s own note',
  gm: 'General MIDI',
  vdrums: 'Roland V-Drums',
  pads: 'Chromatic pads from C1',
  channels: 'A channel for each drum',
} as const;

export type BuiltInMap = keyof typeof BUILT_IN_MAPS;

/** A V-Drums kit has three toms (48, 45, 43), and uses 50 and 47 for their rims, 55 and 52 for crash edges. */
const V_DRUMS = new Map([
  [35, 36],
  [50, 48],
  [47, 45],
  [41, 43],
]);
const FIRST_PAD = 36;
const MIDDLE_C = 60;

export function keyFunction(map: BuiltInMap | NoteMap, drums: Drum[]): ((drum: Drum) => MidiKey) | undefined {
  if (typeof map === 'object') {
    const keys = new Map(map.entries.map(({ from, to }) => [from, to]));
    return (drum) => keys.get(drum.note) ?? drum;
  }
  const places = new Map(inPadOrder(drums).map(({ id }, place) => [id, place]));
  const placeOf = ({ id }: Drum): number => places.get(id) ?? 0;
  switch (map) {
    case 'none':
      return undefined;
    case 'gm':
      return (drum) => ({ note: soundKeyOf(drum), channel: DRUM_CHANNEL });
    case 'vdrums':
      return ({ note, soundKey = note }) => ({
        note: V_DRUMS.get(soundKey) ?? soundKey,
        channel: DRUM_CHANNEL,
      });
    case 'pads':
      return (drum) => ({ note: (FIRST_PAD + placeOf(drum)) % 128, channel: drum.channel });
    case 'channels':
      return (drum) => ({
        note: MIDDLE_C + Math.floor(placeOf(drum) / 16),
        channel: (placeOf(drum) % 16) + 1,
      });
  }
}

/** The drum that a key coming in from the mapped device stands for. */
export function drumOnKey(
  drums: Drum[],
  key: MidiKey,
  keyOf: (drum: Drum) => MidiKey | undefined = (drum) => drum,
): Drum | undefined {
  const onNote = drums.filter((drum) => keyOf(drum)?.note === key.note);
  return onNote.find((drum) => keyOf(drum)?.channel === key.channel) ?? onNote[0];
}
