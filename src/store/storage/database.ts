import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { messageOf, UserError } from '../../music/model/UserError';

const OPEN_PATIENCE_MS = 4000;

/** Which page wrote a record, and its count of edits by then. */
export interface Revision {
  writer: string;
  serial: number;
}

export interface ProjectRecord {
  id: string;
  savedAt: number;
  revision: Revision;
  /** As in a `.stickwork` file. It is checked each time it is read. */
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
}

export type Database = IDBPDatabase<Schema>;

let connection: Promise<Database> | undefined;

/** `crypto.randomUUID` would need a secure page. */
export function randomId(): string {
  return [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join('');
}

async function connect(): Promise<Database> {
  const opening = openDB<Schema>('stickwork', 1, {
    upgrade(database) {
      database.createObjectStore('projects', { keyPath: 'id' });
      database.createObjectStore('grooves', { keyPath: 'id' });
    },
    blocking() {
      void opening.then((database) => database.close());
      connection = undefined;
    },
    terminated: () => void (connection = undefined),
  });
  const patience = new Promise<never>((_, reject) =>
    setTimeout(reject, OPEN_PATIENCE_MS, new Error('it does not answer')),
  );
  return Promise.race([opening, patience]);
}

function explain(error: unknown): string {
  const name = error instanceof Error ? error.name : '';
  if (name === 'QuotaExceededError')
    return 'The browser’s storage is full. Delete a project or free some disk space.';
  if (name === 'VersionError')
    return 'The browser’s storage was written by a newer version of Stickwork. Reload to update.';
  return `The browser’s storage is blocked or unavailable (${messageOf(error)}).`;
}

/** Any failure comes back as a `UserError` that names its cause. */
export async function withDatabase<Result>(use: (database: Database) => Promise<Result>): Promise<Result> {
  const opened = (connection ??= connect());
  opened.catch(() => connection === opened && (connection = undefined));
  try {
    return await use(await opened);
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(explain(error));
  }
}
