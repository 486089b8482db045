// Sounds on their way between storage and a `.stickwork` file, one at a time.
import { toDocument } from '../../formats/project/projectFile';
import { withoutSamples, writeDocument } from '../../formats/project/streamedFile';
import { sampleIdsIn } from '../../music/model/sampleId';
import { kitIdsOf, sampleIdsOf, sampleIdsOfKit } from '../../music/model/sounds';
import type { Project } from '../../music/model/types';
import { writeAtomically } from './database';
import { loadKit, loadKits } from './kits';
import { findSample, keepSounds, putSounds } from './samples';
import { betweenSweeps } from './sweep';

export interface ProjectFile {
  file: Blob;
  /** Whether every sound that was asked for was found. */
  complete: boolean;
  sampleBytes: number;
}

/** A sound that cannot be read is left out, since the file is the way to keep the notes when storage fails. */
async function fileOf(document: unknown, sampleIds: string[], kitIds: string[]): Promise<ProjectFile> {
  const found = await Promise.all(kitIds.map((id) => loadKit(id).catch(() => undefined)));
  const kits = found.filter((kit) => kit !== undefined);
  const tally = { complete: kits.length === kitIds.length, sampleBytes: 0 };
  async function* samples(): AsyncGenerator<[string, Uint8Array<ArrayBuffer>]> {
    for (const id of new Set([...sampleIds, ...kits.flatMap(sampleIdsOfKit)])) {
      const bytes = await findSample(id).catch(() => undefined);
      tally.sampleBytes += bytes?.length ?? 0;
      if (bytes) yield [id, bytes];
      else tally.complete = false;
    }
  }
  const file = await writeDocument(document, kits, samples());
  return { file, ...tally };
}

export function projectFileOf(project: Project): Promise<ProjectFile> {
  return fileOf(toDocument(project), sampleIdsOf(project), kitIdsOf(project));
}

/** For a record that this version cannot read, with its sounds as far as can be told. */
export async function recordFileOf(document: unknown): Promise<Blob> {
  const text = JSON.stringify(document) ?? '';
  const kitIds = (await loadKits().catch(() => [])).map(({ id }) => id);
  const used = kitIds.filter((id) => text.includes(JSON.stringify(id)));
  return (await fileOf(document, sampleIdsIn(text), used)).file;
}

/** Stores a file's samples, and gives `open` what is left of it. Samples that find no room wait in memory. */
export function openStoringSamples(file: Blob, open: (rest: Blob) => Promise<void>): Promise<void> {
  return betweenSweeps(async () => {
    const rest = await withoutSamples(file, (id, bytes) => {
      const sounds = { samples: new Map([[id, bytes]]), kits: [] };
      return writeAtomically(['samples'], (writing) => putSounds(writing, sounds)).catch(() =>
        keepSounds(sounds),
      );
    });
    await open(rest === undefined ? file : new Blob([rest]));
  });
}
