import { isKitFile, SOUND_FILE } from '../../formats/kits/kitFileNames';
import { UserError } from '../../music/model/UserError';
import { notify } from '../../store/notices';
import { openFile } from '../open/importState';
import { giveSample } from '../samples';
import { filesIn } from './filesIn';

/** Sounds go to the drum that they land on. A folder, or several sounds anywhere else, is a kit. Any other file opens. */
export async function takeDrop(
  files: File[],
  entries: FileSystemEntry[],
  drumId: string | undefined,
): Promise<void> {
  const [first] = files;
  const sounds = files.filter(({ name }) => SOUND_FILE.test(name));
  if (entries.some(({ isDirectory }) => isDirectory)) {
    const { openKit } = await import('./openKit');
    return openKit((await Promise.all(entries.map(filesIn))).flat());
  }
  const isDescribed = sounds.length > 0 && files.some(({ name }) => isKitFile(name));
  if (isDescribed || (sounds.length > 1 && !drumId)) return (await import('./openKit')).openKitFiles(files);
  if (!first) return;
  if (sounds.length === 0) await openFile(first);
  else if (drumId) await giveSample(drumId, ...sounds);
  else throw new UserError(`Drop “${sounds[0]?.name}” on a drum’s row to use it as that drum’s sound.`);
  if (files.length === Math.max(1, sounds.length)) return;
  const message =
    sounds.length > 0
      ? 'Only the sounds were taken.'
      : `Only “${first.name}” was taken. To bring in many MIDI files, add their folder under Grooves.`;
  notify({ topic: 'action', kind: 'info', message });
}
