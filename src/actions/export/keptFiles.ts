// The open project's files on disk: a MIDI file for a DAW, and the project file. Each is written again after every edit.
import { safeFileName } from '../../formats/fileName';
import type { Project } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { describeBars, songTicks } from '../../music/song/bars';
import type { Scope } from '../../music/time/timeline';
import { canKeepFiles, useKeptFiles, type KeptKind } from '../../store/fileJobs';
import { dismiss, notify, sayDone } from '../../store/notices';
import { closeSignal, currentProject, onEdit, onOpen } from '../../store/project';
import { setSettings, useSettings } from '../../store/settings';
import { useSaving } from '../../store/storage/autosave';
import { withFileDatabase, type KeptFileRecord } from '../../store/storage/database';
import { projectFileOf } from '../../store/storage/projectFiles';
import { useView } from '../../store/view';
import { inWorker, valueOf } from '../worker/formatJobs';
import { downloadProject } from './download';
import { exportScope } from './exporting';
import { KeptFile, type MakeFile } from './KeptFile';
import { midiSettings } from './midiFiles';

declare function showSaveFilePicker(options: {
  id: string;
  suggestedName: string;
  types: { description: string; accept: Record<string, string[]> }[];
}): Promise<FileSystemFileHandle>;

const KINDS = {
  midi: { description: 'MIDI file', mimeType: 'audio/midi', extension: '.mid' },
  project: { description: 'Stickwork project', mimeType: 'application/x-stickwork', extension: '.stickwork' },
};
/** A project with more bytes of sounds than this is written only on request. */
const MOST_AUTOMATIC_BYTES = 8 * 2 ** 20;
/** Nobody cancels a dialog this soon. The browser does, where a policy forbids file dialogs or it has no screen. */
const UNSEEN_DIALOG_MS = 400;

const kept = new Map<KeptKind, KeptFile>();
/** Each is too large to be written after every edit. */
const heavy = new WeakSet<KeptFile>();
let isFollowing = false;
let loading = Promise.resolve();

function describeContents(project: Project, scope: Scope | undefined): string {
  if (!scope) return 'the project';
  if (scope.kind !== 'pattern')
    return scope.kind === 'range' && scope.toTick <= songTicks(project)
      ? describeBars(project, scope)
      : scope.kind === 'song'
        ? 'the whole song'
        : 'some bars';
  const pattern = project.patterns.find(({ id }) => id === scope.patternId);
  return pattern ? `the pattern “${pattern.name}”` : 'a pattern';
}

function midiOf(project: Project): MakeFile {
  return async ({ contents }) => {
    const scope = contents?.scope;
    if (scope?.kind === 'pattern' && !project.patterns.some(({ id }) => id === scope.patternId))
      throw new UserError('Its pattern was deleted.');
    if (scope?.kind !== 'pattern' && songTicks(project) < (scope?.kind === 'range' ? scope.toTick : 1))
      throw new UserError('The song no longer has its bars.');
    const { bytes, warnings } = valueOf(
      await inWorker((jobs) => jobs.write(project, '.mid', { ...midiSettings(), ...contents })),
    );
    return { contents: new Blob([bytes]), warnings };
  };
}

function projectContentsOf(project: Project, file: KeptFile): MakeFile {
  return async () => {
    const { file: contents, complete, sampleBytes } = await projectFileOf(project);
    const isHeavy = sampleBytes > MOST_AUTOMATIC_BYTES;
    if (isHeavy) heavy.add(file);
    else heavy.delete(file);
    return {
      contents,
      warnings: [
        ...(complete
          ? []
          : ['The file holds every note, but lacks sounds of your own that were not at hand.']),
        ...(isHeavy ? ['With its sounds it is large, so it is written only when you save.'] : []),
      ],
    };
  };
}

function contentsFor(kind: KeptKind, file: KeptFile): MakeFile {
  return kind === 'midi' ? midiOf(currentProject()) : projectContentsOf(currentProject(), file);
}

/** Writes it now, asking for permission if need be. It is the remedy for every trouble. */
export async function writeKeptFile(kind: KeptKind, overwrite = true): Promise<boolean> {
  const file = kept.get(kind);
  return file !== undefined && file.write(contentsFor(kind, file), { overwrite });
}

function forget(kind: KeptKind): void {
  kept.delete(kind);
  useKeptFiles.setState({ [kind]: undefined });
  dismiss(`kept ${kind}`);
}

