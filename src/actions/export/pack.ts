import { requireFileSize } from '../../formats/fileSize';
import { packReport, type FileReport } from '../../formats/packs/packReport';
import type { FileClues } from '../../formats/packs/packSource';
import { loadMap } from '../../music/maps/findMap';
import { messageOf, UserError } from '../../music/model/UserError';
import { attempt } from '../../store/notices';
import { usePack } from '../../store/fileJobs';
import { useSettings } from '../../store/settings';
import { setView } from '../../store/view';
import { midiFilesAmong, type GivenFile } from '../open/GivenFile';
import { inWorker, valueOf } from '../worker/formatJobs';
import { download } from './download';

export function showPack(): void {
  usePack.setState({ shown: true });
  setView({ dialog: 'export' });
}

export function closePack(): void {
  usePack.setState({ shown: false, name: '', files: [] }, true);
}

async function bytesOf({ file, path }: GivenFile): Promise<Uint8Array> {
  requireFileSize(path, file.size);
  return new Uint8Array(await file.arrayBuffer());
}

async function guessSource(files: GivenFile[]): Promise<void> {
  const { ownMaps } = useSettings.getState();
  const found: FileClues[] = [];
  for (const given of files) {
    // A file that cannot be read fails when it is converted, with its reason.
    const bytes = await bytesOf(given).catch(() => undefined);
    if (bytes) found.push(valueOf(await inWorker((jobs) => jobs.packClues(given.path, bytes, { ownMaps }))));
    if (usePack.getState().files !== files) return;
  }
  const guess = valueOf(await inWorker((jobs) => jobs.packSource(found)));
  const guessedFor = new Set(found.flatMap(({ path, clues }) => (clues ? path : [])));
  if (usePack.getState().files === files) usePack.setState({ guess, guessedFor });
}

export function choosePack(given: GivenFile[]): void {
  const files = midiFilesAmong(given);
  if (files.length === 0) throw new UserError('That folder has no MIDI files in it.');
  const name = /^([^/]+)\//.exec(files[0]?.path ?? '')?.[1] ?? 'Grooves';
  usePack.setState({ shown: true, name, files }, true);
  showPack();
  attempt(() => guessSource(files));
}

/** Downloads the pack as a zip of the same folders. A file that fails does not stop the rest, and closing the pack does. */
export async function convertPack(targetMap: string): Promise<void> {
  const { name, files, guess, guessedFor, chosenSource } = usePack.getState();
  if (chosenSource === undefined && (guess?.isInDoubt ?? true))
    throw new UserError('Choose what the pack was made for.');
  const { ownMaps } = useSettings.getState();
  const [map, { zipSync }] = await Promise.all([loadMap(targetMap, ownMaps), import('fflate')]);
  const written = new Map<string, FileReport & { bytes: Uint8Array }>();
  const failures: string[] = [];
  for (const [done, given] of files.entries()) {
    const { path } = given;
    usePack.setState({ done, summary: undefined, remarks: undefined });
    try {
      const bytes = await bytesOf(given);
      const sourceMap = chosenSource ?? (guessedFor?.has(path) ? guess?.mapId : undefined);
      const answer = await inWorker((jobs) => jobs.remap(bytes, { sourceMap, ownMaps }, map));
      written.set(/\.midi?$/i.test(path) ? path : `${path}.mid`, valueOf(answer));
    } catch (error) {
      failures.push(`${path} failed: ${messageOf(error)}`);
    }
    if (usePack.getState().files !== files) return;
  }
  const { summary, warnings, losses } = packReport(files.length, written);
  const doubts = chosenSource === undefined ? (guess?.warnings ?? []) : [];
  usePack.setState({ done: undefined, summary, remarks: [...failures, ...losses, ...doubts, ...warnings] });
  if (written.size === 0) return;
  const entries = Object.fromEntries([...written].map(([path, { bytes }]) => [path, bytes]));
  download(`${name} for ${map.name}`, '.zip', new Uint8Array(zipSync(entries, { level: 0 })));
}
