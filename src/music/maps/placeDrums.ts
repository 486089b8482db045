import { DRUM_CHANNEL } from '../model/generalMidi';
import type { Drum, MidiKey } from '../model/types';
import { articulationById, UNKNOWN, type Articulation } from './articulations';
import { articulationOf, generalMidiArticulation } from './drumArticulation';
import type { DrumMap, OwnMap, OwnMapEntry, PlainMap, TableMap } from './DrumMap';
import { padsOf } from './pads';
import { standIn } from './standIn';

export const FIRST_PAD_KEY = 36;
const MIDDLE_C = 60;
/** A V-Drums kit has three toms (48, 45, 43), and uses 50 and 47 for their rims. */
const V_DRUMS_KEYS: Partial<Record<number, number>> = { 35: 36, 50: 48, 47: 45, 41: 43 };

/** The key that a drum goes out on, and what the far end has there. */
export interface Place extends MidiKey {
  playedAs: Articulation;
}

/** Undefined: the map has no key for the drum. */
export type Placer = (drum: Drum, pedal?: number) => Place | undefined;

/** A choke that sits on its cymbal's General MIDI key has no key of its own: played there, it would be a crash. */
function onOwnKey(drum: Drum): Place | undefined {
  const playedAs = articulationOf(drum);
  if (playedAs.chokes && drum.note === playedAs.gmKey) return undefined;
  return { note: drum.note, channel: drum.channel, playedAs };
}

function onGeneralMidi(drum: Drum, pedal?: number): Place | undefined {
  const articulation = articulationOf(drum);
  if (articulation.chokes || articulation.track || articulation.id === UNKNOWN) return undefined;
  const struck = articulation.followsPedal
    ? standIn(articulation, (hat) => !hat.followsPedal, pedal)
    : undefined;
  const note = (struck ?? articulation).gmKey;
  // General MIDI's second snare is where rimshots go, so that is no fallback.
  const playedAs = articulation.id === 'snare.rimshot' ? articulation : generalMidiArticulation(note);
  return { note, channel: DRUM_CHANNEL, playedAs };
}

function plainPlacer({ id }: PlainMap, drums: Drum[]): Placer {
  if (id === 'none') return onOwnKey;
  if (id === 'gm') return onGeneralMidi;
  const pads = padsOf(drums);
  return (drum) => {
    const pad = pads.get(drum.id);
    if (pad === undefined) return undefined;
    const playedAs = articulationOf(drum);
    return id === 'pads'
      ? { note: (FIRST_PAD_KEY + pad) % 128, channel: drum.channel, playedAs }
      : { note: MIDDLE_C + Math.floor(pad / 16), channel: (pad % 16) + 1, playedAs };
  };
}

function tablePlacer(map: TableMap, drums: Drum[]): Placer {
  if (Object.keys(map.keys).length === 0) return onOwnKey;
  const pads = map.keys.track1 && padsOf(drums);
  return (drum, pedal) => {
    if (map.id === 'vdrums' && drum.articulation === undefined) {
      const key = drum.soundKey ?? drum.note;
      const note = V_DRUMS_KEYS[key] ?? key;
      return { note, channel: DRUM_CHANNEL, playedAs: generalMidiArticulation(note) };
    }
    const wanted = articulationOf(drum);
    const playedAs = pads
      ? articulationById(wanted.chokes ? undefined : `track${(pads.get(drum.id) ?? Infinity) + 1}`)
      : standIn(wanted, ({ id }) => id in map.keys, pedal);
    const note = playedAs && map.keys[playedAs.id]?.[0];
    if (!playedAs || note === undefined) return undefined;
    return { note, channel: (map.channelPerTrack ? playedAs.track : map.channel) ?? drum.channel, playedAs };
  };
}

/** An entry that gives only a drum's note means what General MIDI has there. */
export function articulationOfEntry({ articulation, from = 0 }: OwnMapEntry): string {
  return articulation ?? generalMidiArticulation(from).id;
}

/** The entry that is meant for this very drum, with no falling back. */
export function entryFor({ entries }: Pick<OwnMap, 'entries'>, drum: Drum): OwnMapEntry | undefined {
  const { id } = articulationOf(drum);
  const alike = entries.filter((entry) => entry.articulation === id);
  const byNote = entries.findLast(
    (entry) =>
      entry.articulation === undefined &&
      (drum.articulation === undefined ? entry.from === drum.note : articulationOfEntry(entry) === id),
  );
  return (
    alike.find(({ from }) => from === drum.note) ?? alike.find(({ from }) => from === undefined) ?? byNote
  );
}

function ownPlacer(map: OwnMap): Placer {
  const keys = new Map(map.entries.toReversed().map((entry) => [articulationOfEntry(entry), entry.to]));
  return (drum, pedal) => {
    const wanted = articulationOf(drum);
    const entry = entryFor(map, drum);
    if (entry) return { ...entry.to, playedAs: wanted };
    if (!map.complete) return onOwnKey(drum);
    const playedAs = wanted.id === UNKNOWN ? undefined : standIn(wanted, ({ id }) => keys.has(id), pedal);
    const key = playedAs && keys.get(playedAs.id);
    return key && { ...key, playedAs };
  };
}

export function placeDrums(map: DrumMap, drums: Drum[]): Placer {
  if (map.kind === 'plain') return plainPlacer(map, drums);
  return map.kind === 'own' ? ownPlacer(map) : tablePlacer(map, drums);
}
