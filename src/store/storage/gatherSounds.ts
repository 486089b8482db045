import { sampleIdsIn } from '../../music/model/sampleId';
import { kitIdsOf, sampleIdsOf, sampleIdsOfKit, type Sounds } from '../../music/model/sounds';
import type { Project } from '../../music/model/types';
import { loadKit, loadKits } from './kits';
import { findSample } from './samples';

export interface Gathered extends Sounds {
  /** Whether every sound that was asked for was found. */
  complete: boolean;
}

/** A sound that cannot be read is left out, since the file is the way to keep the notes when storage fails. */
async function gather(sampleIds: string[], kitIds: string[]): Promise<Gathered> {
  const found = await Promise.all(kitIds.map((id) => loadKit(id).catch(() => undefined)));
  const kits = found.filter((kit) => kit !== undefined);
  const gathered: Gathered = { kits, samples: new Map(), complete: kits.length === kitIds.length };
  for (const id of new Set([...sampleIds, ...kits.flatMap(sampleIdsOfKit)])) {
    const bytes = await findSample(id).catch(() => undefined);
    if (bytes) gathered.samples.set(id, bytes);
    else gathered.complete = false;
  }
  return gathered;
}

/** What a project's file has to carry. */
export function gatherSounds(project: Project): Promise<Gathered> {
  return gather(sampleIdsOf(project), kitIdsOf(project));
}

/** The same for a record that this version cannot read, as far as can be told. */
export async function gatherSoundsIn(document: unknown): Promise<Sounds> {
  const text = JSON.stringify(document) ?? '';
  const kitIds = (await loadKits().catch(() => [])).map(({ id }) => id);
  return gather(
    sampleIdsIn(text),
    kitIds.filter((id) => text.includes(JSON.stringify(id))),
  );
}
