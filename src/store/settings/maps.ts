import * as v from 'valibot';

/** A map's id is a built-in one, or "own:" and the name of one of the user's. */
export const mapSettings = {
  /** The one map that early releases had for everything. It holds for outputs and files until each is given its own. */
  noteMap: v.fallback(v.string(), 'none'),
  fileMap: v.fallback(v.optional(v.string()), undefined),
};
