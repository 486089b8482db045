import * as v from 'valibot';
import { ranged } from '../../formats/project/fields';
import { LIMITS } from '../../music/model/limits';

export const noteMapSchema = v.object({
  name: v.string(),
  entries: v.array(
    v.object({
      articulation: v.optional(v.string()),
      from: v.optional(ranged(LIMITS.note)),
      to: v.object({ note: ranged(LIMITS.note), channel: ranged(LIMITS.channel) }),
    }),
  ),
  complete: v.optional(v.boolean()),
  controllers: v.optional(v.record(v.string(), v.string())),
});

/** A map's id is a built-in one, or "own:" and the name of one of the user's. */
export const mapSettings = {
  /** The one map that early releases had for everything. It holds for outputs and files until each is given its own. */
  noteMap: v.fallback(v.string(), 'none'),
  fileMap: v.fallback(v.optional(v.string()), undefined),
  ownMaps: v.fallback(v.array(noteMapSchema), []),
};
