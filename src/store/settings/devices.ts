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
const channel = v.fallback(v.optional(ranged(LIMITS.channel)), undefined);
const offsetMs = v.fallback(ranged(DEVICE_LIMITS.offsetMs), 0);

const output = v.object({
  port,
  /** A map's id. */
  map: v.fallback(v.string(), 'none'),
  /** One channel for every drum. Absent: as the map or the drum says. */
  channel,
  offsetMs,
  sendClock: flag(false),
});

export const KNOB_IDS = ['tempo', 'swing', 'feel', 'master', 'level', 'filter', 'tune'] as const;
export type KnobId = (typeof KNOB_IDS)[number];

/** A message from the input, and what it does. Drums and patterns go by their place, so it serves in any project. */
const trigger = v.object({
  action: v.picklist([
    'play',
    'start',
    'stop',
    'fill',
    'next',
    'previous',
    'pattern',
    'part',
    'mute',
    'solo',
    'command',
    'knob',
  ]),
  /** For `command`: its id in the list of commands, and its choice if it takes one. */
  command: v.optional(v.string()),
  choice: v.optional(v.string()),
  knob: v.optional(v.picklist(KNOB_IDS)),
  /** For a pattern, a part or a drum: which, from 0. */
  place: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0))),
  kind: v.picklist(['note', 'control', 'program']),
  channel: ranged(LIMITS.channel),
  number: ranged(LIMITS.note),
});

export type OutputSettings = v.InferOutput<typeof output>;
export type Trigger = v.InferOutput<typeof trigger>;

export const deviceSettings = {
  midiWanted: flag(false),
  input: port,
  /** Absent: every channel. */
  inputChannel: channel,
  /** Read it with `inputMapId`. */
  inputMap: v.fallback(v.optional(v.string()), undefined),
  switchAt: v.fallback(v.picklist(['pass', 'bar', 'beat', 'now']), 'pass'),
  triggers: v.fallback(v.array(trigger), []),
  /** Read them with `outputsOf`. */
  outputs: v.fallback(
    v.optional(v.pipe(v.array(output), v.minLength(1), v.maxLength(LIMITS.device.max))),
    undefined,
  ),
  // The one output of earlier versions. These are only read.
  output: port,
  offsetMs,
  sendClock: flag(false),

  sound: flag(true),
  clockWhileStopped: flag(false),
  followClock: flag(false),
  thru: flag(false),
  aheadMs: v.fallback(ranged(DEVICE_LIMITS.aheadMs), 150),
  deviceReset: reset,
  kitChannel: v.fallback(ranged(LIMITS.channel), 10),
  bankMsb: v.fallback(ranged(DEVICE_LIMITS.bank), 0),
  bankLsb: v.fallback(ranged(DEVICE_LIMITS.bank), 0),
  kitProgram: v.fallback(ranged(PROGRAM_RANGE), 1),
};

type DeviceSettings = v.InferOutput<v.ObjectSchema<typeof deviceSettings, undefined>> & { noteMap: string };

/** At least one. `Drum.devices` counts into them from 1. */
export function outputsOf(settings: DeviceSettings): OutputSettings[] {
  const { outputs, output: port, noteMap: map, offsetMs, sendClock } = settings;
  return outputs ?? [{ port, map, offsetMs, sendClock }];
}

/** A device that is also an output speaks the same map both ways, until the user says otherwise. */
export function inputMapId(settings: DeviceSettings): string {
  const { input, inputMap, noteMap } = settings;
  return (
    inputMap ?? outputsOf(settings).find(({ port }) => input && port?.name === input.name)?.map ?? noteMap
  );
}
