import { kitIdsOf } from '../../music/model/sounds';
import { closeSignal, currentProject } from '../../store/project';
import { downloadPack } from '../downloads/downloadPack';
import { chooseKit } from './chooseKit';
import { installKit } from './installKit';
import type { KitPack } from './kitPacks';

/** Downloads and stores a kit. The open project takes it, unless it was waiting for it already. */
export async function getKit(pack: KitPack): Promise<void> {
  const { id, name, leftOut } = pack;
  const closed = closeSignal();
  const installed = await downloadPack(pack, async (downloaded, watcher) => {
    const files = [...downloaded].map(([path, bytes]) => ({
      path,
      size: bytes.length,
      read: async () => bytes,
    }));
    const unused = leftOut ? [leftOut] : [];
    await installKit(files, name, { ...watcher, exact: true }, { id, name, unused });
  });
  if (installed && !closed.aborted && !kitIdsOf(currentProject()).includes(id)) chooseKit(pack);
}
