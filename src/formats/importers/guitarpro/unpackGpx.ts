import { toByteString } from '../../../music/model/base64';
import { UserError } from '../../../music/model/UserError';
import { requireUnpackedSize } from '../../xml/zip';

const MAGIC_BYTES = 4;
const SECTOR_BYTES = 4096;
/** Where things stand in the sector that describes a file. */
const ENTRY = { kindOfFile: 2, name: 4, size: 140, sectors: 148 };

function cutShort(): UserError {
  return new UserError('The Guitar Pro file is cut short or damaged: its packed contents end too soon.');
}

/** A stream of bits, in which each item is up to three plain bytes or a copy of earlier ones. */
function decompress(bytes: Uint8Array): Uint8Array {
  if (bytes.length < 2 * MAGIC_BYTES) throw cutShort();
  const size = new DataView(bytes.buffer, bytes.byteOffset).getUint32(MAGIC_BYTES, true);
  requireUnpackedSize(size, 'Guitar Pro file');
  let bitAt = 16 * MAGIC_BYTES;
  const bits = (count: number, lowFirst = false): number => {
    let value = 0;
    for (let index = 0; index < count; index++, bitAt++)
      value |=
        (((bytes[bitAt >> 3] ?? 0) >> (7 - (bitAt & 7))) & 1) << (lowFirst ? index : count - 1 - index);
    return value;
  };
  const out = new Uint8Array(size);
  let at = 0;
  while (at < size && bitAt < 8 * bytes.length) {
    if (bits(1) === 0) {
      for (let left = bits(2, true); left > 0; left--) out[at++] = bits(8);
      continue;
    }
    const width = bits(4);
    const back = bits(width, true);
    const length = Math.min(back, bits(width, true));
    if (back > at)
      throw new UserError('The Guitar Pro file is damaged or encrypted: its contents cannot be unpacked.');
    out.copyWithin(at, at - back, at - back + length);
    at += length;
  }
  // The last sector may be unfinished, which matters only if it is the score's.
  if (at < size - SECTOR_BYTES) throw cutShort();
  return out.subarray(0, at);
}

/** The score's XML from a Guitar Pro 6 file, which is a small file system and is usually compressed. */
export function unpackGpx(bytes: Uint8Array): Uint8Array {
  const disk = (toByteString(bytes.subarray(0, MAGIC_BYTES)) === 'BCFZ' ? decompress(bytes) : bytes).subarray(
    MAGIC_BYTES,
  );
  const view = new DataView(disk.buffer, disk.byteOffset, disk.length);
  const numberAt = (at: number): number => (at + 4 <= disk.length ? view.getUint32(at, true) : 0);
  for (let entry = SECTOR_BYTES; entry < disk.length; entry += SECTOR_BYTES) {
    const name = toByteString(disk.subarray(entry + ENTRY.name, entry + ENTRY.size)).split('\0')[0];
    if (numberAt(entry) !== ENTRY.kindOfFile || name !== 'score.gpif') continue;
    const size = numberAt(entry + ENTRY.size);
    if (size > disk.length) throw cutShort();
    const file = new Uint8Array(size);
    for (let index = 0; index * SECTOR_BYTES < size; index++) {
      const from = numberAt(entry + ENTRY.sectors + 4 * index) * SECTOR_BYTES;
      const to = from + Math.min(SECTOR_BYTES, size - index * SECTOR_BYTES);
      if (from === 0 || to > disk.length) throw cutShort();
      file.set(disk.subarray(from, to), index * SECTOR_BYTES);
    }
    return file;
  }
  throw new UserError('The Guitar Pro file is damaged or encrypted: it holds no score that can be read.');
}
