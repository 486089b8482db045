import { toByteString } from '../../../music/model/base64';
import { UserError } from '../../../music/model/UserError';

const CHUNK_HEAD_BYTES = 8;
/** Room for a RIFF wrapper or a MacBinary header in front of the MIDI data. */
const LONGEST_PREAMBLE_BYTES = 1024;

export type Division = { ticksPerQuarter: number } | { ticksPerSecond: number };

export interface MidiChunks {
  format: number;
  division: Division;
  tracks: Uint8Array[];
  /** Bytes after the last chunk that are no chunk themselves. */
  strayBytes: number;
}

export function damaged(cause: string): UserError {
  return new UserError(`The MIDI file is damaged: ${cause}.`);
}

export function truncated(cause: string): UserError {
  return new UserError(`The MIDI file is truncated: ${cause}.`);
}

/** Where the header starts, or -1. */
export function findHeader(bytes: Uint8Array): number {
  return toByteString(bytes.subarray(0, LONGEST_PREAMBLE_BYTES)).indexOf('MThd\0\0');
}

function divisionOf(word: number): Division {
  const frames = 256 - (word >> 8);
  const smpte = word >= 0x8000;
  if ((smpte ? word & 0xff : word) === 0) throw damaged('its header gives a time division of zero');
  if (!smpte) return { ticksPerQuarter: word };
  if (![24, 25, 29, 30].includes(frames)) throw damaged(`its header gives ${frames} SMPTE frames a second`);
  return { ticksPerSecond: (frames === 29 ? 30_000 / 1001 : frames) * (word & 0xff) };
}

/** Splits a Standard MIDI File, bare or inside RMID, into its tracks. Unknown chunks are passed over. */
export function readChunks(file: Uint8Array): MidiChunks {
  const start = findHeader(file);
  if (start < 0) throw new UserError('This is not a MIDI file: it has no MThd header.');
  const isRiffData =
    start >= CHUNK_HEAD_BYTES && toByteString(file.subarray(start - 8, start - 4)) === 'data';
  const riffBytes = isRiffData
    ? new DataView(file.buffer, file.byteOffset).getUint32(start - 4, true)
    : file.length;
  const bytes = file.subarray(start, start + riffBytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 14) throw truncated('it ends inside its header');
  if (view.getUint32(4) < 6) throw damaged('its header is too short');
  const [format, promised] = [view.getUint16(8), view.getUint16(10)];
  if (format > 2) throw damaged(`its header names format ${format}, and only 0, 1 and 2 exist`);

  const tracks: Uint8Array[] = [];
  let at = CHUNK_HEAD_BYTES + view.getUint32(4);
  while (at + CHUNK_HEAD_BYTES <= bytes.length) {
    const id = toByteString(bytes.subarray(at, at + 4));
    const end = at + CHUNK_HEAD_BYTES + view.getUint32(at + 4);
    if (id === 'MTrk' && end > bytes.length) {
      throw truncated(
        `track ${tracks.length + 1} claims ${view.getUint32(at + 4)} bytes, and only ${bytes.length - at - CHUNK_HEAD_BYTES} are left`,
      );
    }
    if (end > bytes.length || !/^[ -~]{4}$/.test(id)) break;
    if (id === 'MTrk') tracks.push(bytes.subarray(at + CHUNK_HEAD_BYTES, end));
    at = end;
  }
  const strayBytes = Math.max(0, bytes.length - at);
  if (tracks.length < promised) {
    throw (strayBytes >= CHUNK_HEAD_BYTES ? damaged : truncated)(
      `its header promises ${promised} tracks, and ${tracks.length} could be found`,
    );
  }
  return { format, division: divisionOf(view.getUint16(12)), tracks, strayBytes };
}
