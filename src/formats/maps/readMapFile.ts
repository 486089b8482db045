import { MAX_NAME_LENGTH } from '../../music/model/limits';
import { UserError } from '../../music/model/UserError';
import { extensionOf, stemOf } from '../fileName';
import { decodeText } from '../scanning/decodeText';
import { counted } from '../words';
import { MAP_EXTENSION, parseMapFile } from './mapFile';
import { mapOfNamedKeys, type MapReading } from './mapOfNamedKeys';
import { parseReaperNames } from './reaperNames';

/** A Cubase map of all 128 keys is under 100 kB. */
const MAX_MAP_BYTES = 2 ** 20;

export function requireMapSize(bytes: number): void {
  if (bytes > MAX_MAP_BYTES) throw new UserError('It is too large to be a map: the limit is 1 MB.');
}

function textOf(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    throw new UserError('It is not a Stickwork map, a Reaper note-name file or a Cubase drum map in XML.');
  }
}

async function read(fileName: string, bytes: Uint8Array): Promise<MapReading> {
  const text = textOf(bytes);
  const [opening, extension] = [text.trimStart().charAt(0), extensionOf(fileName)];
  if (opening === '') throw new UserError('The file is empty.');
  if (opening === '{' || extension === MAP_EXTENSION) {
    const map = parseMapFile(text.trim());
    return { map, summary: `It has ${counted(map.entries.length, 'key')}.`, warnings: [] };
  }
  const isXml = opening === '<' || extension === '.drm';
  return mapOfNamedKeys(
    isXml ? (await import('./parseCubaseMap')).parseCubaseMap(bytes) : parseReaperNames(text),
    stemOf(fileName),
  );
}

/** Reads a map that Stickwork saved, a Reaper note-name file or a Cubase drum map, going by the contents. */
export async function readMapFile(fileName: string, bytes: Uint8Array): Promise<MapReading> {
  requireMapSize(bytes.length);
  const reading = await read(fileName, bytes);
  const name =
    reading.map.name
      .replace(/\p{Cc}+/gu, ' ')
      .trim()
      .slice(0, MAX_NAME_LENGTH) || 'My map';
  return { ...reading, map: { ...reading.map, name } };
}
