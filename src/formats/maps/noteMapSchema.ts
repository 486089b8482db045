import * as v from 'valibot';
import type { NoteMap } from '../../music/maps/DrumMap';
import { LIMITS } from '../../music/model/limits';
import { ranged } from '../project/fields';
import { counted } from '../words';

const entry = v.object({
  articulation: v.optional(v.string()),
  from: v.optional(ranged(LIMITS.note)),
  to: v.object({ note: ranged(LIMITS.note), channel: ranged(LIMITS.channel) }),
});

export const noteMapSchema = v.object({
  name: v.string(),
  entries: v.array(entry),
  complete: v.optional(v.boolean()),
  controllers: v.optional(v.record(v.string(), v.string())),
});

/** As much of a stored map as can be read. If that is not all, `repair` is a sentence that says so. */
export function mendNoteMap(data: unknown): { map: NoteMap; repair?: string } {
  const whole = v.safeParse(noteMapSchema, data);
  if (whole.success) return { map: whole.output };
  const { name, complete, controllers } = noteMapSchema.entries;
  const { entries, ...rest } = v.parse(
    v.object({
      name: v.fallback(name, 'Damaged map'),
      entries: v.fallback(v.array(v.unknown()), []),
      complete: v.fallback(complete, undefined),
      controllers: v.fallback(controllers, undefined),
    }),
    v.is(v.looseObject({}), data) ? data : {},
  );
  const kept = entries.flatMap((each) => (v.is(entry, each) ? [v.parse(entry, each)] : []));
  const lost = entries.length - kept.length;
  return {
    map: { ...rest, entries: kept },
    repair: `The note map “${rest.name}” was damaged, and has been mended${lost > 0 ? ` without ${counted(lost, 'key')} that could not be read` : ''}. Check it before you use it.`,
  };
}
