// A MIDI file as its raw events, so that it can be put together again with every byte that was not changed.
import { findHeader, readChunks } from '../importers/midi/chunks';
import { joinedBytes } from '../joinedBytes';

export const META = 0xff;
const END_OF_TRACK = 0x2f;
const SYSTEM_DATA_BYTES: Partial<Record<number, number>> = { 0xf1: 1, 0xf2: 2, 0xf3: 1 };

export interface RawEvent {
  tick: number;
  status: number;
  /** All that follows the status. */
  data: ArrayLike<number>;
  /** The file left its status out, as the same as the one before. */
  isRunning?: boolean;
}

export function variableLength(value: number): number[] {
  const bytes = [value & 0x7f];
  for (let rest = value >> 7; rest > 0; rest >>= 7) bytes.unshift(0x80 | (rest & 0x7f));
  return bytes;
}

export function isEndOfTrack({ status, data }: RawEvent): boolean {
  return status === META && data[0] === END_OF_TRACK;
}

function eventsIn(bytes: Uint8Array): RawEvent[] {
  const events: RawEvent[] = [];
  let [at, tick, running] = [0, 0, 0];
  const quantity = (): number => {
    for (let value = 0; ;) {
      const byte = bytes[at++] ?? 0;
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
  };
  while (at < bytes.length) {
    tick += quantity();
    const isRunning = (bytes[at] ?? 0) < 0x80;
    const status = isRunning ? running : (bytes[at++] ?? 0);
    const start = at;
    if (status < 0xf0) {
      running = status;
      at += status >> 4 === 0xc || status >> 4 === 0xd ? 1 : 2;
    } else if ([META, 0xf0, 0xf7].includes(status)) {
      if (status === META) at++;
      const length = quantity();
      at += length;
    } else at += SYSTEM_DATA_BYTES[status] ?? 0;
    const event = { tick, status, isRunning, data: bytes.subarray(start, at) };
    // A file that lacks some of its very last event is mended.
    if (isEndOfTrack(event) || at > bytes.length)
      return [...events, { tick, status: META, data: [END_OF_TRACK, 0] }];
    events.push(event);
  }
  return events;
}

function bytesOf(events: RawEvent[]): Uint8Array {
  const bytes: number[] = [];
  let [lastTick, lastStatus] = [0, 0];
  for (const { tick, status, data, isRunning } of events) {
    bytes.push(...variableLength(tick - lastTick));
    if (!isRunning || status !== lastStatus) bytes.push(status);
    for (let at = 0; at < data.length; at++) bytes.push(data[at] ?? 0);
    [lastTick, lastStatus] = [tick, status];
  }
  return Uint8Array.from(bytes);
}

/**
 * The file with each track's events changed, and without any RIFF wrapper. A track for which `change` gives no function is
 * copied. The file must be one that `parseSmf` reads with no loss.
 */
export function withEvents(
  file: Uint8Array,
  change: (trackIndex: number) => ((events: RawEvent[]) => RawEvent[]) | undefined,
): Uint8Array<ArrayBuffer> {
  const { tracks } = readChunks(file, { flaws: new Set(), losses: [] });
  const start = findHeader(file);
  const parts: Uint8Array[] = [];
  let copiedTo = start;
  for (const [index, { bytes }] of tracks.entries()) {
    const changed = change(index)?.(eventsIn(bytes));
    const body = changed ? bytesOf(changed) : bytes;
    const bodyAt = bytes.byteOffset - file.byteOffset;
    const length = new Uint8Array(4);
    new DataView(length.buffer).setUint32(0, body.length);
    parts.push(file.subarray(copiedTo, bodyAt - length.length), length, body);
    copiedTo = bodyAt + bytes.length;
  }
  if (start === 0) parts.push(file.subarray(copiedTo));
  return joinedBytes(parts);
}
