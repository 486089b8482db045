import { Gunzip, inflateSync } from 'fflate';
import { messageOf, UserError } from '../../music/model/UserError';
import { decodeUtf8OrLegacy } from '../scanning/decodeText';
import { kitFileOf, type KitFile, type Watcher } from './KitFile';
import { MAX_ARCHIVE_MEGABYTES, MEGABYTE } from './limits';

const TAR_BLOCK_BYTES = 512;
/** Small enough that the page stays responsive, and that one slice cannot swell past memory. */
const GZIP_SLICE_BYTES = 2 ** 18;
/** A zip ends with a record of 22 bytes and a comment, and may have 20 bytes more in front of those. */
const ZIP_TAIL_BYTES = 20 + 22 + 0xffff;
const ZIP = {
  entry: 0x02014b50,
  end: 0x06054b50,
  locator64: 0x07064b50,
  tooGreat: 0xffffffff,
  stored: 0,
  deflated: 8,
};

const damaged = (why: string): UserError =>
  new UserError(`The archive is damaged or incomplete (${why}). Download it again.`);

function requireArchiveSize(bytes: number): void {
  if (bytes > MAX_ARCHIVE_MEGABYTES * MEGABYTE)
    throw new UserError(
      `It holds more than ${MAX_ARCHIVE_MEGABYTES} MB, the limit for a gzipped archive. Unpack it, and open the folder.`,
    );
}

async function bytesOf(blob: Blob, from = 0, length = blob.size): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await blob.slice(from, from + length).arrayBuffer());
}

function unlessDamaged<Result>(unpack: () => Result): Result {
  try {
    return unpack();
  } catch (error) {
    throw error instanceof UserError ? error : damaged(messageOf(error));
  }
}

async function gunzip(archive: Blob, { signal, onProgress }: Watcher): Promise<Blob> {
  // The browser may keep a Blob on disk.
  const parts: Blob[] = [];
  let size = 0;
  const stream = new Gunzip((part) => {
    requireArchiveSize((size += part.length));
    parts.push(new Blob([part as Uint8Array<ArrayBuffer>]));
  });
  for (let at = 0; at < archive.size; at += GZIP_SLICE_BYTES) {
    const slice = await bytesOf(archive, at, GZIP_SLICE_BYTES);
    signal?.throwIfAborted();
    unlessDamaged(() => stream.push(slice, at + GZIP_SLICE_BYTES >= archive.size));
    onProgress?.(at / archive.size);
  }
  return new Blob(parts);
}

function untilZero(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return decodeUtf8OrLegacy(end < 0 ? bytes : bytes.subarray(0, end));
}

async function untar(tar: Blob): Promise<KitFile[]> {
  const files: KitFile[] = [];
  // A long path comes in an entry of its own, before the file's.
  let longPath: string | undefined;
  for (let at = 0; ;) {
    const header = await bytesOf(tar, at, TAR_BLOCK_BYTES);
    if (header[0] === 0) return files;
    if (at > 0 && header.length === 0) throw damaged('it lacks its end');
    const field = (from: number, length: number): string => untilZero(header.subarray(from, from + length));
    const size = parseInt(field(124, 12), 8);
    const start = at + TAR_BLOCK_BYTES;
    if (!(size >= 0))
      throw at === 0
        ? new UserError('It is neither a zip nor a Hydrogen kit.')
        : damaged('a header is unreadable');
    if (start + size > tar.size) throw damaged('it ends in the middle of a file');
    const kind = field(156, 1);
    if (kind === 'L') longPath = untilZero(await bytesOf(tar, start, size));
    else if (kind === 'x')
      longPath = /^\d+ path=(.*)$/m.exec(decodeUtf8OrLegacy(await bytesOf(tar, start, size)))?.[1];
    else {
      const folder = field(257, 6) === 'ustar' ? field(345, 155) : '';
      const path = longPath ?? (folder ? `${folder}/${field(0, 100)}` : field(0, 100));
      if (kind === '0' || kind === '') files.push(kitFileOf(path, tar.slice(start, start + size)));
      longPath = undefined;
    }
    at = start + Math.ceil(size / TAR_BLOCK_BYTES) * TAR_BLOCK_BYTES;
  }
}

