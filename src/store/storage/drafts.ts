import { toDocument } from '../../formats/project/projectFile';
import { MAX_NAME_LENGTH } from '../../music/model/limits';
import type { Project } from '../../music/model/types';
import { withDatabase, type ProjectRecord, type Revision } from './database';

/** A project on its way to storage. */
export interface Draft {
  id: string;
  project: Project;
  revision: Revision;
  /** The stored revision that it grew from. */
  base?: Revision;
}

export function renamed(project: Project, suffix: string): Project {
  return { ...project, name: `${project.name.slice(0, MAX_NAME_LENGTH - suffix.length - 3)} (${suffix})` };
}

/** Writes a draft unless another page has saved that project in the meantime. Returns whether the draft is safe. */
export function writeDraft({ id, project, revision, base }: Draft): Promise<boolean> {
  return withDatabase(async (database) => {
    const { store, done } = database.transaction('projects', 'readwrite');
    const write = async (): Promise<boolean> => {
      const stored: Partial<ProjectRecord> | undefined = await store.get(id);
      const { writer, serial = 0 } = stored?.revision ?? {};
      if (writer === revision.writer && serial >= revision.serial) return true;
      if (stored && writer !== revision.writer && (!base || writer !== base.writer || serial !== base.serial))
        return false;
      await store.put({ id, savedAt: Date.now(), revision, document: toDocument(project) });
      return true;
    };
    const [written] = await Promise.all([write(), done]);
    return written;
  });
}
