// A sound is written in the same transaction as the first project that uses it. Until then it waits in memory.
import { sampleIdOf } from '../../music/model/sampleId';
import {
  kitIdsOf,
  sampleIdsOf,
  sampleIdsOfKit,
  type SampleBytes,
  type SampledKit,
  type Sounds,
} from '../../music/model/sounds';
import type { Project } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { withDatabase, type Writing } from './database';

export const waitingSamples: SampleBytes = new Map();
export const waitingKits = new Map<string, SampledKit>();

/** Takes a sample's bytes into safe keeping, and gives the id for a `Sample`. */
export function keepSample(bytes: Uint8Array): Promise<string> {
  const id = sampleIdOf(bytes);
  // A copy, since decoding empties the caller's buffer.
  waitingSamples.set(id, new Uint8Array(bytes));
  return Promise.resolve(id);
}

/** Call it with what a file carried, before opening the file's project. */
export function keepSounds({ samples, kits }: Sounds): void {
  for (const [id, bytes] of samples) waitingSamples.set(id, bytes);
  for (const kit of kits) waitingKits.set(kit.id, kit);
}

/** The caller's own copy, or undefined when this browser lacks it. */
export async function findSample(id: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
  return waitingSamples.get(id)?.slice() ?? withDatabase((database) => database.get('samples', id));
}

export async function loadSample(id: string): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = await findSample(id);
  if (!bytes) throw new UserError('its sample is not in this browser');
  return bytes;
}

export function waitingAmong(ids: string[]): SampleBytes {
  const samples: SampleBytes = new Map();
  for (const id of ids) {
    const bytes = waitingSamples.get(id);
    if (bytes) samples.set(id, bytes);
  }
  return samples;
}

/** The sounds that a project uses and storage may still lack. */
export function waitingSoundsOf(project: Project): Sounds {
  const kits = kitIdsOf(project).flatMap((id) => waitingKits.get(id) ?? []);
  return { kits, samples: waitingAmong([...sampleIdsOf(project), ...kits.flatMap(sampleIdsOfKit)]) };
}

/** Replaces nothing: a kit that is here keeps its corrections. */
export async function putSounds(writing: Writing, { samples, kits }: Sounds): Promise<void> {
  for (const [id, bytes] of samples) {
    const store = writing.objectStore('samples');
    // Storing a view would store the whole of its buffer.
    if (!(await store.getKey(id)))
      await store.put(bytes.length < bytes.buffer.byteLength ? new Uint8Array(bytes) : bytes, id);
  }
  for (const kit of kits) {
    const store = writing.objectStore('kits');
    if (!(await store.getKey(kit.id))) await store.put(kit);
  }
}

/** For sounds whose transaction has completed. */
export function stopWaiting({ samples, kits }: Sounds): void {
  for (const id of samples.keys()) waitingSamples.delete(id);
  for (const { id } of kits) waitingKits.delete(id);
}
