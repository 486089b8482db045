import * as v from 'valibot';
import { describeRange, inRange, MAX_NAME_LENGTH, type Range } from '../../music/model/limits';

/** The schema carries its range, so that `mend.ts` can bring a value back into it. */
export function ranged(range: Range): v.GenericSchema<number> {
  const schema = v.custom<number>(
    (value) => typeof value === 'number' && inRange(value, range),
    `must be ${describeRange(range)}`,
  );
  return Object.assign(schema, { range });
}

export function list<Item>(
  item: v.GenericSchema<unknown, Item>,
  most: number,
): v.GenericSchema<unknown, Item[]> {
  return v.pipe(v.array(item), v.maxLength(most, `may hold at most ${most}`));
}

export function allDiffer(ids: string[]): boolean {
  return new Set(ids).size === ids.length;
}

export const name = v.pipe(
  v.string(),
  v.maxLength(MAX_NAME_LENGTH, `may be at most ${MAX_NAME_LENGTH} characters`),
);

/** A schema for each field of a type. The compiler refuses one that leaves a field out, which would be stripped. */
export type FieldSchemas<Value> = {
  [Field in keyof Required<Value>]: v.GenericSchema<unknown, Value[Field]>;
};

export function objectOf<Value>(fields: FieldSchemas<Value>): v.GenericSchema<unknown, Value> {
  const schema: v.GenericSchema = v.object(fields as v.ObjectEntries);
  return schema as v.GenericSchema<unknown, Value>;
}
