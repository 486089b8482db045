import type { Watcher } from '../../formats/kits/KitFile';
import { messageOf, UserError } from '../../music/model/UserError';
import { useDownloads, type DownloadState, type RemoteFile, type RemotePack } from '../../store/downloads';
import { findDownloaded, forgetDownloaded, keepDownloaded } from '../../store/storage/downloadedFiles';
import { fetchFile } from './fetchFile';

const REQUESTS_AT_ONCE = 4;

/** By path. */
export type PackFiles = Map<string, Uint8Array<ArrayBuffer>>;

/** A host's mirror keeps each file under its makers' host name and path. */
function urlOf({ base }: RemotePack, { path }: RemoteFile): URL {
  const address = base + path.split('/').map(encodeURIComponent).join('/');
  const mirror = document.querySelector<HTMLMetaElement>('meta[name="stickwork-mirror"]')?.content;
  return new URL(
    mirror ? address.replace(/^https:\//, () => mirror.replace(/\/$/, '')) : address,
    document.baseURI,
  );
}

function sleep(seconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, signal.aborted ? 0 : seconds * 1000);
    signal.addEventListener('abort', wake);
  });
}

async function fetchAll(
  pack: RemotePack,
  signal: AbortSignal,
  report: (share: number, waitingFor?: string) => void,
): Promise<PackFiles> {
  const files: PackFiles = new Map();
  const counts = new Map<RemoteFile, number>();
  const pauses = new Map<Promise<void>, string>();
  const total = pack.files.reduce((sum, { size }) => sum + size, 0);
  const show = (): void =>
    report([...counts.values()].reduce((sum, count) => sum + count, 0) / total, [...pauses.values()][0]);
  const wanted: RemoteFile[] = [];
  for (const file of pack.files) {
    const kept = await findDownloaded(file.sha256);
    if (kept) files.set(file.path, kept);
    if (kept) counts.set(file, file.size);
    else wanted.push(file);
  }
  show();
  let reached = false;
  const work = async (): Promise<void> => {
    for (let next = wanted.shift(); next; next = wanted.shift()) {
      const file = next;
      // While one request waits, no new one is made.
      await Promise.all(pauses.keys());
      const bytes = await fetchFile(urlOf(pack, file), file, {
        signal,
        wasReached: () => reached,
        onBytes(count) {
          reached = true;
          counts.set(file, count);
          show();
        },
        async pause(seconds, why) {
          const pause = sleep(seconds, signal);
          pauses.set(pause, `${why} Trying again in ${seconds} s.`);
          show();
          await pause;
          pauses.delete(pause);
          show();
        },
      });
      files.set(file.path, bytes);
      await keepDownloaded(file.sha256, bytes);
    }
  };
  await Promise.all(Array.from({ length: REQUESTS_AT_ONCE }, work));
  signal.throwIfAborted();
  return files;
}

/**
 * Downloads a pack and hands all of its files to `install`, which must store it whole or not at all. Progress and
 * trouble go to `useDownloads`. Files that came before a failure or a cancel are not fetched again. Gives whether
 * it was installed.
 */
export async function downloadPack(
  pack: RemotePack,
  install: (files: PackFiles, watcher: Required<Watcher>) => Promise<void>,
): Promise<boolean> {
  const current = useDownloads.getState()[pack.id];
  if (current && current.phase !== 'stopped') return false;
  const controller = new AbortController();
  const { signal } = controller;
  const set = (state: DownloadState | undefined): void => useDownloads.setState({ [pack.id]: state });
  let fetched = current?.share ?? 0;
  set({ phase: 'fetching', share: fetched, controller });
  try {
    const files = await fetchAll(pack, signal, (share, why) => {
      if (signal.aborted) return;
      fetched = share;
      set(why ? { phase: 'waiting', share, controller, why } : { phase: 'fetching', share, controller });
    });
    const onProgress = (share?: number): void => {
      if (!signal.aborted) set({ phase: 'opening', share, controller });
    };
    onProgress();
    await install(files, { signal, onProgress });
    await forgetDownloaded(pack.files.map(({ sha256 }) => sha256));
    set(undefined);
    return true;
  } catch (error) {
    const cancelled = signal.aborted;
    controller.abort();
    set({ phase: 'stopped', share: fetched, trouble: cancelled ? undefined : messageOf(error) });
    if (cancelled || error instanceof UserError) return false;
    throw error;
  }
}
