import { Gunzip, unzipSync, type UnzipFileInfo } from 'fflate';
import { messageOf, UserError } from '../../music/model/UserError';
import { decodeUtf8OrLegacy } from '../scanning/decodeText';
import { kitFileOf, type KitFile, type Watcher } from './KitFile';
import { MAX_ARCHIVE_MEGABYTES, MEGABYTE } from './limits';

const TAR_BLOCK_BYTES = 512;
/** Small enough that the page stays responsive, and that one slice cannot swell past memory. */
const GZIP_SLICE_BYTES = 2 ** 18;

const damaged = (why: string): UserError =>
  new UserError(`The archive is damaged or incomplete (${why}). Download it again.`);

function requireArchiveSize(bytes: number): void {
  if (bytes > MAX_ARCHIVE_MEGABYTES * MEGABYTE)
    throw new UserError(`It holds more than ${MAX_ARCHIVE_MEGABYTES} MB, the limit for a kit’s archive.`);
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
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  const stream = new Gunzip((part) => {
    requireArchiveSize((size += part.length));
    parts.push(part as Uint8Array<ArrayBuffer>);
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

/** A zip that does not mark its names as UTF-8 often has them so all the same, and they arrive a byte to a letter. */
function zipPath(name: string): string {
  const codes = Array.from(name, (letter) => letter.charCodeAt(0));
  const path = codes.every((code) => code < 256) ? decodeUtf8OrLegacy(Uint8Array.from(codes)) : name;
  return path.replaceAll('\\', '/');
}

function unzip(bytes: Uint8Array): KitFile[] {
  const entries: UnzipFileInfo[] = [];
  unlessDamaged(() => unzipSync(bytes, { filter: (entry) => entries.push(entry) < 0 }));
  return entries
    .filter(({ name }) => !name.endsWith('/'))
    .map(({ name, originalSize }) => ({
      path: zipPath(name),
      size: originalSize,
      read: async () =>
        unlessDamaged(() => unzipSync(bytes, { filter: (entry) => entry.name === name }))[
          name
        ] as Uint8Array<ArrayBuffer>,
    }));
}

/** The files of a zip, or of a tar that may be gzipped, as a `.h2drumkit` is. */
export async function unpackArchive(archive: Blob, watcher: Watcher = {}): Promise<KitFile[]> {
  requireArchiveSize(archive.size);
  const [first, second] = await bytesOf(archive, 0, 2);
  if (first === 0x50 && second === 0x4b) return unzip(await bytesOf(archive));
  return untar(first === 0x1f && second === 0x8b ? await gunzip(archive, watcher) : archive);
}
