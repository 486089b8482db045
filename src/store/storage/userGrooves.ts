import { create } from 'zustand';
import { withDatabase, writeAtomically, type GrooveRecord } from './database';

export const useUserGrooves = create<{ records: GrooveRecord[] }>(() => ({ records: [] }));

export async function loadUserGrooves(): Promise<GrooveRecord[]> {
  const records = await withDatabase((database) => database.getAll('grooves'));
  useUserGrooves.setState({ records });
  return records;
}

export async function storeUserGrooves(records: GrooveRecord[]): Promise<void> {
  await writeAtomically(['grooves'], async (writing) => {
    for (const record of records) await writing.objectStore('grooves').put(record);
  });
  await loadUserGrooves();
}

/** Gives back what it deleted, for undoing. */
export async function deleteUserGroove(id: string): Promise<GrooveRecord | undefined> {
  const deleted = await writeAtomically(['grooves'], async (writing) => {
    const record = await writing.objectStore('grooves').get(id);
    await writing.objectStore('grooves').delete(id);
    return record;
  });
  await loadUserGrooves();
  return deleted;
}
