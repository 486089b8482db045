import { UserError } from '../../music/model/UserError';
import { groupBy } from '../groupBy';
import { listed } from '../words';
import { fileFinder, type FindFile } from './fileFinder';
import type { KitDraft } from './KitDraft';
import { fileNameOf, folderOf, stemOf, type KitFile } from './KitFile';
import { SOUND_FILE } from './kitFileNames';
import { parseSfz } from './parseSfz';
import { readHydrogenKit } from './readHydrogenKit';
import { readSfzKit } from './readSfzKit';
import { byName, readSampleName } from './sampleNames';

const depthOf = ({ path }: KitFile): number => path.split('/').length;

function notOpened(others: KitFile[]): string[] {
  const paths = others.map(({ path }) => path);
  return paths.length > 0 ? [`Other kits in it, which were not opened: ${listed(paths)}.`] : [];
}

/** Of the SFZ files nearest the top, the fullest that is not a part of another. */
async function draftSfz(files: KitFile[], find: FindFile): Promise<KitDraft> {
  const top = Math.min(...files.map(depthOf));
  const parsed = await Promise.all(
    files
      .filter((file) => depthOf(file) === top)
      .map(async (file) => ({ file, sfz: await parseSfz(file, find) })),
  );
  const isWhole = (file: KitFile): boolean => !parsed.some(({ sfz }) => sfz.included.has(file));
  const [main] = parsed
    .filter(({ file }) => isWhole(file))
    .sort((a, b) => b.sfz.regions.length - a.sfz.regions.length);
  if (!main || main.sfz.regions.length === 0) throw new UserError('Its SFZ file has no <region>.');
  const draft = readSfzKit(main.file, main.sfz, find);
  return {
    ...draft,
    unused: [...draft.unused, ...notOpened(files.filter((file) => file !== main.file && isWhole(file)))],
  };
}

/** Files are one drum when only their marks of strength and turn differ, or when they are numbered within a folder. */
function draftOneShots(sounds: KitFile[]): KitDraft {
  const named = sounds.map((file) => {
    const folder = folderOf(file.path).split('/').at(-2) ?? '';
    const { drum } = readSampleName(stemOf(file.path));
    return { file, folder, name: /\p{L}/u.test(drum) || !folder ? drum : folder };
  });
  const drums = groupBy(named, ({ file, name }) => `${folderOf(file.path)}${name.toLowerCase()}`);
  const instruments = [...drums.values()].map((shots) => ({
    name: shots[0]?.name ?? '',
    hint: shots[0]?.folder,
    layers: [
      { fromVelocity: 1, takes: shots.map(({ file }) => [{ file, gainDb: 0, semitones: 0, pan: 0 }]) },
    ],
    groups: [],
    stoppedBy: [],
  }));
  return { name: '', instruments, unused: [], loose: true };
}

/** Leaves out the hidden twin that macOS packs beside each file. */
export function visibleFiles(files: KitFile[]): KitFile[] {
  return files
    .filter(({ path }) => !fileNameOf(path).startsWith('.'))
    .sort((a, b) => depthOf(a) - depthOf(b) || byName(a.path, b.path));
}

/** Reads a Hydrogen kit, or else an SFZ, or else takes the sounds as one-shots. */
export async function draftKit(files: KitFile[]): Promise<KitDraft> {
  const find = fileFinder(files);
  const [hydrogen, ...others] = files.filter(({ path }) => /^drumkit\.xml$/i.test(fileNameOf(path)));
  if (hydrogen) {
    const draft = await readHydrogenKit(hydrogen, find);
    return { ...draft, unused: [...draft.unused, ...notOpened(others)] };
  }
  const sfzFiles = files.filter(({ path }) => /\.sfz$/i.test(path));
  if (sfzFiles.length > 0) return draftSfz(sfzFiles, find);
  const sounds = files.filter(({ path }) => SOUND_FILE.test(path));
  if (sounds.length > 0) return draftOneShots(sounds);
  throw new UserError(
    'It holds no drumkit.xml, SFZ file or sound. To bring in MIDI files, add their folder under Grooves.',
  );
}
