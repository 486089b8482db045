import { create } from 'zustand';
import { requireFileSize } from '../../formats/fileSize';
import type { RemappedFile } from '../../formats/maps/remapFile';
import { tallied } from '../../formats/tallied';
import { counted } from '../../formats/words';
import { loadMap } from '../../music/maps/findMap';
import { messageOf, UserError } from '../../music/model/UserError';
import { useSettings } from '../../store/settings';
import { setView } from '../../store/view';
import { midiFilesAmong, type GivenFile } from '../open/GivenFile';
import { inWorker, valueOf } from '../worker/formatJobs';
import { download } from './download';

/** A folder of MIDI files on its way from one map to another. */
interface PackState {
  shown: boolean;
  name: string;
  files: GivenFile[];
  /** Set while it is being converted. */
  done?: number;
  /** What the last conversion did, and what to check. */
  summary?: string[];
  remarks?: string[];
}

export const usePack = create<PackState>(() => ({ shown: false, name: '', files: [] }));

export function showPack(): void {
  usePack.setState({ shown: true });
  setView({ dialog: 'export' });
}

export function closePack(): void {
  usePack.setState({ shown: false, name: '', files: [] }, true);
}

export function choosePack(given: GivenFile[]): void {
  const files = midiFilesAmong(given);
  if (files.length === 0) throw new UserError('That folder has no MIDI files in it.');
  const name = /^([^/]+)\//.exec(files[0]?.path ?? '')?.[1] ?? 'Grooves';
  usePack.setState({ shown: true, name, files }, true);
  showPack();
}

/** Downloads the pack as a zip of the same folders. A file that fails does not stop the rest, and closing the pack does. */
export async function convertPack(sourceMap: string | undefined, targetMap: string): Promise<void> {
  const { name, files } = usePack.getState();
  const { ownMaps } = useSettings.getState();
  const [map, { zipSync }] = await Promise.all([loadMap(targetMap, ownMaps), import('fflate')]);
  const converted = new Map<string, RemappedFile>();
  const failures: string[] = [];
  for (const [done, { file, path }] of files.entries()) {
    usePack.setState({ done, summary: undefined, remarks: undefined });
    try {
      requireFileSize(path, file.size);
      const bytes = new Uint8Array(await file.arrayBuffer());
      const answer = await inWorker((jobs) => jobs.remap(path, bytes, { sourceMap, ownMaps }, map));
      converted.set(/\.midi?$/i.test(path) ? path : `${path}.mid`, valueOf(answer));
    } catch (error) {
      failures.push(`${path} failed: ${messageOf(error)}`);
    }
    if (usePack.getState().files !== files) return;
  }
  const reports = [...converted.values()];
  usePack.setState({
    done: undefined,
    summary: [
      `Converted ${converted.size} of ${counted(files.length, 'file')}.`,
      ...tallied(reports.flatMap(({ sourceMapName }) => (sourceMapName ? `Read as ${sourceMapName}` : []))),
    ],
    remarks: [
      ...failures,
      ...tallied(reports.flatMap(({ changes }) => changes)),
      ...[...converted].flatMap(([path, { warnings }]) => warnings.map((warning) => `${path}: ${warning}`)),
    ],
  });
  if (converted.size === 0) return;
  const entries = Object.fromEntries([...converted].map(([path, { bytes }]) => [path, bytes]));
  download(`${name} for ${map?.name ?? targetMap}`, '.zip', new Uint8Array(zipSync(entries, { level: 0 })));
}
