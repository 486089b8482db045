import * as v from 'valibot';
import { create } from 'zustand';
import { PPQ_RANGE, PROGRAM_RANGE } from '../formats/writers/midi/exportOptions';
import { ranged } from '../formats/project/schema';
import { LIMITS } from '../music/model/limits';
import { BUILT_IN_MAPS, type BuiltInMap, type NoteMap } from '../music/model/noteMaps';
import { PPQ } from '../music/time/meter';
import { readLocal, writeLocal } from './storage/local';

const KEY = 'settings';

export const SETTING_LIMITS = {
  aheadMs: { min: 40, max: 1000 },
  offsetMs: { min: -250, max: 250 },
  countInBars: { min: 0, max: 4 },
  trainerStepBpm: { min: 0.5, max: 50, fractional: true },
  trainerBars: { min: 1, max: 64 },
  bank: { min: 0, max: 127 },
};

const port = v.fallback(v.optional(v.object({ id: v.string(), name: v.string() })), undefined);
const flag = (usual: boolean): v.GenericSchema<unknown, boolean> => v.fallback(v.boolean(), usual);
const reset = v.fallback(v.optional(v.picklist(['gm', 'gm2', 'gs', 'xg'])), undefined);
const midiKey = v.object({ note: ranged(LIMITS.note), channel: ranged(LIMITS.channel) });

/** Each field falls back alone, so one bad value never costs the rest. */
const schema = v.object({
  midiWanted: flag(false),
  input: port,
  output: port,
  sound: flag(true),
  sendClock: flag(false),
  followClock: flag(false),
  thru: flag(false),
  aheadMs: v.fallback(ranged(SETTING_LIMITS.aheadMs), 150),
  offsetMs: v.fallback(ranged(SETTING_LIMITS.offsetMs), 0),
  /** The id of a built-in map, or "own:" and the name of one of the user's. */
  noteMap: v.fallback(v.string(), 'none'),
  ownMaps: v.fallback(
    v.array(
      v.object({ name: v.string(), entries: v.array(v.object({ from: ranged(LIMITS.note), to: midiKey })) }),
    ),
    [],
  ),
  deviceReset: reset,
  kitChannel: v.fallback(ranged(LIMITS.channel), 10),
  bankMsb: v.fallback(ranged(SETTING_LIMITS.bank), 0),
  bankLsb: v.fallback(ranged(SETTING_LIMITS.bank), 0),
  kitProgram: v.fallback(ranged(PROGRAM_RANGE), 1),
  metronome: flag(false),
  countInBars: v.fallback(ranged(SETTING_LIMITS.countInBars), 0),
  recordCountInBars: v.fallback(ranged(SETTING_LIMITS.countInBars), 1),
  recordReplaces: flag(false),
  recordQuantised: flag(false),
  trainerStepBpm: v.fallback(ranged(SETTING_LIMITS.trainerStepBpm), 4),
  trainerBars: v.fallback(ranged(SETTING_LIMITS.trainerBars), 4),
  fileLayout: v.fallback(v.picklist(['oneTrack', 'trackPerDrum', 'format0']), 'oneTrack'),
  filePpq: v.fallback(ranged(PPQ_RANGE), PPQ),
  fileCopyright: v.fallback(v.string(), ''),
  fileReset: reset,
  fileProgram: v.fallback(v.optional(ranged(PROGRAM_RANGE)), undefined),
  wavBits: v.fallback(v.picklist([16, 24]), 16),
  wavRate: v.fallback(v.picklist([44_100, 48_000]), 44_100),
  wavLoop: flag(true),
  wavDry: flag(false),
  /** A groove's id for each meter, such as "7/8". */
  defaultGrooves: v.fallback(v.record(v.string(), v.string()), {}),
});

/** What this browser remembers, whichever project is open. */
export type Settings = v.InferOutput<typeof schema>;

function storedSettings(): Settings {
  const stored = readLocal(KEY);
  return v.parse(schema, v.is(v.looseObject({}), stored) ? stored : {});
}

export const useSettings = create<Settings>(storedSettings);

/** Writes only what changed, so that a second tab does not undo this one's maps and choices. */
export function setSettings(changes: Partial<Settings>): void {
  useSettings.setState(changes);
  writeLocal(KEY, { ...storedSettings(), ...changes });
}

export function addOwnMaps(maps: NoteMap[]): void {
  const others = storedSettings().ownMaps.concat(useSettings.getState().ownMaps);
  setSettings({ ownMaps: [...new Map([...others, ...maps].map((map) => [map.name, map])).values()] });
}

export function parseOwnMaps(data: unknown): NoteMap[] {
  return v.parse(schema.entries.ownMaps, data);
}

export function activeNoteMap({
  noteMap,
  ownMaps,
}: Pick<Settings, 'noteMap' | 'ownMaps'>): BuiltInMap | NoteMap {
  if (Object.hasOwn(BUILT_IN_MAPS, noteMap)) return noteMap as BuiltInMap;
  return ownMaps.find(({ name }) => `own:${name}` === noteMap) ?? 'none';
}

/** Adds, changes or deletes one of the user's maps, and makes what is left of it the map in use. */
export function replaceOwnMap(oldName: string | undefined, map: NoteMap | undefined): void {
  addOwnMaps(map ? [map] : []);
  const ownMaps = useSettings.getState().ownMaps.filter(({ name }) => name !== oldName || name === map?.name);
  setSettings({ ownMaps, noteMap: map ? `own:${map.name}` : 'none' });
}
