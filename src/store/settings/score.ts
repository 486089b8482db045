import { flag } from './fields';

export const scoreSettings = {
  /** Feet share the hands' stems. */
  scoreInOneVoice: flag(false),
};
