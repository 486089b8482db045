// Adding many grooves at once, and taking them away again.
import { proxy } from 'comlink';
import { extensionOf } from '../../formats/fileName';
import { SOUND_FILE } from '../../formats/kits/kitFileNames';
import { counted } from '../../formats/words';
import { namesInZip } from '../../formats/xml/zip';
import { DATASET } from '../../grooves/takes/dataset';
import { messageOf, UserError } from '../../music/model/UserError';
import type { RemotePack } from '../../store/downloads';
import { useGrooveBrowser } from '../../store/grooveBrowser';
import { dismiss } from '../../store/notices';
import { useSettings } from '../../store/settings';
import { randomId } from '../../store/storage/database';
import { loadUserGrooves, storeUserGrooves } from '../../store/storage/userGrooves';
import { setView } from '../../store/view';
import { midiFilesAmong, type GivenFile } from '../open/GivenFile';
import type { Collection } from '../worker/collectGrooves';
import { inWorker, valueOf } from '../worker/formatJobs';
import { recordOf } from './library';

/** A larger zip is taken for a kit without being read twice. */
const LARGEST_ZIP_BYTES = 64 * 2 ** 20;
const ZIP = {
  path: 'groove-v1.0.0-midionly.zip',
  size: 3_260_318,
  sha256: '651cbc524ffb891be1a3e46d89dc82a1cecb09a57c748c7b45b844c4841dcc1e',
};
const BASE = 'https://storage.googleapis.com/magentadata/datasets/groove/';

export const DATASET_PACK: RemotePack = {
  id: 'groove-midi',
  name: DATASET.name,
  about: 'Ten drummers on an e-kit, cut into over 2,000 phrases and fills.',
  bytes: ZIP.size,
  licence: DATASET.licence,
  credit: `By ${DATASET.maker}: Gillick, Roberts, Engel, Eck and Bamman, 2019.`,
  address: BASE + ZIP.path,
  byHand: 'Then drop the zip on this page, or choose it with Open file.',
  base: BASE,
  files: [ZIP],
};

async function collect(
  files: GivenFile[],
  sourceMap: string | undefined,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Collection> {
  const { ownMaps } = useSettings.getState();
  const goesOn = proxy((share: number) => {
    onProgress(share);
    return !signal.aborted;
  });
  const collection = valueOf(await inWorker((jobs) => jobs.grooves(files, { sourceMap, ownMaps }, goesOn)));
  signal.throwIfAborted();
  return collection;
}

/** The same file may have been added before under another collection, or none. */
const withoutCollection = (text: string): string => text.replace(/^\/\/ collection: .*\n/m, '');

async function store({ name, grooves, summary, remarks }: Collection): Promise<void> {
  const here = new Set((await loadUserGrooves()).flatMap(({ id, text }) => [id, withoutCollection(text)]));
  const fresh = grooves.filter(({ id, text }) => !here.has(id || withoutCollection(text)));
  await storeUserGrooves(fresh.map((groove) => recordOf({ ...groove, id: groove.id || randomId() })));
  const repeated = grooves.length - fresh.length;
  const sentences = [
    `Added ${counted(fresh.length, 'groove')}.`,
    repeated > 0 && `${repeated.toLocaleString('en')} already here.`,
  ];
  useGrooveBrowser.setState({
    added: { outcome: [...sentences, ...summary].filter(Boolean).join(' '), remarks },
    showsOffer: false,
    ...(fresh.length > 0 && { collection: name }),
  });
}

/** Adds MIDI files, and those in zips, all or none. `sourceMap` is guessed for each file if absent. */
export async function addGrooves(files: GivenFile[], sourceMap?: string): Promise<void> {
  if (useGrooveBrowser.getState().adding)
    throw new UserError('Other grooves are still being added. Wait for them, or press Cancel.');
  const controller = new AbortController();
  const report = (share: number): void =>
    useGrooveBrowser.setState({ adding: { share, controller }, added: undefined });
  dismiss('action');
  setView({ panel: 'grooves', dialog: undefined });
  report(0);
  try {
    await store(await collect(files, sourceMap, controller.signal, report));
  } catch (error) {
    if (!controller.signal.aborted) throw new UserError(`Nothing was added. ${messageOf(error)}`);
  } finally {
    useGrooveBrowser.setState({ adding: undefined });
  }
}

export async function getDataset(): Promise<void> {
  const { downloadPack } = await import('../downloads/downloadPack');
  await downloadPack(DATASET_PACK, async (files, { signal, onProgress }) => {
    const given = [...files].map(([path, bytes]) => ({ path, file: new File([bytes], path) }));
    await store(await collect(given, undefined, signal, onProgress));
  });
}

/** Whether a file is a zip of MIDI files, and not of a kit's sounds. One that cannot be read goes by its name. */
export async function isZipOfGrooves(file: File): Promise<boolean> {
  if (extensionOf(file.name) !== '.zip' || file.size > LARGEST_ZIP_BYTES) return false;
  try {
    const entries = namesInZip(new Uint8Array(await file.arrayBuffer()), 'zip').map((path) => ({ path }));
    const soundCount = entries.filter(({ path }) => SOUND_FILE.test(path)).length;
    const describesKit = entries.some(({ path }) => /(\.sfz|drumkit\.xml)$/i.test(path));
    return !describesKit && midiFilesAmong(entries).length > soundCount;
  } catch {
    return /groove|midi/i.test(file.name);
  }
}
