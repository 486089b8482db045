import { create } from 'zustand';
import { sampleIdsOfKit, type SampleBytes, type SampledKit } from '../../music/model/sounds';
import { withDatabase, writeAtomically } from './database';
import { putSounds, stopWaiting, waitingAmong, waitingKits } from './samples';
import { sweepSamples } from './sweep';

/** The user's sampled kits, by name, as of the last `loadKits`. */
export const useKits = create<{ kits: SampledKit[] }>(() => ({ kits: [] }));

export async function loadKits(): Promise<SampledKit[]> {
  const waiting = [...waitingKits.values()];
  const stored = await withDatabase((database) => database.getAll('kits')).catch((error: unknown) => {
    if (waiting.length === 0) throw error;
    return [];
  });
  const byId = new Map([...waiting, ...stored].map((kit) => [kit.id, kit]));
  const kits = [...byId.values()].sort((a, b) => a.name.localeCompare(b.name));
  useKits.setState({ kits });
  return kits;
}

/** Undefined when this browser lacks it. */
export async function loadKit(id: string): Promise<SampledKit | undefined> {
  const waiting = waitingKits.get(id);
  const stored = await withDatabase((database) => database.get('kits', id)).catch((error: unknown) => {
    if (!waiting) throw error;
    return undefined;
  });
  // One that has just come in a project's file joins the list.
  if ((stored ?? waiting) && !useKits.getState().kits.some((kit) => kit.id === id)) await loadKits();
  return stored ?? waiting;
}

/** Adds or changes a kit, whole or not at all. Samples that are stored, or were given to `keepSample`, need not be given. */
export async function storeKit(kit: SampledKit, given: SampleBytes = new Map()): Promise<void> {
  const samples = new Map([...waitingAmong(sampleIdsOfKit(kit)), ...given]);
  await writeAtomically(['samples', 'kits'], async (writing) => {
    await putSounds(writing, { samples, kits: [] });
    await writing.objectStore('kits').put(kit);
  });
  stopWaiting({ samples, kits: [kit] });
  await loadKits();
}

export async function deleteKit(id: string): Promise<void> {
  waitingKits.delete(id);
  await withDatabase((database) => database.delete('kits', id));
  await loadKits();
  await sweepSamples();
}
