// Callers in plain JavaScript have no compiler, so a mistyped option is refused here and not silently ignored.
import * as v from 'valibot';
import { noteMapSchema } from '../formats/maps/noteMapSchema';
import { builtInMap } from '../music/maps/builtInMaps';
import { ownMap, type DrumMap, type NoteMap } from '../music/maps/DrumMap';
import { StickworkError } from './StickworkError';

/** A schema for every option, so that the compiler notices one that is left out. */
export type OptionSchemas<Options> = {
  [Key in keyof Options]-?: v.GenericSchema<unknown, NonNullable<Options[Key]>>;
};

export function invalidOption(message: string): StickworkError {
  return new StickworkError('INVALID_OPTION', message);
}

export function checkOptions(options: unknown, schemas: Record<string, v.GenericSchema>): void {
  if (typeof options !== 'object' || options === null) throw invalidOption('The options must be an object.');
  for (const [key, value] of Object.entries(options)) {
    const schema = Object.hasOwn(schemas, key) && schemas[key];
    if (!schema)
      throw invalidOption(`There is no option "${key}". Choose from ${Object.keys(schemas).join(', ')}.`);
    if (value === undefined) continue;
    const [issue] =
      v.safeParse(schema, value, { message: ({ expected }) => `must be ${expected}` }).issues ?? [];
    if (issue)
      throw invalidOption(
        `The option "${[key, v.getDotPath(issue) ?? []].flat().join('.')}" ${issue.message}.`,
      );
  }
}

export const mapSchema = v.union(
  [v.string(), noteMapSchema],
  'must be the id of a built-in map, or a note map',
);

export function mapFrom(map: string | NoteMap | undefined): DrumMap | undefined {
  if (typeof map !== 'string') return map && ownMap(map);
  const builtIn = builtInMap(map);
  if (!builtIn) throw invalidOption(`There is no map "${map}". "stickwork maps" lists the ids.`);
  return builtIn;
}
