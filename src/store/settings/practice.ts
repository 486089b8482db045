import * as v from 'valibot';
import { ranged } from '../../formats/project/fields';
import { SUBDIVISIONS } from '../../music/practice/Subdivision';
import { flag } from './fields';

export const PRACTICE_LIMITS = {
  countInBars: { min: 0, max: 4 },
  trainerStepBpm: { min: 0.5, max: 50, fractional: true },
  trainerBars: { min: 1, max: 64 },
  speedPercent: { min: 10, max: 300 },
  clickBars: { min: 1, max: 64 },
  silentBars: { min: 0, max: 64 },
  toleranceMs: { min: 5, max: 50 },
  inputLatencyMs: { min: -100, max: 400 },
};

export const practiceSettings = {
  metronome: flag(false),
  clickSubdivision: v.fallback(v.picklist(SUBDIVISIONS), 'none'),
  clickBars: v.fallback(ranged(PRACTICE_LIMITS.clickBars), 2),
  silentBars: v.fallback(ranged(PRACTICE_LIMITS.silentBars), 0),
  countInBars: v.fallback(ranged(PRACTICE_LIMITS.countInBars), 0),
  recordCountInBars: v.fallback(ranged(PRACTICE_LIMITS.countInBars), 1),
  recordReplaces: flag(false),
  recordQuantised: flag(false),
  trainerStepBpm: v.fallback(ranged(PRACTICE_LIMITS.trainerStepBpm), 4),
  trainerBars: v.fallback(ranged(PRACTICE_LIMITS.trainerBars), 4),
  trainerStartPercent: v.fallback(ranged(PRACTICE_LIMITS.speedPercent), 100),
  /** Absent: the trainer keeps rising. */
  trainerTargetPercent: v.fallback(v.optional(ranged(PRACTICE_LIMITS.speedPercent)), undefined),
  trainerWaits: flag(false),
  /** A stroke this near its hit, either way, is on time. */
  toleranceMs: v.fallback(ranged(PRACTICE_LIMITS.toleranceMs), 15),
  /** How long after it was played a stroke on the keys or the pads reaches the page. */
  inputLatencyMs: v.fallback(ranged(PRACTICE_LIMITS.inputLatencyMs), 0),
  /** The same for MIDI inputs, by name. One that has none yet has that of the keys. */
  portLatenciesMs: v.fallback(v.record(v.string(), ranged(PRACTICE_LIMITS.inputLatencyMs)), {}),
};
