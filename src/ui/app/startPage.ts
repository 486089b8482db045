import { messageOf } from '../../music/model/UserError';
import { attempt, dismiss, notify, useNotices } from '../../store/notices';
import { setPractice } from '../../store/practice';
import { onOpen } from '../../store/project';
import { useSettings } from '../../store/settings';
import { useView } from '../../store/view';
import { soundsLoaded } from '../../actions/play/liveSound';
import { resumeMidi } from '../../actions/devices/ports';
import { sayNotLoaded } from '../controls/lazyPart';
import { startDropping } from './startDropping';
import { startKeepingFocus } from './startKeepingFocus';
import { startOffline } from '../../actions/offline';
import { startTheme } from './startTheme';
import { startShortcuts } from './startShortcuts';

const PASSING_TOPICS = ['action', 'export', 'map', 'song'];

async function openLink(): Promise<void> {
  const { hash, pathname, search } = location;
  if (!hash.startsWith('#s') && !/\b(view|speed)=/.test(search)) return;
  // Taken out of the address, so that a reload does not open it again.
  history.replaceState(null, '', pathname);
  await (await import('../../actions/open/links')).openLink(search, hash);
}

/** A notice about something that was done goes when the user moves on to another project, or in or out of a dialog. */
function startTidyingNotices(): void {
  onOpen(() => PASSING_TOPICS.forEach(dismiss));
  useView.subscribe(({ dialog }, before) => {
    if (dialog === before.dialog) return;
    for (const { topic, kind } of useNotices.getState().notices)
      if (PASSING_TOPICS.includes(topic) && (dialog || kind === 'error')) dismiss(topic);
  });
}

function reportFault(error: unknown): void {
  // As Chromium and Firefox, Safari, and Vite word it.
  if (/dynamically imported module|Importing a module script|preload CSS/.test(messageOf(error)))
    return sayNotLoaded();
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
  startTidyingNotices();
  onOpen(() => setPractice({ speedPercent: 100, myDrumIds: [], leavingOut: false }));
  startShortcuts();
  startKeepingFocus();
  startDropping();
  startOffline(soundsLoaded());
  attempt(resumeMidi);
  if (useSettings.getState().keepsFiles)
    attempt(async () => (await import('../../actions/export/keptFiles')).followKeptFiles());
}
