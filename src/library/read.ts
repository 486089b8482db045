import * as v from 'valibot';
import { requireFileSize } from '../formats/fileSize';
import { IMPORTERS } from '../formats/importers';
import type { AnyReadOptions } from '../formats/importers/options';
import { readFile, readText } from '../formats/importers/read';
import type { Flag, ImportOption, Reading } from '../formats/importers/types';
import { noteMapSchema } from '../formats/maps/noteMapSchema';
import { ranged } from '../formats/project/fields';
import { ownMap } from '../music/maps/DrumMap';
import { isValidStepSize } from '../music/time/steps';
import { checkOptions, invalidOption, mapFrom } from './options';
import { refusingAs, withCode } from './StickworkError';

export interface ReadOptions extends AnyReadOptions {
  /** Names the project if the source does not, and gives the format if the contents do not. */
  fileName?: string;
}

export interface ReadResult extends Omit<Reading, 'marks'> {
  /** What it was read as: a value of the option `from`. */
  format: string;
}

/** Every importer's options, each once. */
export function declaredOptions(): ImportOption[] {
  return [
    ...new Map(IMPORTERS.flatMap(({ options }) => options).map((option) => [option.key, option])).values(),
  ];
}

function schemaFor(flag: Flag | undefined): v.GenericSchema {
  switch (flag?.kind) {
    case 'switch':
      return v.boolean();
    case 'number':
      return ranged(flag.range);
    case 'numbers':
      return v.array(ranged(flag.range));
    case 'word':
      return flag.words ? v.picklist(flag.words) : v.string();
    case 'step':
      return v.pipe(
        v.object({ num: v.number(), den: v.number() }),
        v.check(isValidStepSize, 'must be a fraction of a quarter note from 1/64 to 16'),
      );
    case undefined:
      return v.unknown();
  }
}

function checkReadOptions(options: ReadOptions): void {
  checkOptions(options, {
    fileName: v.string(),
    name: v.string(),
    from: v.picklist(IMPORTERS.map(({ id }) => id)),
    folder: v.string(),
    ownMaps: v.array(noteMapSchema),
    ...Object.fromEntries(declaredOptions().map(({ key, flag }) => [key, schemaFor(flag)])),
    parts: v.array(v.object({ track: v.number(), channel: v.number() })),
  });
  if (!options.ownMaps?.some((map) => ownMap(map).id === options.sourceMap)) mapFrom(options.sourceMap);
}

/**
 * Reads any music that Stickwork opens. A string is the text itself, never a path.
 *
 * @example
 * const { project, warnings } = await read(await readFile('song.gp5'), { scoreParts: [1] });
 */
export async function read(
  source: string | Uint8Array | ArrayBuffer,
  options: ReadOptions = {},
): Promise<ReadResult> {
  checkReadOptions(options);
  const { fileName, ...given } = options;
  const contents = source instanceof ArrayBuffer ? new Uint8Array(source) : source;
  if (typeof contents !== 'string' && !ArrayBuffer.isView(contents))
    throw invalidOption('read() takes a string, a Uint8Array or an ArrayBuffer.');
  const isProject = /^\s*\{/.test(
    typeof contents === 'string' ? contents.slice(0, 16) : String.fromCharCode(...contents.subarray(0, 16)),
  );
  // A project carries its samples, and so has a higher limit, which goes by the file's name.
  const name = fileName ?? (isProject ? 'Untitled.stickwork' : 'Untitled');
  refusingAs('TOO_LARGE', () => requireFileSize(name, contents.length));
  try {
    const { marks, markedText, ...reading } = await (typeof contents === 'string' && !isProject && !fileName
      ? readText(contents, given)
      : readFile(name, typeof contents === 'string' ? new TextEncoder().encode(contents) : contents, {
          ...(fileName === undefined && { name: undefined }),
          ...given,
        }));
    return reading;
  } catch (error) {
    throw withCode(error, 'UNREADABLE');
  }
}
