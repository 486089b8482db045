import * as v from 'valibot';
import { sampleIdsIn } from '../../music/model/sampleId';
import { sampleIdsOf, sampleIdsOfKit, type Sounds } from '../../music/model/sounds';
import type { Project } from '../../music/model/types';
import { loadKit } from './kits';
import { findSample } from './samples';

const withKit = v.object({ project: v.object({ ownKit: v.object({ id: v.string() }) }) });

export interface Gathered extends Sounds {
  /** Whether every sound that was asked for was found. */
  complete: boolean;
}

/** A sound that cannot be read is left out, since the file is the way to keep the notes when storage fails. */
async function gather(sampleIds: string[], kitId: string | undefined): Promise<Gathered> {
  const kit = kitId === undefined ? undefined : await loadKit(kitId).catch(() => undefined);
  const kits = kit ? [kit] : [];
  const gathered: Gathered = { kits, samples: new Map(), complete: kitId === kit?.id };
  for (const id of new Set([...sampleIds, ...kits.flatMap(sampleIdsOfKit)])) {
    const bytes = await findSample(id).catch(() => undefined);
    if (bytes) gathered.samples.set(id, bytes);
    else gathered.complete = false;
  }
  return gathered;
}

/** What a project's file has to carry. */
export function gatherSounds(project: Project): Promise<Gathered> {
  return gather(sampleIdsOf(project), project.ownKit?.id);
}

/** The same for a record that this version cannot read, as far as can be told. */
export function gatherSoundsIn(document: unknown): Promise<Sounds> {
  return gather(
    sampleIdsIn(JSON.stringify(document) ?? ''),
    v.is(withKit, document) ? document.project.ownKit.id : undefined,
  );
}
