import { toDocument } from '../../formats/project/projectFile';
import { starterProject } from '../../music/model/starter';
import type { Project } from '../../music/model/types';
import { messageOf, UserError } from '../../music/model/UserError';
import { notify } from '../notices';
import { showProject } from '../project';
import { useView } from '../view';
import { queueSave, saveNow, saveSoon, saveTo, startAutosave, unsaved, useSaving } from './autosave';
import { readStored, sayMended } from './checking';
import { randomId, withDatabase } from './database';
import { readLocal } from './local';
import { migrateRecord } from './migrateRecord';
import { startMaps, unsavedMaps } from './noteMaps';
import { startWatchingTabs } from './otherTabs';
import { startPersistence } from './persistence';
import { dropRescue, findRescues } from './rescue';
import { sweepSamples } from './sweep';

const TIDY_DELAY_MS = 5000;

/** A stored project, or one still waiting to be. */
export interface Listed {
  id: string;
  savedAt?: number;
  document: unknown;
}

/** Opens a project under a new id, so it never replaces another. Returns the id. */
export function openAsNew(project: Project): string {
  const id = randomId();
  saveTo(id);
  showProject(project);
  queueSave(id, project);
  void saveNow();
  return id;
}

export async function openStored(id: string): Promise<void> {
  await saveNow();
  const draft = unsaved.get(id);
  const record = draft ? undefined : await withDatabase((database) => database.get('projects', id));
  if (!draft && !record) throw new UserError('That project is no longer in this browser.');
  const { project, warnings } = draft ? { ...draft, warnings: [] } : await readStored(record?.document);
  if (record) await migrateRecord(record);
  saveTo(id, draft?.base ?? record?.revision);
  showProject(project);
  for (const warning of warnings) sayMended(warning);
}

/** Newest first. With storage out of reach it refuses, or calls `onFailure` and gives only what this page holds. */
export async function listProjects(onFailure?: (error: unknown) => never[]): Promise<Listed[]> {
  await saveNow();
  const records = await withDatabase((database) => database.getAll('projects')).catch(onFailure);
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
  await sweepSamples();
  // There may now be room for what could not be saved.
  await saveNow();
}

/** Opens the project last worked on, or a first beat. A record that cannot be read is reported and left untouched. */
export async function resumeWork(): Promise<void> {
  startWatchingTabs();
  const mapsFound = startMaps();
  const last = readLocal('current', 'sessionStorage') ?? readLocal('current');
  if (typeof last === 'string') useSaving.setState({ id: last });
  for (const draft of await findRescues()) {
    unsaved.set(draft.id, draft);
    await saveNow();
  }
  try {
    const id = useSaving.getState().id || (await listProjects(() => []))[0]?.id;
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
  await mapsFound;
  if (unsavedMaps.size > 0) saveSoon();
  startAutosave();
  startPersistence();
  tidyWhenStopped();
}

/** Tidying reads every project, and a large one would hold up the notes. */
function tidyWhenStopped(): void {
  setTimeout(() => (useView.getState().playing ? tidyWhenStopped() : void tidyStorage()), TIDY_DELAY_MS);
}

/** Housework that the first beat does not wait for. Whatever fails is left as it was, for the next visit. */
export async function tidyStorage(): Promise<void> {
  const ids = await withDatabase((database) => database.getAllKeys('projects')).catch(() => []);
  for (const id of ids) {
    const record = await withDatabase((database) => database.get('projects', id)).catch(() => undefined);
    if (record) await migrateRecord(record);
  }
  await sweepSamples();
}
