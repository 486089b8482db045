import { dismiss, notify } from '../notices';
import { onEdit, useProject } from '../project';
import { readLocal, writeLocal } from './local';

/** Fewer undo steps than this are someone trying things out. */
const EDITS_WORTH_KEEPING = 12;
const RELEASES = ['pointerup', 'pointercancel'];
const TOLD_KEY = 'toldToBackUp';
export const BACKUP_TOPIC = 'backup';

/** Whether the browser has promised not to clear our storage by itself. */
export async function isStoragePromised(): Promise<boolean> {
  return (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
}

async function adviseBackup(): Promise<void> {
  if (readLocal(TOLD_KEY) || (await isStoragePromised())) return;
  writeLocal(TOLD_KEY, true);
  notify({
    topic: BACKUP_TOPIC,
    kind: 'advice',
    message:
      'Your work is saved in this browser, which may clear it when space runs low. A backup keeps it safe.',
  });
}

/** Asks the browser to keep our storage. If it will not, says so once, when there is work to lose. */
export function startPersistence(): void {
  let edits = 0;
  let pressed = false;
  const dragEnds = (): Promise<unknown> =>
    new Promise((resolve) =>
      RELEASES.forEach((type) => addEventListener(type, resolve, { once: true, capture: true })),
    );
  addEventListener('pointerdown', () => (pressed = true), { capture: true });
  for (const type of RELEASES) addEventListener(type, () => (pressed = false), { capture: true });
  const stop = onEdit((_, before) => {
    // Only a new undo step counts: not an undo, and not the rest of a drag.
    if (useProject.getState().past.at(-1) !== before) return;
    // Firefox asks the user, so this waits for an edit, and the answer may come late or never.
    if (++edits === 1)
      void navigator.storage?.persist?.().then(
        (promised) => promised && (stop(), dismiss(BACKUP_TOPIC)),
        () => undefined,
      );
    if (edits < EDITS_WORTH_KEEPING) return;
    stop();
    // The advice takes a line from the grid, whose rows must not move under a drag.
    void (pressed ? dragEnds().then(adviseBackup) : adviseBackup());
  });
}
