// Files are read and written off the main thread, so a large one stalls neither the page nor live MIDI.
import { expose } from 'comlink';
import { ChoiceNeeded, type Remedies } from '../../formats/importers/ChoiceNeeded';
import type { AnyWriteOptions } from '../../formats/writers';
import { readFile, readText, type FormatReading } from '../../formats/importers/read';
import type { AnyReadOptions } from '../../formats/importers/options';
import type { Importer, OptionControls } from '../../formats/importers/types';
import type { FileReport } from '../../formats/packs/packReport';
import type { FileClues, PackSource } from '../../formats/packs/packSource';
import { MIDI_WRITERS } from '../../formats/writers/midiWriters';
import { PROJECT_WRITERS } from '../../formats/writers/projectWriters';
import { writerAmong, type Written } from '../../formats/writers/types';
import type { DrumMap } from '../../music/maps/DrumMap';
import type { Project } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import type { GivenFile } from '../open/GivenFile';
import type { Collection } from './collectGrooves';

export type Source = { name: string; bytes: Uint8Array } | { name: string; text: string };

/** An error loses its class on the way to the page, so a refusal travels as data. */
export interface Refusal extends Remedies {
  refusal: string;
  /** The importer that refused. */
  format?: string;
  controls?: OptionControls;
}

export type Answer<Value> = { value: Value } | Refusal;

async function answer<Value>(work: () => Promise<Value>): Promise<Answer<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { refusal: error.message, ...(error instanceof ChoiceNeeded && error.remedies) };
  }
}

async function read(
  source: Source,
  options: AnyReadOptions,
): Promise<Answer<FormatReading & { controls: OptionControls }>> {
  let importer: Importer | undefined;
  const recognised = (found: Importer): void => void (importer = found);
  const found = await answer(() =>
    'text' in source
      ? readText(source.text, { name: source.name, ...options }, recognised)
      : readFile(source.name, source.bytes, options, recognised),
  );
  // The page gets these from here, since the list of importers would bring a second copy of every reader.
  const controls = (importer?.options ?? []).flatMap(({ key, control }) =>
    control ? [{ key, control }] : [],
  );
  return 'refusal' in found
    ? { ...found, format: importer?.id, controls }
    : { value: { ...found.value, controls } };
}

const jobs = {
  read,
  write: (project: Project, extension: string, options: AnyWriteOptions): Promise<Answer<Written>> =>
    answer(() =>
      writerAmong<AnyWriteOptions>([...MIDI_WRITERS, ...PROJECT_WRITERS], extension).write(project, options),
    ),
  isBand: (bytes: Uint8Array): Promise<Answer<boolean>> =>
    answer(async () => (await import('../../formats/importers/midi/readBand')).isPlainlyBand(bytes)),
  grooves: (
    files: GivenFile[],
    options: AnyReadOptions,
    goesOn: (share: number) => boolean,
  ): Promise<Answer<Collection>> =>
    answer(async () => (await import('./collectGrooves')).collectGrooves(files, options, goesOn)),
  packClues: (path: string, bytes: Uint8Array, options: AnyReadOptions): Promise<Answer<FileClues>> =>
    answer(async () => (await import('../../formats/packs/packSource')).fileClues(path, bytes, options)),
  packSource: (files: FileClues[]): Promise<Answer<PackSource>> =>
    answer(async () => (await import('../../formats/packs/packSource')).packSource(files)),
  remap: (
    bytes: Uint8Array,
    options: AnyReadOptions,
    map: DrumMap,
  ): Promise<Answer<FileReport & { bytes: Uint8Array }>> =>
    answer(async () => (await import('../../formats/packs/remapFile')).remapFile(bytes, options, map)),
};

export type FormatJobs = typeof jobs;

expose(jobs);
// alphaTab, once loaded, takes any worker for its own and throws on messages that are not for it.
addEventListener('message', (event) => event.stopImmediatePropagation());
