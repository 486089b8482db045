import * as v from 'valibot';
import type { NoteMap } from '../../music/maps/DrumMap';
import { UserError } from '../../music/model/UserError';
import { noteMapSchema } from './noteMapSchema';

export const MAP_EXTENSION = '.stickwork-map';
const VERSION = 1;

export function printMapFile({ name, complete, controllers, entries }: NoteMap): string {
  return `${JSON.stringify({ stickworkMap: VERSION, name, complete, controllers, entries }, null, 2)}\n`;
}

export function parseMapFile(text: string): NoteMap {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw new UserError('The map file is damaged or cut short: it is not valid JSON.');
  }
  if (!v.is(v.looseObject({ stickworkMap: v.number() }), data))
    throw new UserError('This is not a Stickwork map.');
  if (data.stickworkMap > VERSION)
    throw new UserError('The map was saved by a newer Stickwork. Update, and try again.');
  const result = v.safeParse(noteMapSchema, data);
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new UserError(`The map file is damaged at ${v.getDotPath(issue) ?? 'its top'}: ${issue.message}.`);
}
