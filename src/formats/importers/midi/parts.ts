import { articulationByName } from '../../../music/maps/articulationByName';
import type { DrumMap } from '../../../music/maps/DrumMap';
import { hasChannelPerDrum } from '../../../music/maps/routeOut';
import { DRUM_CHANNEL } from '../../../music/model/generalMidi';
import { groupBy } from '../../groupBy';
import { counted } from '../../words';
import type { MidiReadOptions } from '../options';
import type { Choice } from '../types';
import { drumChannels } from './drumChannels';
import type { SmfNote, SmfTrack } from './SmfTrack';

/** The notes of one channel in one track. Both count from 1. */
export interface Part {
  track: number;
  trackName: string;
  channel: number;
  notes: SmfNote[];
}

export function partsOf(tracks: SmfTrack[]): Part[] {
  return tracks.flatMap(({ name, notes: all }, index) =>
    [...groupBy(all, ({ channel }) => channel)].map(([channel, notes]) => ({
      track: index + 1,
      trackName: name,
      channel,
      notes,
    })),
  );
}

export function isOnOneKey({ notes }: Part): boolean {
  return notes.every(({ note }) => note === notes[0]?.note);
}

export function channelsOf(parts: Part[]): number[] {
  return [...new Set(parts.map(({ channel }) => channel))].sort((a, b) => a - b);
}

export function noteCount(parts: Part[]): number {
  return parts.reduce((sum, { notes }) => sum + notes.length, 0);
}

/** Such as "channel 1 (120 notes), channel 2 (8 notes)". */
export function describeChannels(parts: Part[]): string {
  const notesOn = (channel: number): number => noteCount(parts.filter((part) => part.channel === channel));
  return channelsOf(parts)
    .map((channel) => `channel ${channel} (${counted(notesOn(channel), 'note')})`)
    .join(', ');
}

export function partChoices(parts: Part[], taken: Part[]): Choice[] {
  const isTaken = new Set(taken);
  return parts.map((part) => {
    const { channel, track, trackName, notes } = part;
    return {
      value: { track, channel },
      label: `Channel ${channel}, ${trackName ? `“${trackName}”` : `track ${track}`}: ${counted(notes.length, 'note')}`,
      taken: isTaken.has(part),
    };
  });
}

/** The parts that the user named, or undefined if they named none. */
export function chosenParts(all: Part[], { channels, tracks, parts }: MidiReadOptions): Part[] | undefined {
  if (parts)
    return all.filter((part) =>
      parts.some(({ track, channel }) => part.track === track && part.channel === channel),
    );
  if (!channels && !tracks) return undefined;
  return all.filter(
    ({ track, channel }) => (channels?.includes(channel) ?? true) && (tracks?.includes(track) ?? true),
  );
}

export function isNamedAsDrums(part: Part): boolean {
  const { trackName } = part;
  if (/steel|taiko|melodic|synth drum/i.test(trackName)) return false;
  return (
    /drum|\bperc(ussion)?\b|ドラム/i.test(trackName) || (isOnOneKey(part) && !!articulationByName(trackName))
  );
}

/** The parts that hold the drums, as far as the file shows, and how that is known if it is not by channel 10. */
export function likelyParts(
  all: Part[],
  tracks: SmfTrack[],
  map: DrumMap | undefined,
): { taken: Part[]; why?: string } {
  if (map && hasChannelPerDrum(map)) return { taken: all };
  const channels = drumChannels(tracks);
  const mapped = new Set(map?.kind === 'own' ? map.entries.map(({ to }) => to.channel) : []);
  if (all.some(({ channel }) => channel !== DRUM_CHANNEL && mapped.has(channel)))
    return {
      taken: all.filter(({ channel }) => channels.has(channel) || mapped.has(channel)),
      why: 'as the map has it',
    };
  const declared = all.filter(({ channel }) => channels.has(channel));
  if (declared.length > 0) {
    const isUsual = declared.every(({ channel }) => channel === DRUM_CHANNEL);
    return { taken: declared, why: isUsual ? undefined : 'where the file says that its drums are' };
  }
  if (channelsOf(all).length === 1) return { taken: all, why: 'the only one with notes' };
  return { taken: all.filter(isNamedAsDrums), why: 'by the names of the tracks' };
}
