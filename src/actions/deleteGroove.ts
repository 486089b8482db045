import type { Groove } from '../grooves/groove';
import { dismiss, notify } from '../store/notices';
import { deleteUserGroove, storeUserGrooves } from '../store/storage/userGrooves';
import { useView } from '../store/view';
import { endPreview } from './grooves';

/** Grooves are outside the project and its undo, so each deletion offers its own. */
export async function deleteGroove({ id, name }: Pick<Groove, 'id' | 'name'>): Promise<void> {
  const record = await deleteUserGroove(id);
  if (!record) return;
  if (useView.getState().preview?.id === id) endPreview();
  const topic = `groove ${id}`;
  const bringBack = async (): Promise<void> => {
    await storeUserGrooves([record]);
    dismiss(topic);
  };
  notify({
    topic,
    kind: 'info',
    message: `Deleted “${name}”.`,
    action: { label: 'Bring it back', run: bringBack },
  });
}