function keep(kind: KeptKind, record: KeptFileRecord): KeptFile {
  const key: [string, string] = [useSaving.getState().id, kind];
  const file: KeptFile = new KeptFile(record, {
    // Without the browser's storage the file is still kept, until the page is closed.
    storedModifiedAt: () =>
      withFileDatabase((database) => database.get('files', key)).then(
        (found) => found?.modifiedAt,
        () => undefined,
      ),
    store: (next) => withFileDatabase((database) => database.put('files', next, key)).catch(() => undefined),
    report({ warnings, trouble }) {
      const isOpen = kept.get(kind) === file;
      const topic = `kept ${kind}`;
      const before = useKeptFiles.getState()[kind]?.warnings ?? [];
      const news = warnings.filter((warning) => !before.includes(warning));
      if (trouble)
        notify({
          topic,
          kind: 'error',
          message: trouble.message,
          action: isOpen ? { label: trouble.remedy, run: () => writeKeptFile(kind) } : undefined,
        });
      if (!isOpen) return;
      if (news.length > 0)
        notify({ topic, kind: 'info', message: [`“${record.handle.name}” was written.`, ...news].join(' ') });
      else if (!trouble && (warnings.length === 0 || useKeptFiles.getState()[kind]?.trouble)) dismiss(topic);
      const holds = describeContents(currentProject(), record.contents?.scope);
      useKeptFiles.setState({ [kind]: { name: record.handle.name, holds, warnings, trouble } });
    },
  });
  kept.get(kind)?.stop();
  kept.set(kind, file);
  return file;
}

/** A write that is waiting for the project before still happens, with that project's notes. */
async function loadKeptFiles(): Promise<void> {
  const [signal, { id }] = [closeSignal(), useSaving.getState()];
  for (const kind of [...kept.keys()]) forget(kind);
  for (const kind of Object.keys(KINDS) as KeptKind[]) {
    const record = await withFileDatabase((database) => database.get('files', [id, kind])).catch(
      () => undefined,
    );
    if (signal.aborted || useSaving.getState().id !== id) return;
    if (!record) continue;
    const file = keep(kind, record);
    void file.write(contentsFor(kind, file));
  }
}

/** Starts following the open project, and each that is opened later. Resolves when its files are known. */
export function followKeptFiles(): Promise<void> {
  if (isFollowing) return loading;
  isFollowing = true;
  const reload = (): void => void (loading = loadKeptFiles());
  const writeSoon = (kind: KeptKind): void => {
    const file = kept.get(kind);
    if (file && !heavy.has(file)) file.writeSoon(contentsFor(kind, file));
  };
  onOpen(reload);
  onEdit(() => [...kept.keys()].forEach(writeSoon));
  useSettings.subscribe(() => writeSoon('midi'));
  reload();
  return loading;
}

/** `unavailable` if the browser showed no dialog. */
async function chooseFile(
  kind: KeptKind,
  name: string,
): Promise<FileSystemFileHandle | 'cancelled' | 'unavailable'> {
  const { description, mimeType, extension } = KINDS[kind];
  const askedAt = performance.now();
  if (!canKeepFiles()) return 'unavailable';
  try {
    return await showSaveFilePicker({
      id: kind,
      suggestedName: safeFileName(name, extension),
      types: [{ description, accept: { [mimeType]: [extension] } }],
    });
  } catch (error) {
    const wasSeen =
      error instanceof Error && error.name === 'AbortError' && performance.now() - askedAt > UNSEEN_DIALOG_MS;
    return wasSeen ? 'cancelled' : 'unavailable';
  }
}

async function startKeeping(kind: KeptKind, record: KeptFileRecord): Promise<void> {
  setSettings({ keepsFiles: true });
  keep(kind, record);
  if ((await writeKeptFile(kind)) && useKeptFiles.getState()[kind]?.warnings.length === 0)
    sayDone(`Saved “${record.handle.name}”. It is written again after each edit.`);
}

/** Asks where, and keeps what Download MIDI would give now up to date there. */
export async function keepMidiFile(): Promise<void> {
  const [signal, { scope, name }, { exportClick }] = [closeSignal(), exportScope(), useView.getState()];
  const [handle] = await Promise.all([chooseFile('midi', name), followKeptFiles()]);
  if (handle === 'unavailable')
    throw new UserError('The browser would not ask for a file. Use Download MIDI instead.');
  if (handle !== 'cancelled' && !signal.aborted)
    await startKeeping('midi', { handle, contents: { scope, ...exportClick } });
}

/** Asks where. A browser that cannot write to a chosen file downloads it. */
export async function saveProjectAs(): Promise<void> {
  const [signal, project] = [closeSignal(), currentProject()];
  const handle = await chooseFile('project', project.name);
  if (handle === 'unavailable') return downloadProject(project);
  await followKeptFiles();
  if (handle !== 'cancelled' && !signal.aborted) await startKeeping('project', { handle });
}

export async function saveProject(): Promise<void> {
  if (useSettings.getState().keepsFiles) await followKeptFiles();
  const file = kept.get('project');
  if (!file) return saveProjectAs();
  if (await writeKeptFile('project', false)) sayDone(`Saved “${file.record.handle.name}”.`);
}

/** The file itself stays as it is. */
export async function stopKeeping(kind: KeptKind): Promise<void> {
  kept.get(kind)?.stop();
  forget(kind);
  await withFileDatabase((database) => database.delete('files', [useSaving.getState().id, kind]));
}
