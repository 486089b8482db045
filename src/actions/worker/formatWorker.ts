// Files are read and written off the main thread, so a large one stalls neither the page nor live MIDI.
import { expose } from 'comlink';
import { ChannelChoiceNeeded } from '../../formats/importers/midi/ChannelChoiceNeeded';
import type { MidiExportOptions } from '../../formats/writers/midi/exportOptions';
import { readFile, readText, type FormatReading } from '../../formats/importers/read';
import type { ReadOptions, SourcePart } from '../../formats/importers/types';
import { writerFor } from '../../formats/writers';
import type { Project } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';

export type Source = { name: string; bytes: Uint8Array } | { name: string; text: string };

/** An error loses its class on the way to the page, so a refusal travels as data. */
export type Answer<Value> = { value: Value } | { refusal: string; parts?: SourcePart[] };

async function answer<Value>(work: () => Promise<Value>): Promise<Answer<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { refusal: error.message, parts: error instanceof ChannelChoiceNeeded ? error.parts : undefined };
  }
}

const jobs = {
  read: (source: Source, options: ReadOptions): Promise<Answer<FormatReading>> =>
    answer(() =>
      'text' in source
        ? readText(source.text, { name: source.name, ...options })
        : readFile(source.name, source.bytes, options),
    ),
  write: (
    project: Project,
    extension: string,
    options: MidiExportOptions,
  ): Promise<Answer<Uint8Array<ArrayBuffer> | string>> =>
    answer(() => writerFor(extension)(project, options)),
  groove: (path: string, bytes: Uint8Array): Promise<Answer<{ text: string; shortened: boolean }>> =>
    answer(async () => (await import('../../grooves/fromMidi')).grooveFromMidi(path, bytes)),
};

export type FormatJobs = typeof jobs;

expose(jobs);
