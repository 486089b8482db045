import type { TableMap } from '../../music/maps/DrumMap';
import { UserError } from '../../music/model/UserError';
import { cluesIn } from '../importers/midi/sourceMap';
import type { MidiReadOptions } from '../importers/options';
import type { Clues } from '../maps/guessMap';
import { counted, listed } from '../words';
import { guessPackMap } from './guessPackMap';
import { openPackFile } from './remapFile';

/** What one file of a pack shows of its map. */
export interface FileClues {
  path: string;
  /** Undefined: it names its own map, or cannot be read. */
  clues: Clues | undefined;
}

/** What a pack was made for, as far as its files show. */
export interface PackSource {
  /** The id of the map. Undefined if the user must say, or if no file needs one. */
  mapId: string | undefined;
  /** The user must say. */
  isInDoubt: boolean;
  /** The id of the likeliest map, when in doubt. */
  suggestedId?: string;
  /** What was guessed and by what, or why nothing was. */
  sentence: string;
  warnings: string[];
}

/** `path` includes the pack's own folder, whose name may give its map away. */
export function fileClues(path: string, bytes: Uint8Array, options: MidiReadOptions): FileClues {
  try {
    const { smf, parts, stated } = openPackFile(bytes, options);
    return { path, clues: stated ? undefined : cluesIn(smf.tracks, parts, path) };
  } catch (error) {
    // Converting it will say what is wrong.
    if (error instanceof UserError) return { path, clues: undefined };
    throw error;
  }
}

function nameOf(map: TableMap | undefined): string {
  return map?.name ?? 'General MIDI';
}

export function packSource(files: FileClues[]): PackSource {
  const telling = files.flatMap(({ path, clues }) => (clues ? { path, clues } : []));
  const unknown = { mapId: undefined, warnings: [] };
  if (telling.length === 0)
    return { ...unknown, isInDoubt: false, sentence: 'Each file that can be read names its own map.' };
  const guess = guessPackMap(telling.map(({ clues }) => clues));
  if (guess.verdict === 'mixed')
    return {
      ...unknown,
      isInDoubt: true,
      sentence: `The files seem to be for different maps, such as ${guess.maps.slice(0, 3).map(nameOf).join(' and ')}. If so, convert each kind by itself.`,
    };
  if (guess.verdict === 'weak')
    return {
      ...unknown,
      isInDoubt: true,
      suggestedId: guess.map?.id,
      sentence: `The keys do not show clearly what the files were made for.${guess.map ? ` It may be ${guess.map.name}.` : ''}`,
    };
  const misfits = guess.misfits.map((index) => telling[index]?.path ?? '');
  return {
    mapId: guess.map?.id ?? 'gm',
    isInDoubt: false,
    sentence: `Going by the ${guess.by} of ${counted(telling.length, 'file')}, the pack was guessed to be for ${nameOf(guess.map)}.`,
    warnings:
      misfits.length > 0
        ? [`These may be for another map than the rest, so check them: ${listed(misfits)}.`]
        : [],
  };
}
