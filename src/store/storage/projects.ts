import { fromDocument, toDocument } from '../../formats/project/projectFile';
import { starterProject } from '../../music/model/starter';
import type { Project } from '../../music/model/types';
import { messageOf, UserError } from '../../music/model/UserError';
import { dismiss, notify } from '../notices';
import { showProject } from '../project';
import { queueSave, saveNow, saveTo, startAutosave, unsaved, useSaving } from './autosave';
import { randomId, withDatabase } from './database';
import { readLocal } from './local';
import { dropRescue, findRescues } from './rescue';

/** After a reload, the page that was here before takes a moment to let go. */
const LOCK_PATIENCE_MS = 600;

/** A stored project, or one still waiting to be. */
export interface Listed {
  id: string;
  savedAt?: number;
  document: unknown;
}

let leave = new AbortController();

/** Only tells the user of a second tab. What keeps both tabs' work is the revision check on each write. */
function watchForOtherTabs(id: string): void {
  leave.abort();
  dismiss('tabs');
  const { signal } = (leave = new AbortController());
  if (!navigator.locks) return;
  const message =
    'This project is also open in another tab. If you edit it in both, the later edits are kept as a copy.';
  const timer = setTimeout(
    () => signal.aborted || notify({ topic: 'tabs', kind: 'info', message }),
    LOCK_PATIENCE_MS,
  );
  const hold = (): Promise<unknown> | undefined => {
    clearTimeout(timer);
    return signal.aborted ? undefined : new Promise((release) => signal.addEventListener('abort', release));
  };
  navigator.locks.request(`stickwork.${id}`, { signal }, hold).catch(() => clearTimeout(timer));
}

/** Opens a project under a new id, so it never replaces another. Returns the id. */
export function openAsNew(project: Project): string {
  const id = randomId();
  saveTo(id);
  showProject(project);
  queueSave(id, project);
  watchForOtherTabs(id);
  void saveNow();
  return id;
}

export async function openStored(id: string): Promise<void> {
  await saveNow();
  const draft = unsaved.get(id);
  const record = draft ? undefined : await withDatabase((database) => database.get('projects', id));
  if (!draft && !record) throw new UserError('That project is no longer in this browser.');
  const project = draft?.project ?? fromDocument(record?.document);
  saveTo(id, draft?.base ?? record?.revision, draft ? undefined : project);
  showProject(project);
  watchForOtherTabs(id);
}

/** Newest first. With storage out of reach, only what this page holds. */
export async function listProjects(): Promise<Listed[]> {
  await saveNow();
  const records = await withDatabase((database) => database.getAll('projects')).catch((error: unknown) => {
    if (unsaved.size === 0) throw error;
    return [];
  });
  const waiting = [...unsaved.values()].map(({ id, project }) => ({ id, document: toDocument(project) }));
  return [...waiting, ...records.filter(({ id }) => !unsaved.has(id)).sort((a, b) => b.savedAt - a.savedAt)];
}

export async function deleteProject(id: string): Promise<void> {
  if (id === useSaving.getState().id) throw new UserError('Open another project before deleting this one.');
  const draft = unsaved.get(id);
  if (draft) dropRescue(draft);
  unsaved.delete(id);
  await saveNow();
  await withDatabase((database) => database.delete('projects', id));
}

/** Opens the project last worked on, or a first beat. A record that cannot be read is reported and left untouched. */
export async function resumeWork(): Promise<void> {
  const last = readLocal('current', 'sessionStorage') ?? readLocal('current');
  if (typeof last === 'string') useSaving.setState({ id: last });
  for (const draft of await findRescues()) {
    unsaved.set(draft.id, draft);
    await saveNow();
  }
  try {
    const id = useSaving.getState().id || (await listProjects().catch(() => []))[0]?.id;
    if (id) await openStored(id);
    else openAsNew(starterProject());
  } catch (error) {
    openAsNew(starterProject());
    notify({
      topic: 'resume',
      kind: 'error',
      message: `Your last project could not be opened, and has been left as it is. ${messageOf(error)}`,
    });
  }
  startAutosave();
}
