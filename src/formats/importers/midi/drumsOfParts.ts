import { articulationByName } from '../../../music/maps/articulationByName';
import { articulationById, UNKNOWN } from '../../../music/maps/articulations';
import { createDrumFor, generalMidiArticulation } from '../../../music/maps/drumArticulation';
import type { DrumMap } from '../../../music/maps/DrumMap';
import { articulationOnKey } from '../../../music/maps/keyIn';
import { hasChannelPerDrum } from '../../../music/maps/routeOut';
import type { MidiKey } from '../../../music/model/types';
import type { SourceDrum } from '../../arrange/performance';
import { groupBy } from '../../groupBy';
import { listed } from '../../words';
import { isOnOneKey, type Part } from './parts';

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

/** Tracks that are each one drum: all of them, if all have one key and a name, or else those that share their key. */
function drumTracks(parts: Part[]): Part[] {
  const named = parts.filter(isNamed);
  const differ = (some: Part[]): boolean => new Set(some.map(({ trackName }) => trackName)).size > 1;
  if (named.length === parts.length && new Set(named.map(({ trackName }) => trackName)).size === parts.length)
    return differ(named) ? named : [];
  return [...groupBy(named, (part) => keyOf(part).note).values()].filter(differ).flat();
}

/** "Snare top" and "Snare low" may both be key 38. "Kick" and "Hat" cannot both be 60, nor can two toms. */
function namesOutrankKey(sharing: Part[]): boolean {
  const belied = sharing.filter((part) => {
    const meant = articulationByName(part.trackName);
    return meant && meant.family !== generalMidiArticulation(keyOf(part).note).family;
  });
  return sharing.length > 1 && belied.length > 0;
}

/** Which drum each key of each part is, by the map and by the names of tracks. */
export function drumsOfParts(parts: Part[], map: DrumMap): PartDrums {
  const summary: string[] = [];
  const byTrack = new Map<Part, FoundDrum>();
  for (const sharing of groupBy(drumTracks(parts), (part) => keyOf(part).note).values()) {
    const keyMisleads = namesOutrankKey(sharing);
    const channelsDiffer =
      sharing.length > 1 && new Set(sharing.map(({ channel }) => channel)).size === sharing.length;
    for (const part of sharing) {
      const key = keyOf(part);
      const meant = keyMisleads ? articulationByName(part.trackName) : undefined;
      const stated = {
        name: part.trackName,
        ...((channelsDiffer || hasChannelPerDrum(map)) && { channel: key.channel }),
      };
      // On one key of one channel they would silence each other, so they move.
      const note = meant && !channelsDiffer ? meant.gmKey : key.note;
      byTrack.set(part, found(note, meant?.id ?? articulationOnKey(map, key), stated));
    }
    if (keyMisleads)
      summary.push(
        `${listed(sharing.map(({ trackName }) => `“${trackName}”`))} share a key, so their names were taken for what they are.` +
          (channelsDiffer ? '' : ' Each now has its General MIDI key.'),
      );
  }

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
        drum = found(note, known, hasChannelPerDrum(map) ? { channel } : {});
        byKey.set(channel * 128 + note, drum);
      }
      return drum;
    },
  };
}
