import { create } from 'zustand';
import { withDatabase, type GrooveRecord } from './database';

export const useUserGrooves = create<{ records: GrooveRecord[] }>(() => ({ records: [] }));

export async function loadUserGrooves(): Promise<GrooveRecord[]> {
  const records = await withDatabase((database) => database.getAll('grooves'));
  useUserGrooves.setState({ records });
  return records;
}

export async function storeUserGrooves(records: GrooveRecord[]): Promise<void> {
  await withDatabase(async (database) => {
    const { store, done } = database.transaction('grooves', 'readwrite');
    await Promise.all([...records.map((record) => store.put(record)), done]);
  });
  await loadUserGrooves();
}

export async function deleteUserGroove(id: string): Promise<void> {
  await withDatabase((database) => database.delete('grooves', id));
  await loadUserGrooves();
}
