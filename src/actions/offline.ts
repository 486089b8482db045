import type { KitId } from '../music/model/types';
import { ownSoundPaths } from '../playback/audio/kits';
import { dismiss, notify } from '../store/notices';
import { currentProject, useProject } from '../store/project';
import { saveNow } from '../store/storage/autosave';
import { isOnlyTab } from '../store/storage/otherTabs';

/** Caching everything can wait until the first sounds have loaded. */
const REGISTER_DELAY_MS = 1500;

/** The acoustic kit is always kept. Any other is fetched whole once used, so that the service worker keeps it too. */
function keepKitsInUse(): void {
  const kept = new Set<KitId>(['acoustic']);
  const keep = (): void => {
    if (!navigator.serviceWorker.controller) return;
    for (const { kit = 'acoustic' } of [currentProject(), ...currentProject().drums]) {
      if (kept.has(kit)) continue;
      kept.add(kit);
      // With no network, there is nothing more to keep.
      void Promise.allSettled(ownSoundPaths(kit).map((path) => fetch(path)));
    }
  };
  navigator.serviceWorker.addEventListener('controllerchange', keep);
  useProject.subscribe(keep);
  keep();
}

/** Offers a new version for just as long as there is one, going by the registration's state alone. */
export function watchForUpdates(
  workers: ServiceWorkerContainer,
  registration: ServiceWorkerRegistration,
): void {
  /** The worker that served this page. On a first visit, the one that took it over. */
  let ours = workers.controller;
  let offered = false;
  let asked = false;
  const waiting = (): ServiceWorker | null =>
    ours && registration.waiting !== ours ? registration.waiting : null;
  const reload = (): void => void saveNow().then(() => location.reload());
  const update = (): void => {
    asked = true;
    dismiss('update');
    const worker = waiting();
    // With none waiting or starting, another tab has already put the new version in place.
    if (worker) worker.postMessage({ type: 'SKIP_WAITING' });
    else if (workers.controller !== ours) reload();
  };
  const review = (): void => {
    ours ??= workers.controller;
    const ready = waiting() !== null || (ours !== null && registration.active !== ours);
    if (ready === offered) return;
    offered = ready;
    if (!ready) return dismiss('update');
    notify({
      topic: 'update',
      kind: 'info',
      message: 'A new version of Stickwork is ready when you are.',
      action: { label: 'Update and reload', run: update },
    });
  };
  const follow = (): void => {
    for (const worker of [registration.installing, registration.waiting])
      worker?.addEventListener('statechange', review);
    review();
  };
  registration.addEventListener('updatefound', follow);
  // Only the tab whose user asked reloads; any other carries on playing.
  workers.addEventListener('controllerchange', () => (asked ? reload() : review()));
  follow();
}

/** Deletes what `public/keep-earlier-builds.js` kept for tabs of earlier versions, once none can be open. */
async function dropEarlierBuilds(
  registration: ServiceWorkerRegistration,
  ours: ServiceWorker | null,
): Promise<void> {
  if (!(await isOnlyTab()) || registration.active !== ours || registration.installing || registration.waiting)
    return;
  // Format 2's build kept its Guitar Pro reader in a cache of its own.
  for (const name of [`earlier-builds-${registration.scope}`, 'guitar-pro']) await caches.delete(name);
}

async function register(ours: ServiceWorker | null): Promise<void> {
  keepKitsInUse();
  const registration = await navigator.serviceWorker.register('./sw.js');
  watchForUpdates(navigator.serviceWorker, registration);
  await dropEarlierBuilds(registration, ours);
}

export function startOffline(soundsLoaded: Promise<void>): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  const ours = navigator.serviceWorker.controller;
  // Where service workers are refused, the page simply needs the network.
  void soundsLoaded.then(() =>
    setTimeout(() => void register(ours).catch(() => undefined), REGISTER_DELAY_MS),
  );
}
