// Neither @tonejs/midi nor midi-file is used to read: both run off the end of a damaged track without a word, refuse
// harmless oddities in meta events, and build an object for every event before a limit can be checked.
import { MAX_NAME_LENGTH, MAX_NOTES, METER_UNITS } from '../../../music/model/limits';
import type { Meter } from '../../../music/model/types';
import { UserError } from '../../../music/model/UserError';
import { decodeUtf8OrLegacy } from '../../scanning/decodeText';
import { counted } from '../../words';
import { damaged, readChunks, truncated, type Division } from './chunks';

const META = { text: 0x01, trackName: 0x03, marker: 0x06, end: 0x2f, tempo: 0x51, meter: 0x58 };

/** Times are in the file's own ticks. */
export interface SmfNote {
  tick: number;
  /** Absent when the file never ends the note, which is common for drums. */
  endTick?: number;
  /** From 1. */
  channel: number;
  note: number;
  velocity: number;
}

export interface SmfTrack {
  name: string;
  notes: SmfNote[];
  tempos: { tick: number; microseconds: number }[];
  meters: { tick: number; meter: Meter }[];
  markers: { tick: number; name: string }[];
  texts: { tick: number; text: string }[];
  /** Controllers, programs, bends, pressure and system-exclusive messages. */
  otherEvents: number;
  endTick: number;
  ended: boolean;
}

export interface Smf {
  format: number;
  division: Division;
  tracks: SmfTrack[];
  warnings: string[];
}

function textOf(data: Uint8Array): string {
  return decodeUtf8OrLegacy(data.subarray(0, 8 * MAX_NAME_LENGTH))
    .replace(/\p{Cc}+/gu, ' ')
    .trim();
}

function addMeta(track: SmfTrack, tick: number, type: number, data: Uint8Array, warnings: Set<string>): void {
  const [first = 0, second = 0, third = 0] = data;
  if (type === META.trackName) track.name ||= textOf(data);
  else if (type === META.marker) track.markers.push({ tick, name: textOf(data) });
  else if (type === META.text) track.texts.push({ tick, text: textOf(data) });
  else if (type === META.tempo) {
    const microseconds = (first << 16) + (second << 8) + third;
    if (data.length >= 3 && microseconds > 0) track.tempos.push({ tick, microseconds });
    else warnings.add('A tempo event that makes no sense was left out.');
  } else if (type === META.meter) {
    const unit = METER_UNITS[second];
    if (data.length >= 2 && first > 0 && unit) track.meters.push({ tick, meter: { beats: first, unit } });
    else warnings.add('A meter event that makes no sense was left out.');
  }
}

function parseTrack(
  bytes: Uint8Array,
  number: number,
  room: { notes: number; metas: number },
  warnings: Set<string>,
): SmfTrack {
  const track: SmfTrack = {
    name: '',
    notes: [],
    tempos: [],
    meters: [],
    markers: [],
    texts: [],
    otherEvents: 0,
    endTick: 0,
    ended: false,
  };
  const sounding = new Map<number, SmfNote>();
  let at = 0;
  let running = 0;
  const cutShort = (): UserError => truncated(`track ${number} ends in the middle of an event`);
  const byte = (): number => {
    const value = bytes[at++];
    if (value === undefined) throw cutShort();
    return value;
  };
  const dataByte = (): number => {
    const value = byte();
    if (value > 0x7f)
      throw damaged(`track ${number} has a status byte where data belongs, at its byte ${at}`);
    return value;
  };
  const quantity = (): number => {
    for (let value = 0, count = 0; count < 4; count++) {
      const next = byte();
      value = value * 128 + (next & 0x7f);
      if (next < 0x80) return value;
    }
    throw damaged(`track ${number} has a time or length longer than four bytes, at its byte ${at}`);
  };

  while (at < bytes.length && !track.ended) {
    const tick = (track.endTick += quantity());
    const lead = byte();
    if (lead === 0xff || lead === 0xf0 || lead === 0xf7) {
      const type = lead === 0xff ? byte() : -1;
      const length = quantity();
      if ((at += length) > bytes.length) throw cutShort();
      if (--room.metas < 0)
        throw new UserError(
          `The file has more than ${counted(MAX_NOTES, 'meta event')}, which is the limit.`,
        );
      if (type < 0) track.otherEvents++;
      else if (type === META.end) track.ended = true;
      else addMeta(track, tick, type, bytes.subarray(at - length, at), warnings);
      continue;
    }
    if (lead > 0xf0)
      throw damaged(
        `track ${number} holds the byte 0x${lead.toString(16)}, which no file may, at its byte ${at}`,
      );
    if (lead >= 0x80) running = lead;
    else if (running === 0) throw damaged(`track ${number} has data before any status byte`);
    const kind = running >> 4;
    const note = lead >= 0x80 ? dataByte() : lead;
    const velocity = kind === 0xc || kind === 0xd ? 0 : dataByte();
    if (kind > 9) {
      track.otherEvents++;
      continue;
    }
    const key = (running & 0x0f) * 128 + note;
    const held = sounding.get(key);
    if (held) held.endTick ??= kind === 9 && velocity > 0 ? undefined : tick;
    if (kind === 8 || velocity === 0) continue;
    if (--room.notes < 0)
      throw new UserError(`The file has more than ${counted(MAX_NOTES, 'note')}, which is the limit.`);
    const started = { tick, endTick: undefined, channel: (running & 0x0f) + 1, note, velocity };
    track.notes.push(started);
    sounding.set(key, started);
  }
  if (bytes.subarray(at).some((value) => value !== 0))
    throw damaged(`track ${number} goes on after its end-of-track event`);
  return track;
}

export function parseSmf(bytes: Uint8Array): Smf {
  const { format, division, tracks: chunks, strayBytes } = readChunks(bytes);
  const warnings = new Set<string>();
  const room = { notes: MAX_NOTES, metas: MAX_NOTES };
  const tracks = chunks.map((chunk, index) => parseTrack(chunk, index + 1, room, warnings));
  if (strayBytes > 0) {
    if (!tracks.at(-1)?.ended)
      throw damaged(
        `track ${tracks.length} has no end, and ${counted(strayBytes, 'byte')} lie beyond its stated length`,
      );
    warnings.add(`${counted(strayBytes, 'stray byte')} after the last track could not be read.`);
  }
  return { format, division, tracks, warnings: [...warnings] };
}
