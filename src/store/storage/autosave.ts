import { create } from 'zustand';
import type { Project } from '../../music/model/types';
import { messageOf } from '../../music/model/UserError';
import { dismiss, notify } from '../notices';
import { currentProject, onEdit, useProject } from '../project';
import { isSound, mendForStoring, sayMended } from './checking';
import { randomId, type Revision } from './database';
import { writeDraft, type Draft } from './drafts';
import { writeLocal } from './local';
import { rescueMaps, unsavedMaps, writeMaps } from './noteMaps';
import { asCopy, dropRescue, keepRescue } from './rescue';

const SAVE_DELAY_MS = 250;
const RETRY_MS = 5000;

interface SaveState {
  /** Of the open project. */
  id: string;
  status: 'saved' | 'saving' | 'failed';
  /** Commits the field that is being typed in, if there is one. */
  commitTyping?: () => void;
}

export const useSaving = create<SaveState>(() => ({ id: '', status: 'saved' }));

const STATUS_WORDS = { saved: 'Saved', saving: 'Saving…', typing: 'Editing…', failed: 'Not saved' };

/** What the page says of saving. A field's text is not saved until it is committed. */
export function useSaveStatus(): { status: keyof typeof STATUS_WORDS; words: string } {
  const status = useSaving((state) =>
    state.commitTyping && state.status !== 'failed' ? 'typing' : state.status,
  );
  return { status, words: STATUS_WORDS[status] };
}

/** Has `commitTyping` called before the page is hidden or closed, until the function that it returns is called. */
export function holdTyping(commitTyping: () => void): () => void {
  useSaving.setState({ commitTyping });
  return () => {
    if (useSaving.getState().commitTyping === commitTyping) useSaving.setState({ commitTyping: undefined });
  };
}

/** Drafts by project id, also of projects since closed. A draft is removed only once it is stored. */
export const unsaved = new Map<string, Draft>();

const writer = randomId();
let serial = 0;
/** The stored revision that the open project grew from. */
let openBase: Revision | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let saving = Promise.resolve();

/** Makes `id` the record that edits are saved to, and the one that a reload opens. */
export function saveTo(id: string, base?: Revision): void {
  openBase = base;
  if (id !== useSaving.getState().id) dismiss('copy');
  useSaving.setState({ id });
  writeLocal('current', id);
  writeLocal('current', id, 'sessionStorage');
}

export function queueSave(id: string, project: Project, base?: Revision): void {
  // An unsaved draft from an earlier page keeps that page's writer id, so that it has one rescue entry and not two.
  const waiting = unsaved.get(id)?.revision;
  const revision =
    waiting && waiting.writer !== writer
      ? { ...waiting, serial: waiting.serial + 1 }
      : { writer, serial: ++serial };
  unsaved.set(id, { id, project, base, revision });
  saveSoon();
}

export function saveSoon(): void {
  if (useSaving.getState().status === 'saved') useSaving.setState({ status: 'saving' });
  timer ??= setTimeout(saveNow, SAVE_DELAY_MS);
}

function continueAsCopy(draft: Draft): void {
  const copy = asCopy(unsaved.get(draft.id) ?? draft);
  unsaved.delete(draft.id);
  unsaved.set(copy.id, copy);
  dropRescue(draft);
  if (useSaving.getState().id === draft.id) {
    saveTo(copy.id);
    useProject.setState({ project: { ...currentProject(), name: copy.project.name } });
  }
  notify({
    topic: 'copy',
    kind: 'info',
    message: `“${draft.project.name}” was changed in another tab. Both are kept: the edits made here are now in “${copy.project.name}”.`,
  });
}

/** An edit that leaves the project damaged is our fault, and must not reach storage. */
async function mended(damaged: Draft): Promise<Draft> {
  const { project, repairs } = await mendForStoring(damaged.project);
  const draft = { ...damaged, project };
  if (unsaved.get(draft.id) === damaged) unsaved.set(draft.id, draft);
  if (currentProject() === damaged.project) useProject.setState({ project });
  sayMended(`An edit damaged “${project.name}”, and it was mended before saving: ${repairs}`);
  return draft;
}

async function saveAll(): Promise<void> {
  let failure: unknown;
  for (const waiting of unsaved.values()) {
    try {
      const draft = isSound(waiting.project) ? waiting : await mended(waiting);
      if (!(await writeDraft(draft))) continueAsCopy(draft);
      else {
        if (draft.id === useSaving.getState().id) openBase = draft.revision;
        if (unsaved.get(draft.id) !== draft) continue;
        unsaved.delete(draft.id);
        dropRescue(draft);
      }
    } catch (error) {
      failure = error;
    }
  }
  await writeMaps().catch((error: unknown) => (failure ??= error));
  const failedBefore = useSaving.getState().status === 'failed';
  useSaving.setState({
    status: failure ? 'failed' : unsaved.size + unsavedMaps.size > 0 ? 'saving' : 'saved',
  });
  if (!failure) return dismiss('storage');
  timer ??= setTimeout(saveNow, RETRY_MS);
  if (!failedBefore)
    notify({
      topic: 'storage',
      kind: 'error',
      message: `Not saved. ${messageOf(failure)} Your work is still here: save it as a file to keep it.`,
    });
}

/** Settles when everything has been stored or has failed. */
export function saveNow(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  return (saving = saving.then(saveAll));
}

/** Returns whether everything unsaved would outlive the page. */
function rescueAll(): boolean {
  useSaving.getState().commitTyping?.();
  const kept = [...[...unsaved.values()].map(keepRescue), rescueMaps()];
  void saveNow();
  return kept.every(Boolean);
}

export function startAutosave(): void {
  onEdit((project) => queueSave(useSaving.getState().id, project, openBase));
  addEventListener('beforeunload', (event) => rescueAll() || event.preventDefault());
  addEventListener('pagehide', rescueAll);
  document.addEventListener('visibilitychange', () => document.hidden && rescueAll());
}
