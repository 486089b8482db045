import { quantiseEverything } from '../../music/edit/tools';
import { UserError } from '../../music/model/UserError';
import { extensionOf, stemOf } from '../fileName';
import { requireFileSize } from '../fileSize';
import { findHeader } from './midi/chunks';
import { NOTATIONS, type NotationEntry } from './index';
import { parseProjectFile } from '../project/projectFile';
import { cleanText } from '../scanning/cleanText';
import { decodeText } from '../scanning/decodeText';
import { TextError } from '../scanning/TextError';
import type { Reading, ReadOptions } from './types';

const MIDI_EXTENSIONS = ['.mid', '.midi', '.kar', '.rmi', '.rmid', '.smf'];

export interface FormatReading extends Reading {
  /** `project`, `midi`, or the id of a notation. */
  format: string;
}

function finished(reading: Reading, format: string, { quantisePercent = 0 }: ReadOptions): FormatReading {
  return {
    ...reading,
    format,
    project: quantisePercent > 0 ? quantiseEverything(quantisePercent)(reading.project) : reading.project,
  };
}

async function recognise(text: string): Promise<NotationEntry> {
  const scored = await Promise.all(
    NOTATIONS.map(async (entry) => ({ entry, score: (await entry.load()).notation.recognise(text) })),
  );
  return scored.reduce((best, next) => (next.score > best.score ? next : best)).entry;
}

/** Reads any notation: the one named by `options.from`, or else the one that the text looks most like. */
export async function readText(raw: string, options: ReadOptions = {}): Promise<FormatReading> {
  requireFileSize('The text', raw.length);
  if (!options.from && /^\s*\{\s*"/.test(raw))
    return finished({ project: parseProjectFile(raw), summary: [], warnings: [] }, 'project', options);
  const text = cleanText(raw);
  const entry =
    options.from === undefined ? await recognise(text) : NOTATIONS.find(({ id }) => id === options.from);
  if (!entry)
    throw new UserError(
      `There is no notation "${options.from}". Choose from ${NOTATIONS.map(({ id }) => id).join(', ')}.`,
    );
  try {
    return finished((await entry.load()).notation.read(text, options), entry.id, options);
  } catch (error) {
    // A limit that only the whole text breaks is still reported with a position: its start.
    if (!(error instanceof UserError)) throw error;
    const placed =
      error instanceof TextError
        ? error
        : new TextError({ line: 1, column: 1 }, error.message.replace(/\.$/, ''));
    placed.message += ` (read as ${entry.label}).`;
    throw placed;
  }
}

/** Reads a project, a MIDI file or a text, going by its contents first and its extension second. */
export async function readFile(
  fileName: string,
  bytes: Uint8Array,
  given: ReadOptions = {},
): Promise<FormatReading> {
  const extension = extensionOf(fileName);
  const options = { name: stemOf(fileName), ...given };
  requireFileSize(fileName, bytes.length);
  if (bytes.length === 0) throw new UserError('The file is empty.');
  if (findHeader(bytes) >= 0 || MIDI_EXTENSIONS.includes(extension) || options.from === 'midi') {
    const { readMidi } = await import('./midi/readMidi');
    return finished(readMidi(bytes, options), 'midi', options);
  }
  const text = decodeText(bytes);
  if (extension === '.stickwork')
    return finished({ project: parseProjectFile(text), summary: [], warnings: [] }, 'project', options);
  return readText(text, { ...options, from: options.from ?? (extension === '.chart' ? 'chart' : undefined) });
}
