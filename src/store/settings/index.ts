import * as v from 'valibot';
import { create } from 'zustand';
import { readLocal, writeLocal } from '../storage/local';
import { DEVICE_LIMITS, deviceSettings } from './devices';
import { fileSettings } from './files';
import { mapSettings } from './maps';
import { PRACTICE_LIMITS, practiceSettings } from './practice';
import { scoreSettings } from './score';

const KEY = 'settings';

export const SETTING_LIMITS = { ...DEVICE_LIMITS, ...PRACTICE_LIMITS };

/** Each field falls back alone, so one bad value never costs the rest. */
const schema = v.object({
  ...deviceSettings,
  ...mapSettings,
  ...practiceSettings,
  ...fileSettings,
  ...scoreSettings,
  theme: v.fallback(v.picklist(['system', 'dark', 'light']), 'system'),
  /** A groove's id for each meter, such as "7/8". */
  defaultGrooves: v.fallback(v.record(v.string(), v.string()), {}),
});

/** What this browser remembers, whichever project is open. */
export type Settings = v.InferOutput<typeof schema>;

export function storedSettings(): Settings {
  const stored = readLocal(KEY);
  return v.parse(schema, v.is(v.looseObject({}), stored) ? stored : {});
}

export const useSettings = create<Settings>(storedSettings);

/** Writes only what changed, so that a second tab does not undo this one's maps and choices. */
export function setSettings(changes: Partial<Settings>): void {
  useSettings.setState(changes);
  writeLocal(KEY, { ...storedSettings(), ...changes });
}
