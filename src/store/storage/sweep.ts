import { sampleIdsIn } from '../../music/model/sampleId';
import { sampleIdsOf } from '../../music/model/sounds';
import { useProject } from '../project';
import { unsaved } from './autosave';
import { writeAtomically, type Writing } from './database';
import { isOnlyTab } from './otherTabs';
import { rescuedText } from './rescue';
import { waitingKits } from './samples';

let turn: Promise<unknown> = Promise.resolve();

/** For work that stores samples some time before the projects that use them. */
export function betweenSweeps<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = turn.then(work);
  turn = result.catch(() => undefined);
  return result;
}

/** What undo, redo and unsaved work may still ask for. */
function idsInThisPage(): string[] {
  const { project, past, future } = useProject.getState();
  const drafts = [...unsaved.values()].map((draft) => draft.project);
  const used = new Set([project, ...past, ...future, ...drafts].flatMap((version) => sampleIdsOf(version)));
  return [...used, ...sampleIdsIn(JSON.stringify([...waitingKits.values()]))];
}

async function deleteUnused(writing: Writing): Promise<void> {
  const samples = writing.objectStore('samples');
  const unused = new Set(await samples.getAllKeys());
  const spare = (ids: string[]): void => ids.forEach((id) => unused.delete(id));
  for (const name of ['kits', 'projects'] as const) {
    let cursor = await writing.objectStore(name).openCursor();
    for (; cursor && unused.size > 0; cursor = await cursor.continue())
      spare(sampleIdsIn(JSON.stringify(cursor.value)));
  }
  const rescued = rescuedText();
  for await (const { key: oldId, value: id } of writing.objectStore('newSampleIds'))
    if (rescued.includes(JSON.stringify(oldId))) spare([id]);
  spare(sampleIdsIn(rescued));
  spare(idsInThisPage());
  for (const id of unused) await samples.delete(id);
}

/**
 * Deletes the samples that nothing uses. Another tab's undo history cannot be seen, so with one open it deletes
 * nothing. A failure costs only room, and the next sweep makes up for it.
 */
export function sweepSamples(): Promise<void> {
  return betweenSweeps(async () => {
    if (await isOnlyTab())
      await writeAtomically(['projects', 'kits', 'samples', 'newSampleIds'], deleteUnused);
  }).catch(() => undefined);
}
