import { messageOf } from '../../music/model/UserError';
import { attempt, notify, sayDone } from '../../store/notices';
import { openAsNew } from '../../store/storage/projects';
import { soundsLoaded } from '../../actions/play/liveSound';
import { resumeMidi } from '../../actions/devices/ports';
import { startDropping } from './startDropping';
import { startKeepingFocus } from './startKeepingFocus';
import { startOffline } from '../../actions/offline';
import { startTheme } from './startTheme';
import { startShortcuts } from './startShortcuts';

async function openLink(): Promise<void> {
  const { hash, pathname, search } = location;
  if (!hash.startsWith('#s')) return;
  // Taken out of the address, so that a reload does not make the project again.
  history.replaceState(null, '', pathname + search);
  const project = await (await import('../../formats/share/link')).fromFragment(hash);
  openAsNew(project);
  sayDone(`Opened “${project.name}” from the link, as a new project.`);
}

function reportFault(error: unknown): void {
  notify({
    topic: 'fault',
    kind: 'error',
    message: `Something went wrong: ${messageOf(error)}. Your project is safe.`,
  });
}

/** Everything that listens to the page as a whole. */
export function startPage(): void {
  addEventListener('error', ({ error }) => error && reportFault(error));
  addEventListener('unhandledrejection', ({ reason }) => reportFault(reason));
  addEventListener('hashchange', () => attempt(openLink));
  attempt(openLink);
  startTheme();
  startShortcuts();
  startKeepingFocus();
  startDropping();
  startOffline(soundsLoaded());
  attempt(resumeMidi);
}
