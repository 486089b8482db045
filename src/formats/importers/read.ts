import { quantiseEverything } from '../../music/edit/tools';
import { UserError } from '../../music/model/UserError';
import { extensionOf, stemOf } from '../fileName';
import { requireFileSize } from '../fileSize';
import { IMPORTERS, importerWithId } from './index';
import { fileInput, textInput } from './input';
import { cleanTextOf } from './notations';
import type { AnyReadOptions } from './options';
import type { Importer, Input, Reading } from './types';

export interface FormatReading extends Reading {
  /** The id of the importer that read it. */
  format: string;
  /** The text whose lines `marks` count. */
  markedText?: string;
}

/** Called once the importer is known, so that a refusal too can be shown with that importer's options. */
type Recognised = (importer: Importer) => void;

async function surest(importers: Importer[], input: Input): Promise<{ importer: Importer; score: number }> {
  const scored = await Promise.all(
    importers.map(async (importer) => ({ importer, score: await importer.recognise(input) })),
  );
  return scored.reduce((best, next) => (next.score > best.score ? next : best));
}

/** By the contents first and the extension second. What is left is taken for the notation that it looks most like. */
async function importerFor(input: Input, from: string | undefined): Promise<Importer> {
  const named = importerWithId(from);
  if (from !== undefined && !named)
    throw new UserError(
      `There is no notation "${from}". Choose from ${IMPORTERS.map(({ id }) => id).join(', ')}.`,
    );
  if (named && !named.isNotation) return named;
  const { importer, score } = await surest(
    IMPORTERS.filter(({ isNotation }) => !isNotation),
    input,
  );
  if (score > 0) return importer;
  return (
    named ??
    IMPORTERS.find(({ extensions }) => extensions.includes(input.extension)) ??
    (
      await surest(
        IMPORTERS.filter(({ isNotation }) => isNotation),
        input,
      )
    ).importer
  );
}

async function read(input: Input, options: AnyReadOptions, recognised?: Recognised): Promise<FormatReading> {
  const importer = await importerFor(input, options.from);
  recognised?.(importer);
  const reading = await importer.read(input, options);
  const { quantisePercent = 0 } = options;
  return {
    ...reading,
    format: importer.id,
    project: quantisePercent > 0 ? quantiseEverything(quantisePercent)(reading.project) : reading.project,
    ...(reading.marks && { markedText: cleanTextOf(input) }),
  };
}

export async function readText(
  text: string,
  options: AnyReadOptions = {},
  recognised?: Recognised,
): Promise<FormatReading> {
  requireFileSize('The text', text.length);
  return read(textInput(text), options, recognised);
}

export async function readFile(
  fileName: string,
  bytes: Uint8Array,
  options: AnyReadOptions = {},
  recognised?: Recognised,
): Promise<FormatReading> {
  requireFileSize(fileName, bytes.length);
  if (bytes.length === 0) throw new UserError('The file is empty.');
  return read(fileInput(extensionOf(fileName), bytes), { name: stemOf(fileName), ...options }, recognised);
}
