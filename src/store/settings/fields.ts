import * as v from 'valibot';

export const flag = (usual: boolean): v.GenericSchema<unknown, boolean> => v.fallback(v.boolean(), usual);
export const reset = v.fallback(v.optional(v.picklist(['gm', 'gm2', 'gs', 'xg'])), undefined);
