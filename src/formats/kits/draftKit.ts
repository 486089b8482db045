import { UserError } from '../../music/model/UserError';
import { groupBy } from '../groupBy';
import { listed } from '../words';
import type { FindFile } from './fileFinder';
import type { KitDraft } from './KitDraft';
import { fileNameOf, folderOf, stemOf, type KitFile } from './KitFile';
import { SOUND_FILE } from './kitFileNames';
import { parseSfz, type Sfz } from './parseSfz';
import { readHydrogenKit } from './readHydrogenKit';
import { readSfzKit } from './readSfzKit';
import { byName, readSampleName } from './sampleNames';

const depthOf = ({ path }: KitFile): number => path.split('/').length;

function notOpened(others: KitFile[]): string[] {
  const paths = others.map(({ path }) => path);
  return paths.length > 0 ? [`Other kits in it, which were not opened: ${listed(paths)}.`] : [];
}

/** The chosen one, or else the fullest of those nearest the top that are not a part of another. */
async function draftSfz(files: KitFile[], find: FindFile, chosen?: string): Promise<KitDraft> {
  const top = Math.min(...files.map(depthOf));
  const parsed: { file: KitFile; sfz: Sfz }[] = [];
  for (const file of files) if (depthOf(file) === top) parsed.push({ file, sfz: await parseSfz(file, find) });
  const isWhole = (file: KitFile): boolean => !parsed.some(({ sfz }) => sfz.included.has(file));
  const kits = parsed.filter(({ file }) => isWhole(file));
  const main =
    kits.find(({ file }) => file.path === chosen) ??
    kits.toSorted(
      (a, b) => b.sfz.regions.length - a.sfz.regions.length || a.file.path.length - b.file.path.length,
    )[0];
  if (!main || main.sfz.regions.length === 0) throw new UserError('Its SFZ file has no <region>.');
  const draft = readSfzKit(main.file, main.sfz, find);
  return {
    ...draft,
    unused: [...draft.unused, ...notOpened(files.filter((file) => file !== main.file && isWhole(file)))],
    others: kits.filter((kit) => kit !== main).map(({ file }) => file.path),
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
    folder: shots[0]?.folder,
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

/** Reads a Hydrogen kit, or else an SFZ, or else takes the sounds as one-shots. `chosen` is one of a draft's `others`. */
export async function draftKit(files: KitFile[], find: FindFile, chosen?: string): Promise<KitDraft> {
  const descriptions = files.filter(({ path }) => /^drumkit\.xml$/i.test(fileNameOf(path)));
  const hydrogen = descriptions.find(({ path }) => path === chosen) ?? descriptions[0];
  if (hydrogen) {
    const others = descriptions.filter((file) => file !== hydrogen);
    const draft = await readHydrogenKit(hydrogen, find);
    return {
      ...draft,
      unused: [...draft.unused, ...notOpened(others)],
      others: others.map(({ path }) => path),
    };
  }
  const sfzFiles = files.filter(({ path }) => /\.sfz$/i.test(path));
  if (sfzFiles.length > 0) return draftSfz(sfzFiles, find, chosen);
  const sounds = files.filter(({ path }) => SOUND_FILE.test(path));
  if (sounds.length > 0) return draftOneShots(sounds);
  throw new UserError(
    'It holds no drumkit.xml, SFZ file or sound. To bring in MIDI files, add their folder under Grooves.',
  );
}
