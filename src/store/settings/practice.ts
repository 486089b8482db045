import * as v from 'valibot';
import { ranged } from '../../formats/project/fields';
import { flag } from './fields';

export const PRACTICE_LIMITS = {
  countInBars: { min: 0, max: 4 },
  trainerStepBpm: { min: 0.5, max: 50, fractional: true },
  trainerBars: { min: 1, max: 64 },
};

export const practiceSettings = {
  metronome: flag(false),
  countInBars: v.fallback(ranged(PRACTICE_LIMITS.countInBars), 0),
  recordCountInBars: v.fallback(ranged(PRACTICE_LIMITS.countInBars), 1),
  recordReplaces: flag(false),
  recordQuantised: flag(false),
  trainerStepBpm: v.fallback(ranged(PRACTICE_LIMITS.trainerStepBpm), 4),
  trainerBars: v.fallback(ranged(PRACTICE_LIMITS.trainerBars), 4),
};
