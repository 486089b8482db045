import { importerWithId } from '../formats/importers';
import { ChoiceNeeded } from '../formats/importers/ChoiceNeeded';
import { readFile, readText, type FormatReading } from '../formats/importers/read';
import type { AnyReadOptions } from '../formats/importers/options';
import { messageOf, UserError } from '../music/model/UserError';
import { readInput } from './files';
import { declaredOptions, describeOffer } from './readFlags';

function remediesFor(error: unknown): string[] {
  if (!(error instanceof ChoiceNeeded)) return [];
  const { choices = {}, offers = [] } = error.remedies;
  const hints = declaredOptions().flatMap(({ key, hint }) => (hint && choices[key] ? [hint] : []));
  return [...hints, ...offers.map(describeOffer)];
}

/** Reads a file or a link, with all that it has to say put in the command line's words. A refusal starts with the path. */
export async function readSource(path: string, options: AnyReadOptions): Promise<FormatReading> {
  // A GrooveScribe link holds its groove, so nothing is fetched.
  const bytes = /^https?:\/\//i.test(path) ? undefined : await readInput(path);
  const read = bytes ? readFile(path, bytes, options) : readText(path, { ...options, from: 'groovescribe' });
  const reading = await read.catch((error: unknown) => {
    throw new UserError([`${path}:`, messageOf(error), ...remediesFor(error)].join(' '));
  });
  const { format, summary, offers = [] } = reading;
  const heading = ['midi', 'project'].includes(format) ? [] : [`Read as ${importerWithId(format)?.label}.`];
  return { ...reading, summary: [...heading, ...summary, ...offers.map(describeOffer)] };
}
