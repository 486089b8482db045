import { importerWithId } from '../formats/importers';
import { read, StickworkError, type ReadOptions, type ReadResult } from '../index';
import { declaredOptions } from '../library/read';
import { messageOf, UserError } from '../music/model/UserError';
import { readInput } from './files';
import { describeOffer } from './readFlags';

function remediesFor(error: unknown): string[] {
  if (!(error instanceof StickworkError)) return [];
  const { choices = {}, offers = [] } = error;
  const hints = declaredOptions().flatMap(({ key, hint }) => (hint && choices[key] ? [hint] : []));
  return [...hints, ...offers.map(describeOffer)];
}

/** Reads a file or a link, with all that it has to say put in the command line's words. A refusal starts with the path. */
export async function readSource(path: string, options: ReadOptions): Promise<ReadResult> {
  // A GrooveScribe link holds its groove, so nothing is fetched.
  const bytes = /^https?:\/\//i.test(path) ? undefined : await readInput(path);
  const started = bytes
    ? read(bytes, { ...options, fileName: path })
    : read(path, { ...options, from: 'groovescribe' });
  const reading = await started.catch((error: unknown) => {
    throw new UserError([`${path}:`, messageOf(error), ...remediesFor(error)].join(' '));
  });
  const { format, summary, offers = [] } = reading;
  const heading = ['midi', 'project'].includes(format) ? [] : [`Read as ${importerWithId(format)?.label}.`];
  return { ...reading, summary: [...heading, ...summary, ...offers.map(describeOffer)] };
}
