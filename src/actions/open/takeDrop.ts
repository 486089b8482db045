import { isKitFile, SOUND_FILE } from '../../formats/kits/kitFileNames';
import { isDataset } from '../../grooves/takes/dataset';
import { notify } from '../../store/notices';
import { giveSample } from '../samples';
import { filesIn } from './filesIn';
import { fromInput, midiFilesAmong } from './GivenFile';
import { openFile } from './openFile';

/**
 * Long sounds are backing tracks. Short ones go to the drum that they land on. A folder, or several sounds anywhere
 * else, is a kit, unless it is mostly MIDI files, which are a pack to convert. The Groove MIDI Dataset joins the
 * library. Any other file opens.
 */
export async function takeDrop(
  files: File[],
  entries: FileSystemEntry[],
  drumId: string | undefined,
): Promise<void> {
  const isFolder = entries.some(({ isDirectory }) => isDirectory);
  const given = isFolder ? (await Promise.all(entries.map(filesIn))).flat() : files.map(fromInput);
  if (given.length > 1 && isDataset(midiFilesAmong(given).map(({ path }) => path)))
    return (await import('../grooveLibrary/adding')).addGrooves(given);
  const all = given.map(({ file }) => file);
  const sounds = all.filter(({ name }) => SOUND_FILE.test(name));
  const isDescribed = sounds.length > 0 && all.some(({ name }) => isKitFile(name));
  if (!isDescribed && midiFilesAmong(given).length > Math.max(sounds.length, isFolder ? 0 : 1))
    return (await import('../export/pack')).choosePack(given);
  if (!isDescribed && sounds.length > 0) {
    const { areRecordings, openBackingFiles } = await import('../backing/openBacking');
    if (await areRecordings(sounds)) return openBackingFiles(sounds);
  }
  if (isFolder || isDescribed || (sounds.length > 1 && !drumId))
    return (await import('../sounds/openKit')).openKit(given);

  const [first] = files;
  if (!first) return;
  if (sounds.length > 0 && drumId) await giveSample(drumId, ...sounds);
  else await openFile(sounds[0] ?? first);
  if (files.length === Math.max(1, sounds.length)) return;
  const message = sounds.length > 0 ? 'Only the sounds were taken.' : `Only “${first.name}” was opened.`;
  notify({ topic: 'action', kind: 'info', message });
}
