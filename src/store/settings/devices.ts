import * as v from 'valibot';
import { ranged } from '../../formats/project/fields';
import { PROGRAM_RANGE } from '../../formats/writers/midi/exportOptions';
import { LIMITS } from '../../music/model/limits';
import { flag, reset } from './fields';

export const DEVICE_LIMITS = {
  aheadMs: { min: 40, max: 1000 },
  offsetMs: { min: -250, max: 250 },
  bank: { min: 0, max: 127 },
};

const port = v.fallback(v.optional(v.object({ id: v.string(), name: v.string() })), undefined);

export const deviceSettings = {
  midiWanted: flag(false),
  input: port,
  output: port,
  sound: flag(true),
  sendClock: flag(false),
  followClock: flag(false),
  thru: flag(false),
  aheadMs: v.fallback(ranged(DEVICE_LIMITS.aheadMs), 150),
  offsetMs: v.fallback(ranged(DEVICE_LIMITS.offsetMs), 0),
  deviceReset: reset,
  kitChannel: v.fallback(ranged(LIMITS.channel), 10),
  bankMsb: v.fallback(ranged(DEVICE_LIMITS.bank), 0),
  bankLsb: v.fallback(ranged(DEVICE_LIMITS.bank), 0),
  kitProgram: v.fallback(ranged(PROGRAM_RANGE), 1),
};
