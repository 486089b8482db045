import { dismiss, notify } from '../../store/notices';
import { saveNow } from '../../store/storage/autosave';

/** Caching everything can wait until the first sounds have loaded. */
const REGISTER_DELAY_MS = 1500;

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
  await worker.register();
}

export function startOffline(soundsLoaded: Promise<void>): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  // Where service workers are refused, the page simply needs the network.
  void soundsLoaded.then(() => setTimeout(() => void register().catch(() => undefined), REGISTER_DELAY_MS));
}
