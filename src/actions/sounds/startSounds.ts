import { dismiss, notify } from '../../store/notices';
import { currentProject, useProject } from '../../store/project';
import { loadKit, loadKits, useKits } from '../../store/storage/kits';
import { currentPlayer } from '../play/player';
import { chooseKit } from './chooseKit';

const TOPIC = 'kit';

async function sayIfKitIsMissing(): Promise<void> {
  const { ownKit } = currentProject();
  const kit = ownKit && (await loadKit(ownKit.id).catch(() => undefined));
  if (ownKit !== currentProject().ownKit) return;
  if (!ownKit || kit) return dismiss(TOPIC);
  notify({
    topic: TOPIC,
    kind: 'info',
    message: `The kit “${ownKit.name}” is not in this browser, so the acoustic kit plays. Drop the kit’s file or folder here to bring it back.`,
    action: { label: 'Keep the acoustic kit', run: () => chooseKit('acoustic') },
  });
}

/** Keeps playback, and the notice of a missing kit, in step with the stored kits. */
export function startSounds(): void {
  useProject.subscribe(({ project }, before) => {
    if (project.ownKit !== before.project.ownKit) void sayIfKitIsMissing();
  });
  useKits.subscribe(() => {
    currentPlayer()?.audio.reloadOwnKit();
    void sayIfKitIsMissing();
  });
  void sayIfKitIsMissing();
  // Autosave reports storage that is blocked. There are then no kits to list.
  loadKits().catch(() => undefined);
}
