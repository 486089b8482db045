import { kitFileOf, stemOf, type KitFile } from '../../formats/kits/KitFile';
import { KIT_ARCHIVE } from '../../formats/kits/kitFileNames';
import { readKit } from '../../formats/kits/readKit';
import { unpackArchive } from '../../formats/kits/unpackArchive';
import { messageOf, UserError } from '../../music/model/UserError';
import { measureSample } from '../../playback/audio/measureSample';
import { useKitOpening } from '../../store/fileJobs';
import { dismiss } from '../../store/notices';
import { closeSignal } from '../../store/project';
import { loadKit, storeKit } from '../../store/storage/kits';
import { fromInput, type GivenFile } from '../open/GivenFile';
import { chooseKit, showKits } from './chooseKit';

function nameOf([first, ...others]: GivenFile[]): string {
  if (first?.path.includes('/')) return first.path.slice(0, first.path.indexOf('/'));
  return first && others.length === 0 ? stemOf(first.path) : 'My kit';
}

/** Reads an archive, a folder or loose sounds as a kit, stores it, and gives it to the project. */
export async function openKit(given: GivenFile[]): Promise<void> {
  const name = nameOf(given);
  const closed = closeSignal();
  const controller = new AbortController();
  const { signal } = controller;
  const report = (verb: string) => (share?: number) => {
    if (!signal.aborted) useKitOpening.setState({ opening: { doing: `${verb} ${name}`, share, controller } });
  };
  const filesOf = async ({ file, path }: GivenFile): Promise<KitFile[]> =>
    given.length === 1 && KIT_ARCHIVE.test(path)
      ? unpackArchive(file, { signal, onProgress: report('Unpacking') })
      : [kitFileOf(path, file)];

  useKitOpening.getState().opening?.controller.abort();
  dismiss('action');
  report('Reading')();
  showKits();
  try {
    const files = (await Promise.all(given.map(filesOf))).flat();
    const { kit, samples } = await readKit(files, name, measureSample, {
      signal,
      onProgress: report('Reading'),
    });
    report('Storing')();
    // A kit that is opened again keeps its corrections.
    const matches = (await loadKit(kit.id))?.matches ?? kit.matches;
    signal.throwIfAborted();
    await storeKit({ ...kit, matches }, samples);
    if (!signal.aborted && !closed.aborted) chooseKit(kit);
  } catch (error) {
    if (!signal.aborted) throw new UserError(`“${name}” was not opened. ${messageOf(error)}`);
  } finally {
    if (useKitOpening.getState().opening?.controller === controller)
      useKitOpening.setState({ opening: undefined });
  }
}

export function openKitFiles(files: File[]): Promise<void> {
  return openKit(files.map(fromInput));
}
