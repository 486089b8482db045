// The files of unfinished downloads, by checksum. They only save time, so a failure to keep them stops nothing.
import type { DBSchema } from 'idb';
import { databaseNamed } from './database';

interface Schema extends DBSchema {
  files: { key: string; value: Uint8Array<ArrayBuffer> };
}

const withDownloads = databaseNamed<Schema>('stickwork-downloads', 1, (database) => {
  database.createObjectStore('files');
});

export function findDownloaded(sha256: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
  return withDownloads((database) => database.get('files', sha256)).catch(() => undefined);
}

export async function keepDownloaded(sha256: string, bytes: Uint8Array<ArrayBuffer>): Promise<void> {
  await withDownloads((database) => database.put('files', bytes, sha256)).catch(() => undefined);
}

export async function forgetDownloaded(checksums: string[]): Promise<void> {
  await withDownloads((database) => {
    const { store } = database.transaction('files', 'readwrite');
    return Promise.all(checksums.map((sha256) => store.delete(sha256)));
  }).catch(() => undefined);
}
