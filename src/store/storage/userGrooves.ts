import { create } from 'zustand';
import { withDatabase, writeAtomically, type GrooveRecord } from './database';

export interface SummarisedRecord extends GrooveRecord {
  /** What the library found in the text. It can always be worked out again. */
  summary?: { version: number; fields: unknown };
}

export const useUserGrooves = create<{ records: SummarisedRecord[] }>(() => ({ records: [] }));

export function readUserGrooves(): Promise<SummarisedRecord[]> {
  return withDatabase((database) => database.getAll('grooves'));
}

/** A record's text never changes, so thousands are read again only if another tab has added or deleted some. */
export async function loadUserGrooves(): Promise<SummarisedRecord[]> {
  const ids = new Set(await withDatabase((database) => database.getAllKeys('grooves')));
  const loaded = useUserGrooves.getState().records;
  if (ids.size === loaded.length && loaded.every(({ id }) => ids.has(id))) return loaded;
  const records = await readUserGrooves();
  useUserGrooves.setState({ records });
  return records;
}

function replaceLoaded(ids: string[], added: SummarisedRecord[]): void {
  const gone = new Set(ids);
  useUserGrooves.setState(({ records }) => ({
    records: [...records.filter(({ id }) => !gone.has(id)), ...added],
  }));
}

export async function storeUserGrooves(records: SummarisedRecord[]): Promise<void> {
  await writeAtomically(['grooves'], (writing) =>
    Promise.all(records.map(async (record) => writing.objectStore('grooves').put(record))),
  );
  replaceLoaded(
    records.map(({ id }) => id),
    records,
  );
}

/** Those that have been deleted meanwhile stay deleted. */
export async function keepSummaries(records: SummarisedRecord[]): Promise<void> {
  await writeAtomically(['grooves'], async (writing) => {
    const grooves = writing.objectStore('grooves');
    const ids = new Set(await grooves.getAllKeys());
    await Promise.all(records.filter(({ id }) => ids.has(id)).map(async (record) => grooves.put(record)));
  });
}

/** Gives back what it deleted, for undoing. */
export async function deleteUserGrooves(ids: string[]): Promise<SummarisedRecord[]> {
  const wanted = new Set(ids);
  const deleted = (await loadUserGrooves()).filter(({ id }) => wanted.has(id));
  await writeAtomically(['grooves'], (writing) =>
    Promise.all(ids.map((id) => writing.objectStore('grooves').delete(id))),
  );
  replaceLoaded(ids, []);
  return deleted;
}
