import { toByteString } from '../../../music/model/base64';
import { UserError } from '../../../music/model/UserError';
import { counted } from '../../words';
import { damaged, noteOnsAmong, truncated, type Damage } from './damage';

const HEADER_BYTES = 14;
const CHUNK_HEAD_BYTES = 8;
/** Room for a RIFF wrapper or a MacBinary header in front of the MIDI data. */
const LONGEST_PREAMBLE_BYTES = 1024;

export type Division = { ticksPerQuarter: number } | { ticksPerSecond: number };

export interface TrackChunk {
  bytes: Uint8Array;
  /** The length that its head gives. Where that led nowhere, `bytes` runs to the next track or the end of the file. */
  statedBytes: number;
}

export interface MidiChunks {
  format: number;
  division: Division;
  tracks: TrackChunk[];
}

/** Where the header starts, or -1. */
export function findHeader(bytes: Uint8Array): number {
  return toByteString(bytes.subarray(0, LONGEST_PREAMBLE_BYTES)).indexOf('MThd\0\0');
}

function divisionOf(word: number): Division {
  const frames = 256 - (word >> 8);
  const smpte = word >= 0x8000;
  if ((smpte ? word & 0xff : word) === 0)
    throw new UserError(damaged('its header gives a time division of zero'));
  if (!smpte) return { ticksPerQuarter: word };
  if (![24, 25, 29, 30].includes(frames))
    throw new UserError(damaged(`its header gives ${frames} SMPTE frames a second`));
  return { ticksPerSecond: (frames === 29 ? 30_000 / 1001 : frames) * (word & 0xff) };
}

function idAt(bytes: Uint8Array, at: number): string {
  return toByteString(bytes.subarray(at, at + 4));
}

function lengthAt(bytes: Uint8Array, at: number): number {
  return bytes.subarray(at + 4, at + CHUNK_HEAD_BYTES).reduce((length, byte) => length * 256 + byte, 0);
}

/** Where the next track starts, or else the end. */
function nextTrack(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(0x4d, from); at >= 0; at = bytes.indexOf(0x4d, at + 1))
    if (bytes[at + 1] === 0x54 && idAt(bytes, at) === 'MTrk') return at;
  return bytes.length;
}

function isWholeChunk(bytes: Uint8Array, at: number): boolean {
  return /^[ -~]{4}$/.test(idAt(bytes, at)) && at + CHUNK_HEAD_BYTES + lengthAt(bytes, at) <= bytes.length;
}

/** A stated length is believed if it ends on an end-of-track event, or where the file does, or where a chunk begins. */
function trackAt(bytes: Uint8Array, at: number): TrackChunk {
  const [start, statedBytes] = [at + CHUNK_HEAD_BYTES, lengthAt(bytes, at)];
  const end = start + statedBytes;
  const isBelieved =
    end === bytes.length ||
    (end < bytes.length &&
      (toByteString(bytes.subarray(end - 3, end)) === '\xff\x2f\0' ||
        idAt(bytes, end) === 'MTrk' ||
        isWholeChunk(bytes, end)));
  return { statedBytes, bytes: bytes.subarray(start, isBelieved ? end : nextTrack(bytes, start)) };
}

/** The MIDI data of a file, which may lie inside RIFF. */
function unwrapped(file: Uint8Array): Uint8Array {
  const start = findHeader(file);
  if (start < 0) throw new UserError('This is not a MIDI file: it has no MThd header.');
  if (start < CHUNK_HEAD_BYTES || idAt(file, start - CHUNK_HEAD_BYTES) !== 'data')
    return file.subarray(start);
  const end = start + new DataView(file.buffer, file.byteOffset).getUint32(start - 4, true);
  const leadsToChunk =
    /^[A-Za-z ]{4}$/.test(idAt(file, end + ((end - start) % 2))) && nextTrack(file, end) === file.length;
  return file.subarray(start, leadsToChunk || end + 1 >= file.length ? end : undefined);
}

/** Splits a Standard MIDI File into its tracks. Unknown chunks are passed over. */
export function readChunks(file: Uint8Array, { flaws, losses }: Damage): MidiChunks {
  const bytes = unwrapped(file);
  if (bytes.length < HEADER_BYTES) throw new UserError(truncated('it ends inside its header'));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [format, promised] = [view.getUint16(8), view.getUint16(10)];
  if (format > 2)
    throw new UserError(damaged(`its header names format ${format}, and only 0, 1 and 2 exist`));
  const division = divisionOf(view.getUint16(12));

  let at = CHUNK_HEAD_BYTES + lengthAt(bytes, 0);
  if (at !== HEADER_BYTES && (at < HEADER_BYTES || idAt(bytes, HEADER_BYTES) === 'MTrk')) {
    flaws.add('The header gives its own length wrongly.');
    at = HEADER_BYTES;
  }
  const tracks: TrackChunk[] = [];
  let strayBytes = 0;
  while (at < bytes.length) {
    if (idAt(bytes, at) === 'MTrk' && at + CHUNK_HEAD_BYTES <= bytes.length) {
      const track = trackAt(bytes, at);
      tracks.push(track);
      at += CHUNK_HEAD_BYTES + track.bytes.length;
    } else if (isWholeChunk(bytes, at)) at += CHUNK_HEAD_BYTES + lengthAt(bytes, at);
    else {
      const stray = bytes.subarray(at, nextTrack(bytes, at + 1));
      at += stray.length;
      strayBytes += stray.length;
      // After the last track that the header promises, anything may follow.
      if (tracks.length < promised && noteOnsAmong(stray).length > 0)
        losses.push(damaged(`notes lie outside any track, before track ${tracks.length + 1}`));
    }
  }
  if (strayBytes > 0) flaws.add(`Passed over ${counted(strayBytes, 'stray byte')} outside the tracks.`);
  if (tracks.length < promised) {
    const cause = `its header promises ${promised} tracks, and ${tracks.length} could be found`;
    // A file that ends on a whole track with notes before it has, as a rule, only counted wrongly.
    const isMiscounted = strayBytes === 0 && tracks.some((track) => noteOnsAmong(track.bytes).length > 0);
    if (isMiscounted)
      flaws.add(
        `The header promises ${promised} tracks, and the file holds ${tracks.length}. If it was cut short, a track is missing.`,
      );
    else losses.push(strayBytes >= CHUNK_HEAD_BYTES ? damaged(cause) : truncated(cause));
  }
  return { format, division, tracks };
}
