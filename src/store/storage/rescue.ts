// IndexedDB may not finish a write once the page is closing. Web Storage is synchronous, so unsaved drafts wait there.
import * as v from 'valibot';
import { fromDocument, toDocument } from '../../formats/project/projectFile';
import type { Sample } from '../../music/model/sounds';
import type { Project } from '../../music/model/types';
import { randomId, withDatabase } from './database';
import { renamed, type Draft } from './drafts';
import { localKeys, readLocal, writeLocal } from './local';

const PREFIX = 'rescue.';

const revision = v.object({ writer: v.string(), serial: v.number() });
const rescued = v.object({ id: v.string(), revision, base: v.optional(revision), document: v.unknown() });

function keyOf({ id, revision: { writer } }: Draft): string {
  return `${PREFIX}${id}.${writer}`;
}

function withSamples(project: Project, change: (sample: Sample) => Sample | undefined): Project {
  return {
    ...project,
    drums: project.drums.map((drum) => (drum.sample ? { ...drum, sample: change(drum.sample) } : drum)),
  };
}

function findSample(project: Project | undefined, id: string): Sample | undefined {
  return project?.drums.find(({ sample }) => sample?.id === id)?.sample;
}

/** Samples would not fit, so those that `saved` already holds are left out. Returns whether it worked. */
export function keepRescue(draft: Draft, saved: Project | undefined): boolean {
  const { project, ...rest } = draft;
  const light = withSamples(project, (sample) =>
    findSample(saved, sample.id) ? { ...sample, base64: '' } : sample,
  );
  return writeLocal(keyOf(draft), { ...rest, document: toDocument(light) });
}

export function dropRescue(draft: Draft): void {
  writeLocal(keyOf(draft), undefined);
}

function readable(document: unknown): Project | undefined {
  try {
    return fromDocument(document);
  } catch {
    return undefined;
  }
}

/** The drafts that closing pages left. One that this version cannot read stays where it is. */
export async function findRescues(): Promise<Draft[]> {
  const drafts: Draft[] = [];
  for (const key of localKeys(PREFIX)) {
    const found = readLocal(key);
    const light = v.is(rescued, found) && readable(found.document);
    if (!light) continue;
    const record = await withDatabase((database) => database.get('projects', found.id)).catch(
      () => undefined,
    );
    const saved = readable(record?.document);
    const lacksData = light.drums.some(({ sample }) => sample?.base64 === '');
    if (lacksData && !saved) continue;
    const project = withSamples(light, (sample) => {
      const base64 = sample.base64 || findSample(saved, sample.id)?.base64;
      return base64 ? { ...sample, base64 } : undefined;
    });
    drafts.push({ id: found.id, revision: found.revision, base: found.base, project });
  }
  return drafts;
}

/** For a draft whose project another page has changed. */
export function asCopy(draft: Draft): Draft {
  return { id: randomId(), revision: draft.revision, project: renamed(draft.project, 'copy') };
}
