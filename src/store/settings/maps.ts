import * as v from 'valibot';
import { ranged } from '../../formats/project/fields';
import { LIMITS } from '../../music/model/limits';

const midiKey = v.object({ note: ranged(LIMITS.note), channel: ranged(LIMITS.channel) });

export const mapSettings = {
  /** The id of a built-in map, or "own:" and the name of one of the user's. */
  noteMap: v.fallback(v.string(), 'none'),
  ownMaps: v.fallback(
    v.array(
      v.object({ name: v.string(), entries: v.array(v.object({ from: ranged(LIMITS.note), to: midiKey })) }),
    ),
    [],
  ),
};
