import {
  openDB,
  type DBSchema,
  type IDBPDatabase,
  type IDBPTransaction,
  type OpenDBCallbacks,
  type StoreNames,
} from 'idb';
import type { SampledKit } from '../../music/model/sounds';
import { messageOf, UserError } from '../../music/model/UserError';
import type { Scope } from '../../music/time/timeline';

const OPEN_PATIENCE_MS = 8000;

/** Which page wrote a record, and its count of edits by then. */
export interface Revision {
  writer: string;
  serial: number;
}

export interface ProjectRecord {
  id: string;
  savedAt: number;
  revision: Revision;
  /** As in a `.stickwork` file, without the sounds. It is checked each time it is read. */
  document: unknown;
}

export interface GrooveRecord {
  id: string;
  /** The same text as a built-in groove's file. */
  text: string;
}

interface Schema extends DBSchema {
  projects: { key: string; value: ProjectRecord };
  grooves: { key: string; value: GrooveRecord };
  samples: { key: string; value: Uint8Array<ArrayBuffer> };
  kits: { key: string; value: SampledKit };
  /** A sample's id now, by the id that it had in format 1. A draft that format 1 rescued knows only the old one. */
  newSampleIds: { key: string; value: string };
}

export interface MapRecord {
  id: string;
  /** A `NoteMap`. It is checked each time it is read. */
  document: unknown;
}

interface MapSchema extends DBSchema {
  maps: { key: string; value: MapRecord };
}

/** A file on disk that is written again after each edit of a project. */
export interface KeptFileRecord {
  handle: FileSystemFileHandle;
  /** When we last wrote it. Another time means that another program has. */
  modifiedAt?: number;
  /** Of a MIDI file. */
  contents?: { scope: Scope; countInBars?: number; click?: boolean };
}

interface FileSchema extends DBSchema {
  /** By the project's id and the kind of file. */
  files: { key: [string, string]; value: KeptFileRecord };
}

export type Database = IDBPDatabase<Schema>;
export type Writing = IDBPTransaction<Schema, StoreNames<Schema>[], 'readwrite'>;

/** `crypto.randomUUID` would need a secure page. */
export function randomId(): string {
  return [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join('');
}

function explain(error: unknown): string {
  const name = error instanceof Error ? error.name : '';
  if (name === 'QuotaExceededError')
    return 'The browser’s storage is full. Delete a project or free some disk space.';
  if (name === 'VersionError')
    return 'The browser’s storage was written by a newer version of Stickwork. Reload to update.';
  return `The browser’s storage is blocked or unavailable (${messageOf(error)}).`;
}

type UseDatabase<Stores> = <Result>(
  use: (database: IDBPDatabase<Stores>) => Promise<Result>,
) => Promise<Result>;

/** Connects on first use, and again after a failure. Any failure comes back as a `UserError` that names its cause. */
export function databaseNamed<Stores>(
  name: string,
  version: number,
  upgrade: OpenDBCallbacks<Stores>['upgrade'],
): UseDatabase<Stores> {
  let connection: Promise<IDBPDatabase<Stores>> | undefined;
  const connect = async (): Promise<IDBPDatabase<Stores>> => {
    const request = openDB<Stores>(name, version, {
      upgrade,
      blocking() {
        void request.then((database) => database.close());
        connection = undefined;
      },
      terminated: () => void (connection = undefined),
    });
    const patience = new Promise<never>((_, reject) =>
      setTimeout(reject, OPEN_PATIENCE_MS, new Error('it does not answer')),
    );
    return Promise.race([request, patience]);
  };
  return async (use) => {
    const opened = (connection ??= connect());
    opened.catch(() => connection === opened && (connection = undefined));
    try {
      return await use(await opened);
    } catch (error) {
      throw error instanceof UserError ? error : new UserError(explain(error));
    }
  };
}

// An upgrade only adds stores. Records move later, one at a time, so a full disk locks nobody out.
export const withDatabase = databaseNamed<Schema>('stickwork', 2, (database, oldVersion) => {
  if (oldVersion < 1) {
    database.createObjectStore('projects', { keyPath: 'id' });
    database.createObjectStore('grooves', { keyPath: 'id' });
  }
  if (oldVersion < 2) {
    database.createObjectStore('samples');
    database.createObjectStore('kits', { keyPath: 'id' });
    database.createObjectStore('newSampleIds');
  }
});

// A database of its own, because raising the other's version would stop the last release's open tabs from saving.
export const withMapDatabase = databaseNamed<MapSchema>('stickwork-maps', 1, (database) => {
  database.createObjectStore('maps', { keyPath: 'id' });
});

export const withFileDatabase = databaseNamed<FileSchema>('stickwork-files', 1, (database) => {
  database.createObjectStore('files');
});

/** All of it is stored, or none. `write` may wait only for the transaction's own requests. */
export function writeAtomically<Result>(
  stores: StoreNames<Schema>[],
  write: (writing: Writing) => Promise<Result>,
): Promise<Result> {
  return withDatabase(async (database) => {
    const writing = database.transaction(stores, 'readwrite');
    const written = write(writing).catch((error: unknown) => {
      try {
        // A request that throws, unlike one that fails, would let those before it commit.
        writing.abort();
      } catch {
        // It has been aborted already.
      }
      throw error;
    });
    const [result, end] = await Promise.allSettled([written, writing.done]);
    if (result.status === 'rejected') throw writing.error ?? result.reason;
    if (end.status === 'rejected') throw end.reason;
    return result.value;
  });
}
