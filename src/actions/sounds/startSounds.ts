import { patched, type Edit } from '../../music/edit/change';
import { PACK_KIT_PREFIX } from '../../music/model/sounds';
import type { Project } from '../../music/model/types';
import { dismiss, notify } from '../../store/notices';
import { currentProject, edit, useProject } from '../../store/project';
import { loadKit, loadKits, useKits } from '../../store/storage/kits';
import { currentPlayer } from '../play/player';
import { showKits } from './chooseKit';

const TOPIC = 'kit';

/** The user's kits that the project and its drums play from. */
function ownKitsOf(project: Project): { id: string; name: string }[] {
  return [project, ...project.drums].flatMap(({ ownKit }) => ownKit ?? []);
}

function usesSameKits(a: Project, b: Project): boolean {
  return JSON.stringify(ownKitsOf(a)) === JSON.stringify(ownKitsOf(b));
}

/** Whatever played from that kit stays on the acoustic one. */
function withoutKit(kitId: string): Edit {
  const acoustic = { kit: 'acoustic', ownKit: undefined } as const;
  return (project) =>
    patched(project, {
      ...(project.ownKit?.id === kitId && acoustic),
      drums: project.drums.map((drum) => (drum.ownKit?.id === kitId ? patched(drum, acoustic) : drum)),
    });
}

async function sayIfKitIsMissing(): Promise<void> {
  const project = currentProject();
  const wanted = ownKitsOf(project);
  const found = await Promise.all(wanted.map(({ id }) => loadKit(id).catch(() => undefined)));
  if (!usesSameKits(project, currentProject())) return;
  const missing = wanted.find((_, index) => !found[index]);
  if (!missing) return dismiss(TOPIC);
  const packs = missing.id.startsWith(PACK_KIT_PREFIX)
    ? await import('./kitPacks').catch(() => undefined)
    : undefined;
  const pack = packs?.KIT_PACKS.find(({ id }) => id === missing.id);
  if (!usesSameKits(project, currentProject())) return;
  if (pack)
    return notify({
      topic: TOPIC,
      kind: 'info',
      message: `This project uses ${pack.name}, a free kit of ${Math.round(pack.bytes / 1e6)} MB. Until you get it, the acoustic kit plays.`,
      action: {
        label: 'Get the kit',
        async run() {
          showKits();
          await (await import('./getKit')).getKit(pack);
        },
      },
    });
  notify({
    topic: TOPIC,
    kind: 'info',
    message: `The kit “${missing.name}” is not in this browser, so the acoustic kit plays. Drop the kit’s file or folder here to bring it back.`,
    action: { label: 'Keep the acoustic kit', run: () => edit(withoutKit(missing.id)) },
  });
}

/** Keeps playback, and the notice of a missing kit, in step with the stored kits. */
export function startSounds(): void {
  useProject.subscribe(({ project }, before) => {
    if (!usesSameKits(project, before.project)) void sayIfKitIsMissing();
  });
  useKits.subscribe(() => {
    currentPlayer()?.audio.reloadOwnKit();
    void sayIfKitIsMissing();
  });
  void sayIfKitIsMissing();
  // Autosave reports storage that is blocked. There are then no kits to list.
  loadKits().catch(() => undefined);
}
