// IndexedDB may not finish a write once the page is closing. Web Storage is synchronous, so unsaved drafts wait there.
import * as v from 'valibot';
import { liftSamples } from '../../formats/project/liftSamples';
import { toDocument, withSounds } from '../../formats/project/projectFile';
import type { Drum, Project } from '../../music/model/types';
import { readStored, sayMended } from './checking';
import { randomId, withDatabase } from './database';
import { renamed, type Draft } from './drafts';
import { localKeys, readLocal, writeLocal } from './local';
import { migrateRecord } from './migrateRecord';
import { keepSounds, waitingSamples, waitingSoundsOf } from './samples';

const PREFIX = 'rescue.';
/** Web Storage holds about 5 MB in all. */
const MAX_SAMPLE_BYTES = 3 * 2 ** 20;

const revision = v.object({ writer: v.string(), serial: v.number() });
const rescued = v.object({
  id: v.string(),
  revision,
  base: v.optional(revision),
  document: v.looseObject({ version: v.number() }),
});

function keyOf({ id, revision: { writer } }: Draft): string {
  return `${PREFIX}${id}.${writer}`;
}

/** Returns whether all of it was kept. Sounds not yet stored go with it if they fit; the notes are kept regardless. */
export function keepRescue(draft: Draft): boolean {
  const { project, ...rest } = draft;
  const write = (document: unknown): boolean => writeLocal(keyOf(draft), { ...rest, document });
  const sounds = waitingSoundsOf(project);
  const bytes = [...sounds.samples.values()].reduce((sum, { length }) => sum + length, 0);
  if (bytes <= MAX_SAMPLE_BYTES && write(withSounds(toDocument(project), sounds))) return true;
  write(toDocument(project));
  return false;
}

export function dropRescue(draft: Draft): void {
  writeLocal(keyOf(draft), undefined);
}

/** Every rescued draft, readable or not. */
export function rescuedText(): string {
  return JSON.stringify(localKeys(PREFIX).map((key) => readLocal(key)));
}

/** Format 1 left out of a draft the samples that its stored record held, and named them by their old ids. */
async function withStoredSamples(id: string, project: Project): Promise<Project> {
  const isLeftOut = ({ sample }: Drum): boolean => sample !== undefined && !waitingSamples.has(sample.id);
  if (!project.drums.some(isLeftOut)) return project;
  const record = await withDatabase((database) => database.get('projects', id));
  const stored = v.is(v.object({ project: v.unknown() }), record?.document)
    ? record.document.project
    : undefined;
  const { samples, newIds } = liftSamples(stored);
  keepSounds({ samples, kits: [] });
  if (record) await migrateRecord(record);
  const drums = project.drums.map(async (drum) => {
    const { sample } = drum;
    if (!sample) return drum;
    const newId =
      newIds.get(sample.id) ?? (await withDatabase((database) => database.get('newSampleIds', sample.id)));
    return { ...drum, sample: { ...sample, id: newId ?? sample.id } };
  });
  return { ...project, drums: await Promise.all(drums) };
}

/** The drafts that closing pages left. */
export async function findRescues(): Promise<Draft[]> {
  const drafts: Draft[] = [];
  for (const key of localKeys(PREFIX)) {
    try {
      const { document, ...draft } = v.parse(rescued, readLocal(key));
      const { project, warnings } = await readStored(document);
      for (const warning of warnings) sayMended(warning);
      drafts.push({
        ...draft,
        project: document.version === 1 ? await withStoredSamples(draft.id, project) : project,
      });
    } catch {
      // One that this version cannot read, or cannot complete just now, stays where it is.
    }
  }
  return drafts;
}

/** For a draft whose project another page has changed. */
export function asCopy(draft: Draft): Draft {
  return { id: randomId(), revision: draft.revision, project: renamed(draft.project, 'copy') };
}
