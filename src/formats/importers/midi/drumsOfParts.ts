import { articulationByName } from '../../../music/maps/articulationByName';
import { articulationById, UNKNOWN, type Articulation } from '../../../music/maps/articulations';
import { articulationOf, createDrumFor } from '../../../music/maps/drumArticulation';
import type { DrumMap } from '../../../music/maps/DrumMap';
import { articulationOnKey } from '../../../music/maps/keyIn';
import { hasChannelPerDrum } from '../../../music/maps/routeOut';
import type { MidiKey } from '../../../music/model/types';
import type { SourceDrum } from '../../arrange/performance';
import { groupBy } from '../../groupBy';
import { listed } from '../../words';
import { channelsOf, isOnOneKey, type Part } from './parts';

/** Where a sampler that holds one sound is usually played. */
const MIDDLE_C = 60;

/** A drum as `arrange` takes it. */
export interface FoundDrum {
  note: number;
  drum: SourceDrum;
}

export interface PartDrums {
  /** The same object for every note of one drum. */
  on(part: Part, note: number): FoundDrum;
  summary: string[];
}

function found(note: number, articulation: string | undefined, stated: SourceDrum = {}): FoundDrum {
  if (articulation === undefined) return { note, drum: stated };
  const made = createDrumFor('', articulation, { note });
  return {
    note,
    drum: { articulation: made.articulation, name: made.name, chokeGroup: made.chokeGroup, ...stated },
  };
}

function keyOf({ notes, channel }: Part): MidiKey {
  return { note: notes[0]?.note ?? 0, channel };
}

function isNamed(part: Part): boolean {
  return /\p{L}/u.test(part.trackName) && !/^(track|midi)\b/i.test(part.trackName) && isOnOneKey(part);
}

/** Tracks that are each one drum: all of them, if all have one key and a name of their own, or else those that share their key. */
function drumTracks(parts: Part[]): Part[] {
  const named = parts.filter(isNamed);
  if (parts.length > 1 && new Set(named.map(({ trackName }) => trackName)).size === parts.length)
    return named;
  const users = groupBy(
    parts.flatMap(({ notes, trackName }) =>
      [...new Set(notes.map(({ note }) => note))].map((note) => ({ note, trackName })),
    ),
    ({ note }) => note,
  );
  const shared = new Set(
    [...users]
      .filter(([, some]) => some.some(({ trackName }) => trackName !== some[0]?.trackName))
      .map(([note]) => note),
  );
  return named.filter((part) => shared.has(keyOf(part).note));
}

/** What a track's name says that it is, where its key says otherwise: "Snare top" may be key 38, but "Kick" is not 60. */
function meaningOfName(part: Part, map: DrumMap): Articulation | undefined {
  const key = keyOf(part);
  const byKey = articulationOf({ note: key.note, articulation: articulationOnKey(map, key) });
  const byName = articulationByName(part.trackName);
  const isOtherPercussion =
    byName?.family === 'percussion' && key.note === MIDDLE_C && byName.gmKey !== MIDDLE_C;
  return !byKey.track && (byName?.family !== byKey.family || isOtherPercussion) ? byName : undefined;
}

/** Which drum each key of each part is, by the map and by the names of tracks. */
export function drumsOfParts(parts: Part[], map: DrumMap): PartDrums {
  // Where the channel is part of a drum's key, it stays the drum's own.
  const channelsMatter = hasChannelPerDrum(map) || (map.kind === 'own' && channelsOf(parts).length > 1);
  const byTrack = new Map<Part, FoundDrum>();
  const [renamed, moved]: [string[], string[]] = [[], []];
  for (const sharing of groupBy(drumTracks(parts), (part) => keyOf(part).note).values()) {
    const meanings = sharing.map((part) => meaningOfName(part, map));
    const areOthers = sharing.length > 1 && meanings.some(Boolean);
    const channelsDiffer = new Set(sharing.map(({ channel }) => channel)).size === sharing.length;
    for (const [index, part] of sharing.entries()) {
      const [key, meant] = [keyOf(part), meanings[index]];
      const keepsChannel = (areOthers && channelsDiffer) || channelsMatter;
      // On one key of one channel they would silence each other, so they move.
      const moves = meant && areOthers && !channelsDiffer;
      const stated = { name: part.trackName, ...(keepsChannel && { channel: key.channel }) };
      byTrack.set(
        part,
        found(moves ? meant.gmKey : key.note, meant?.id ?? articulationOnKey(map, key), stated),
      );
      if (meant) (moves ? moved : renamed).push(`“${part.trackName}”`);
    }
  }
  const summary = [
    ...(renamed.length > 0 ? [`Known by name, and not by key: ${listed(renamed)}.`] : []),
    ...(moved.length > 0
      ? [`Moved from a key that they shared to their General MIDI keys: ${listed(moved)}.`]
      : []),
  ];

  const byKey = new Map<number, FoundDrum>();
  return {
    summary,
    on(part, note) {
      const { channel } = part;
      const named = byTrack.get(part);
      if (named && note === keyOf(part).note) return named;
      let drum = byKey.get(channel * 128 + note);
      if (!drum) {
        const id = articulationOnKey(map, { note, channel });
        const known = id === undefined || articulationById(id) ? id : UNKNOWN;
        drum = found(note, known, channelsMatter ? { channel } : {});
        byKey.set(channel * 128 + note, drum);
      }
      return drum;
    },
  };
}
