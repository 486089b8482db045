import * as v from 'valibot';
import { LIMITS } from '../../music/model/limits';
import { ranged } from '../project/fields';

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
