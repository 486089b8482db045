import * as v from 'valibot';
import { create } from 'zustand';
import type { NoteMap } from '../../music/maps/DrumMap';
import { dismiss, notify } from '../notices';
import { readLocal, writeLocal } from '../storage/local';
import { DEVICE_LIMITS, deviceSettings } from './devices';
import { fileSettings } from './files';
import { flag } from './fields';
import { PRACTICE_LIMITS, practiceSettings } from './practice';

const KEY = 'settings';

export const SETTING_LIMITS = { ...DEVICE_LIMITS, ...PRACTICE_LIMITS };

/** Each field falls back alone, so one bad value never costs the rest. */
const schema = v.object({
  ...deviceSettings,
  ...practiceSettings,
  ...fileSettings,
  /** The one map that early releases had for everything. It holds for outputs and files until each is given its own. */
  noteMap: v.fallback(v.string(), 'none'),
  /** A map's id is a built-in one, or "own:" and the name of one of the user's. */
  fileMap: v.fallback(v.optional(v.string()), undefined),
  /** Feet share the hands' stems. */
  scoreInOneVoice: flag(false),
  theme: v.fallback(v.picklist(['system', 'dark', 'light']), 'system'),
  /** Their ids. */
  favouriteGrooves: v.fallback(v.array(v.string()), []),
  /** A groove's id for each meter, such as "7/8". */
  defaultGrooves: v.fallback(v.record(v.string(), v.string()), {}),
});

type Choices = v.InferOutput<typeof schema>;

/** What this browser remembers, whichever project is open. The maps are stored apart, by `storage/noteMaps.ts`. */
export type Settings = Choices & { ownMaps: NoteMap[] };

/** Unchecked, with whatever another version has put there. */
export function storedSettings(): Record<string, unknown> {
  const stored = readLocal(KEY);
  return v.is(v.looseObject({}), stored) ? stored : {};
}

export const useSettings = create<Settings>(() => ({ ...v.parse(schema, storedSettings()), ownMaps: [] }));

/** Writes only what changed, so that a second tab does not undo this one's choices. Returns whether it worked. */
export function writeSettings(changes: Record<string, unknown>): boolean {
  return writeLocal(KEY, { ...storedSettings(), ...changes });
}

export function setSettings(changes: Partial<Choices>): void {
  useSettings.setState(changes);
  if (writeSettings(changes)) return dismiss(KEY);
  const message =
    'That choice holds until you close this page: the browser has no room for settings, or blocks them.';
  notify({ topic: KEY, kind: 'advice', message });
}
