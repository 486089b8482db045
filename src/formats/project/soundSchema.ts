import * as v from 'valibot';
import { name, ranged } from './fields';

const seconds = ranged({ min: 0, max: 3600, fractional: true });

export const drumSoundEntries = {
  sample: v.optional(
    v.object({ id: name, name, base64: v.string(), startSeconds: seconds, endSeconds: seconds }),
  ),
};

export const projectSoundEntries = { ownKit: v.optional(v.object({ id: name, name })) };
