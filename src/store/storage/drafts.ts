import { toDocument } from '../../formats/project/projectFile';
import { MAX_NAME_LENGTH } from '../../music/model/limits';
import type { Project } from '../../music/model/types';
import { writeAtomically, type ProjectRecord, type Revision } from './database';
import { putSounds, stopWaiting, waitingSoundsOf } from './samples';

/** A project on its way to storage. */
export interface Draft {
  id: string;
  project: Project;
  revision: Revision;
  /** The stored revision that it grew from. */
  base?: Revision;
}

export function renamed<Named extends { name: string }>(item: Named, suffix: string): Named {
  return { ...item, name: `${item.name.slice(0, MAX_NAME_LENGTH - suffix.length - 3)} (${suffix})` };
}

/**
 * Writes a draft, and any sounds that are new with it, unless another page has saved that project in the meantime.
 * Returns whether the draft is safe.
 */
export async function writeDraft({ id, project, revision, base }: Draft): Promise<boolean> {
  const sounds = waitingSoundsOf(project);
  const safe = await writeAtomically(['projects', 'samples', 'kits'], async (writing) => {
    const projects = writing.objectStore('projects');
    const stored: Partial<ProjectRecord> | undefined = await projects.get(id);
    const { writer, serial = 0 } = stored?.revision ?? {};
    const ours = writer === revision.writer;
    if (stored && !ours && (!base || writer !== base.writer || serial !== base.serial)) return false;
    await putSounds(writing, sounds);
    if (!ours || serial < revision.serial)
      await projects.put({ id, savedAt: Date.now(), revision, document: toDocument(project) });
    return true;
  });
  if (safe) stopWaiting(sounds);
  return safe;
}