/** A zip that does not mark its names as UTF-8 often has them so all the same. */
const zipPath = (name: Uint8Array): string => decodeUtf8OrLegacy(name).replaceAll('\\', '/');

async function viewOf(blob: Blob, from: number, length: number): Promise<DataView<ArrayBuffer>> {
  if (from < 0 || from + length > blob.size) throw damaged('it ends too soon');
  return new DataView((await bytesOf(blob, from, length)).buffer);
}

async function zipDirectory(zip: Blob): Promise<DataView<ArrayBuffer>> {
  const tailBytes = Math.min(zip.size, ZIP_TAIL_BYTES);
  const tail = await viewOf(zip, zip.size - tailBytes, tailBytes);
  let end = tailBytes - 22;
  while (end >= 0 && tail.getUint32(end, true) !== ZIP.end) end--;
  if (end < 0) throw damaged('it has no table of contents');
  if (end < 20 || tail.getUint32(end - 20, true) !== ZIP.locator64)
    return viewOf(zip, tail.getUint32(end + 16, true), tail.getUint32(end + 12, true));
  const end64 = await viewOf(zip, Number(tail.getBigUint64(end - 12, true)), 56);
  return viewOf(zip, Number(end64.getBigUint64(48, true)), Number(end64.getBigUint64(40, true)));
}

/** The size, packed size and place of the entry at `at`. Those too great for 32 bits are in an extra field. */
function zipNumbers(directory: DataView, at: number): number[] {
  const numbers = [24, 20, 42].map((field) => directory.getUint32(at + field, true));
  if (!numbers.includes(ZIP.tooGreat)) return numbers;
  let extra = at + 46 + directory.getUint16(at + 28, true);
  while (directory.getUint16(extra, true) !== 1) extra += 4 + directory.getUint16(extra + 2, true);
  let next = extra - 4;
  return numbers.map((value) =>
    value === ZIP.tooGreat ? Number(directory.getBigUint64((next += 8), true)) : value,
  );
}

function zipEntry(zip: Blob, directory: DataView<ArrayBuffer>, at: number): KitFile {
  const [flags, method] = [directory.getUint16(at + 8, true), directory.getUint16(at + 10, true)];
  const [size = 0, packedSize = 0, place = 0] = zipNumbers(directory, at);
  if (flags & 1) throw new UserError('The zip has a password. Unpack it, and open the folder.');
  return {
    path: zipPath(new Uint8Array(directory.buffer, at + 46, directory.getUint16(at + 28, true))),
    size,
    async read() {
      if (method !== ZIP.stored && method !== ZIP.deflated)
        throw new UserError('The zip is compressed in an unusual way. Unpack it, and open the folder.');
      const header = await viewOf(zip, place, 30);
      const start = place + 30 + header.getUint16(26, true) + header.getUint16(28, true);
      const packed = new Uint8Array((await viewOf(zip, start, packedSize)).buffer);
      if (method === ZIP.stored) return packed;
      return unlessDamaged(() => inflateSync(packed, { out: new Uint8Array(size) })) as typeof packed;
    },
  };
}

/** fflate needs a whole zip in memory. This reads the table of contents once, and then only the files asked for. */
async function unzip(zip: Blob): Promise<KitFile[]> {
  const directory = await zipDirectory(zip);
  return unlessDamaged(() => {
    const files: KitFile[] = [];
    for (let at = 0; at < directory.byteLength;) {
      if (directory.getUint32(at, true) !== ZIP.entry) throw damaged('its table of contents is unreadable');
      files.push(zipEntry(zip, directory, at));
      at += [28, 30, 32].reduce((sum, field) => sum + directory.getUint16(at + field, true), 46);
    }
    return files.filter(({ path }) => !path.endsWith('/'));
  });
}

/** The files of a zip, or of a tar that may be gzipped, as a `.h2drumkit` is. */
export async function unpackArchive(archive: Blob, watcher: Watcher = {}): Promise<KitFile[]> {
  const [first, second] = await bytesOf(archive, 0, 2);
  if (first === 0x50 && second === 0x4b) return unzip(archive);
  return untar(first === 0x1f && second === 0x8b ? await gunzip(archive, watcher) : archive);
}
