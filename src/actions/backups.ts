import { counted, listed } from '../formats/words';
import { dismiss, notify } from '../store/notices';
import { makeBackup, restoreBackup } from '../store/storage/backup';
import { BACKUP_TOPIC } from '../store/storage/persistence';
import { download } from './export/download';

export async function downloadBackup(): Promise<void> {
  const { file, leftOut } = await makeBackup();
  download(`Stickwork ${new Date().toISOString().slice(0, 10)}`, '.stickwork-backup', file);
  if (leftOut.length === 0) return dismiss(BACKUP_TOPIC);
  notify({
    topic: BACKUP_TOPIC,
    kind: 'error',
    message: `This backup is not complete: the browser would not give up your ${listed(leftOut)}. Keep your older backups, and try again.`,
  });
}

export async function restoreFrom(file: Blob): Promise<void> {
  const { added, alreadyHere, failures } = await restoreBackup(file);
  const message = [
    `Restored ${counted(added, 'project')}${alreadyHere > 0 ? `; ${alreadyHere} already here` : ''}.`,
    ...failures,
  ].join(' ');
  notify({ topic: 'action', kind: failures.length > 0 ? 'error' : 'info', message });
}
