import type { KitId } from '../music/model/types';
import { ownSoundPaths } from '../playback/audio/kits';
import { dismiss, notify } from '../store/notices';
import { currentProject, useProject } from '../store/project';
import { saveNow } from '../store/storage/autosave';

/** Caching everything can wait until the first sounds have loaded. */
const REGISTER_DELAY_MS = 1500;

/** The acoustic kit is always kept. Any other is fetched whole once used, so that the service worker keeps it too. */
function keepKitsInUse(): void {
  const kept = new Set<KitId>(['acoustic']);
  const keep = (): void => {
    const { kit } = currentProject();
    if (kept.has(kit) || !navigator.serviceWorker.controller) return;
    kept.add(kit);
    // With no network, there is nothing more to keep.
    void Promise.allSettled(ownSoundPaths(kit).map((path) => fetch(path)));
  };
  navigator.serviceWorker.addEventListener('controllerchange', keep);
  useProject.subscribe(keep);
  keep();
}

async function register(): Promise<void> {
  const { Workbox } = await import('workbox-window');
  const worker = new Workbox('./sw.js');
  const update = (): void => {
    dismiss('update');
    // Only the tab whose user asked reloads; any other carries on playing.
    worker.addEventListener('controlling', () => void saveNow().then(() => location.reload()));
    worker.messageSkipWaiting();
  };
  worker.addEventListener('waiting', () => {
    notify({
      topic: 'update',
      kind: 'info',
      message: 'A new version of Stickwork is ready when you are.',
      action: { label: 'Update and reload', run: update },
    });
  });
  keepKitsInUse();
  await worker.register();
}

export function startOffline(soundsLoaded: Promise<void>): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  // Where service workers are refused, the page simply needs the network.
  void soundsLoaded.then(() => setTimeout(() => void register().catch(() => undefined), REGISTER_DELAY_MS));
}
