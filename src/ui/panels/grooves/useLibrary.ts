import { useEffect, useState } from 'react';
import { BUILT_IN_GROOVES } from '../../../grooves/builtIn';
import { grooveFrom, type Groove } from '../../../grooves/groove';
import { messageOf } from '../../../music/model/UserError';
import { attempt, notify } from '../../../store/notices';
import type { GrooveRecord } from '../../../store/storage/database';
import { loadUserGrooves, useUserGrooves } from '../../../store/storage/userGrooves';

/** Indexing gives way to the page this often. */
const SLICE_MS = 25;

/** By id, so that a groove is read once however often the panel opens. */
const indexed = new Map<string, Groove | undefined>();

async function index(records: GrooveRecord[]): Promise<Groove[]> {
  let sliceStartMs = performance.now();
  const grooves: Groove[] = [];
  for (const { id, text } of records) {
    try {
      if (!indexed.has(id)) indexed.set(id, grooveFrom(id, text, true));
    } catch (error) {
      indexed.set(id, undefined);
      notify({
        topic: 'grooves',
        kind: 'error',
        message: `One of your grooves is damaged and is not shown (${messageOf(error)}).`,
      });
    }
    const groove = indexed.get(id);
    if (groove) grooves.push(groove);
    if (performance.now() - sliceStartMs < SLICE_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    sliceStartMs = performance.now();
  }
  return grooves.sort((a, b) => a.name.localeCompare(b.name));
}

/** The user's grooves, then the built-in ones. */
export function useLibrary(): Groove[] {
  const records = useUserGrooves((state) => state.records);
  const [library, setLibrary] = useState(BUILT_IN_GROOVES);
  useEffect(() => attempt(loadUserGrooves), []);
  useEffect(() => {
    let current = true;
    void index(records).then((own) => current && setLibrary([...own, ...BUILT_IN_GROOVES]));
    return () => void (current = false);
  }, [records]);
  return library;
}
