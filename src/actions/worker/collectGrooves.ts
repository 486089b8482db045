// The worker's part of adding folders, zips and takes to the groove library.
import { unzipSync } from 'fflate';
import { extensionOf, stemOf } from '../../formats/fileName';
import { requireFileSize } from '../../formats/fileSize';
import { groupBy } from '../../formats/groupBy';
import type { MidiReadOptions } from '../../formats/importers/options';
import { counted } from '../../formats/words';
import { namesInZip, requireUnpackedSize } from '../../formats/xml/zip';
import type { Groove } from '../../grooves/groove';
import { DATASET, isDataset } from '../../grooves/takes/dataset';
import { GrooveCollector, type Collected } from '../../grooves/takes/GrooveCollector';
import { PLAIN_MAPS } from '../../music/maps/DrumMap';
import { messageOf, UserError } from '../../music/model/UserError';
import { midiFilesAmong, type GivenFile } from '../open/GivenFile';

const REPORT_EVERY_MS = 150;

export interface Collection {
  name: string;
  grooves: Groove[];
  /** What was done to the files, a sentence each. */
  summary: string[];
  /** A line for each file that failed, and then for each that is in doubt. */
  remarks: string[];
}

interface MidiFile {
  path: string;
  read(): Promise<Uint8Array>;
}

async function unzipped({ file, path }: GivenFile): Promise<MidiFile[]> {
  requireUnpackedSize(file.size, 'zip');
  const bytes = new Uint8Array(await file.arrayBuffer());
  const entries = namesInZip(bytes, 'zip').map((name) => ({ name, path: name.replaceAll('\\', '/') }));
  const wanted = new Map(midiFilesAmong(entries).map((entry) => [entry.name, entry.path]));
  let size = 0;
  try {
    const contents = unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (wanted.has(name)) requireUnpackedSize((size += originalSize), 'zip');
        return wanted.has(name);
      },
    });
    return Object.entries(contents).map(([name, held]) => ({
      path: name.includes('/') ? (wanted.get(name) ?? name) : `${stemOf(path)}/${wanted.get(name)}`,
      read: async () => held,
    }));
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(`The zip is damaged (${messageOf(error)}).`);
  }
}

function loose({ file, path }: GivenFile): MidiFile {
  const read = async (): Promise<Uint8Array> => {
    requireFileSize(path, file.size);
    return new Uint8Array(await file.arrayBuffer());
  };
  return { path, read };
}

function summaryOf(results: Collected[], isGuessed: boolean): string[] {
  const cut = results.filter(({ wasCut }) => wasCut);
  const twins = cut.reduce((sum, { twinCount }) => sum + twinCount, 0);
  const shortened = results.filter((result) => result.shortened).length;
  const maps = results.flatMap(({ mapName }) => mapName ?? []);
  const guesses = [...groupBy(maps, (name) => name)].map(([name, found]) => `${found.length} as ${name}`);
  return [
    cut.length > 0 &&
      `Cut ${counted(cut.length, 'take')} into phrases and fills${twins > 0 ? `, leaving out ${counted(twins, 'near twin')}` : ''}.`,
    shortened > 0 && `${shortened} cut to the opening bars.`,
    isGuessed &&
      maps.some((name) => name !== PLAIN_MAPS.gm) &&
      `The maps were guessed: ${guesses.join(', ')}.`,
  ].filter((sentence) => sentence !== false);
}

/** `goesOn` is told the share that is done, and answers false to stop. A file that fails does not stop the rest. */
export async function collectGrooves(
  given: GivenFile[],
  options: MidiReadOptions,
  goesOn: (share: number) => Promise<boolean> | boolean,
): Promise<Collection> {
  const zips = given.filter(({ path }) => extensionOf(path) === '.zip' && !path.includes('/'));
  const files = midiFilesAmong([...given.map(loose), ...(await Promise.all(zips.map(unzipped))).flat()]);
  const [first] = files;
  if (!first) throw new UserError(`That ${zips.length > 0 ? 'zip' : 'folder'} has no MIDI files in it.`);
  const folder = /^([^/]+)\//.exec(first.path)?.[1] ?? (files.length === 1 ? stemOf(first.path) : 'Takes');
  const collector = new GrooveCollector(folder, options);
  const [results, failures, doubts]: [Collected[], string[], string[]] = [[], [], []];
  let reportedMs = performance.now();
  for (const [index, { path, read }] of files.entries()) {
    try {
      const result = await collector.add(path, await read());
      results.push(result);
      if (result.warnings.length > 0) doubts.push(`${path}: ${result.warnings.join(' ')}`);
    } catch (error) {
      failures.push(`${path} failed: ${messageOf(error)}`);
    }
    if (performance.now() - reportedMs < REPORT_EVERY_MS) continue;
    if (!(await goesOn((index + 1) / files.length))) break;
    reportedMs = performance.now();
  }
  return {
    name: isDataset(files.map(({ path }) => path)) ? DATASET.name : folder,
    grooves: results.flatMap(({ grooves }) => grooves),
    summary: [
      ...summaryOf(results, !options.sourceMap),
      ...(failures.length > 0 ? [`${failures.length} failed:`] : []),
    ],
    remarks: [...failures, ...doubts],
  };
}
