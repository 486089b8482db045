import type { DrumMap } from '../../music/maps/DrumMap';
import { readFile } from '../importers/read';
import type { MidiReadOptions } from '../importers/options';
import { writtenMidi } from '../writers/midi/writeMidi';

export interface RemappedFile {
  bytes: Uint8Array;
  sourceMapName: string | undefined;
  warnings: string[];
  /** A clause for each drum that fell back or was dropped. */
  changes: string[];
}

/** One MIDI file of a pack, on the keys of another map. Its folders' names may give its own map away. */
export async function remapFile(
  path: string,
  bytes: Uint8Array,
  options: MidiReadOptions,
  noteMap: DrumMap | undefined,
): Promise<RemappedFile> {
  const folder = path.split('/').slice(0, -1).join(' ');
  const { project, choices, warnings } = await readFile(path, bytes, { ...options, folder });
  const written = writtenMidi(project, { noteMap });
  return {
    bytes: written.bytes,
    sourceMapName: choices?.sourceMap?.find(({ taken }) => taken)?.label,
    warnings,
    changes: written.warnings.map((warning) => warning.replace(/\.$/, '')),
  };
}
