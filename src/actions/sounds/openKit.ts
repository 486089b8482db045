import { fileNameOf, folderOf, kitFileOf, stemOf, type KitFile } from '../../formats/kits/KitFile';
import { KIT_ARCHIVE } from '../../formats/kits/kitFileNames';
import { lightenKit, MIX_SAMPLE_RATE } from '../../formats/kits/lightenKit';
import { KitTooBig } from '../../formats/kits/readKit';
import { unpackArchive } from '../../formats/kits/unpackArchive';
import { messageOf, UserError } from '../../music/model/UserError';
import { channelsOf } from '../../playback/audio/measureSample';
import { useKitOpening } from '../../store/fileJobs';
import { useKitOffer, type KitOffer } from '../../store/kitOffer';
import { dismiss } from '../../store/notices';
import { closeSignal } from '../../store/project';
import { fromInput, type GivenFile } from '../open/GivenFile';
import { chooseKit, showKits } from './chooseKit';
import { installKit } from './installKit';

interface Way {
  /** The path of its description, among several. */
  chosen?: string;
  lighter?: boolean;
}

function nameOf([first, ...others]: GivenFile[]): string {
  if (first?.path.includes('/')) return first.path.slice(0, first.path.indexOf('/'));
  return first && others.length === 0 ? stemOf(first.path) : 'My kit';
}

/** Every Hydrogen kit's description has the same name, so that goes by its folder. */
const labelOf = (path: string): string =>
  /\.xml$/i.test(path) ? fileNameOf(folderOf(path).slice(0, -1)) || path : stemOf(path);

/** Reads an archive, a folder or loose sounds as a kit, stores it, and gives it to the project. */
export async function openKit(given: GivenFile[], way: Way = {}): Promise<void> {
  const name = nameOf(given);
  const closed = closeSignal();
  const controller = new AbortController();
  const { signal } = controller;
  const report = (verb: string) => (share?: number) => {
    if (!signal.aborted) useKitOpening.setState({ opening: { doing: `${verb} ${name}`, share, controller } });
  };
  const offer = (made: KitOffer): void => useKitOffer.setState({ offer: made });
  const filesOf = async ({ file, path }: GivenFile): Promise<KitFile[]> =>
    given.length === 1 && KIT_ARCHIVE.test(path)
      ? unpackArchive(file, { signal, onProgress: report('Unpacking') })
      : [kitFileOf(path, file)];

  useKitOpening.getState().opening?.controller.abort();
  useKitOffer.setState({ offer: undefined });
  dismiss('action');
  report('Reading')();
  showKits();
  try {
    const files = (await Promise.all(given.map(filesOf))).flat();
    const { kit, others } = await installKit(files, name, {
      signal,
      onProgress: report('Reading'),
      chosen: way.chosen,
      revise: way.lighter
        ? (draft) =>
            lightenKit(draft, (bytes) => channelsOf(bytes, MIX_SAMPLE_RATE), {
              signal,
              onProgress: report('Mixing down'),
            })
        : undefined,
    });
    if (signal.aborted) return;
    if (!closed.aborted) chooseKit(kit);
    if (others.length > 0)
      offer({
        message: `“${kit.name}” was opened. Also in “${name}”:`,
        choices: others.map((chosen) => ({ label: labelOf(chosen), run: () => openKit(given, { chosen }) })),
      });
  } catch (error) {
    if (signal.aborted) return;
    if (!(error instanceof KitTooBig) || way.lighter)
      throw new UserError(`“${name}” was not opened. ${messageOf(error)}`);
    offer({
      message: `“${name}” is too big to open whole. ${error.message} A lighter version has its microphones mixed down, and fewer takes.`,
      choices: [{ label: 'Open a lighter version', run: () => openKit(given, { ...way, lighter: true }) }],
    });
  } finally {
    if (useKitOpening.getState().opening?.controller === controller)
      useKitOpening.setState({ opening: undefined });
  }
}

export function openKitFiles(files: File[]): Promise<void> {
  return openKit(files.map(fromInput));
}
