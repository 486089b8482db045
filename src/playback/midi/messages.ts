import type { ControlMessage } from '../../music/maps/routeOut';
import type { Ticks } from '../../music/model/types';
import { PPQ } from '../../music/time/meter';

export const STATUS = {
  noteOff: 0x80,
  noteOn: 0x90,
  pressure: 0xa0,
  control: 0xb0,
  program: 0xc0,
  sysex: 0xf0,
  songPosition: 0xf2,
  clock: 0xf8,
  start: 0xfa,
  continue: 0xfb,
  stop: 0xfc,
  activeSensing: 0xfe,
} as const;

export const CONTROL = { bankMsb: 0, bankLsb: 32, allSoundOff: 120, allNotesOff: 123 } as const;

export const PULSE_TICKS = PPQ / 24;
export const SIXTEENTH_TICKS = PPQ / 4;

export function songPositionMessage(songTick: Ticks): number[] {
  const sixteenths = Math.floor(songTick / SIXTEENTH_TICKS);
  return [STATUS.songPosition, sixteenths & 0x7f, (sixteenths >> 7) & 0x7f];
}

export type ClockMessage =
  { kind: 'position'; tick: Ticks } | { kind: 'clock' } | { kind: 'start' | 'continue' | 'stop' };

/** `number` is the key, controller or program, and `value` the velocity or amount. A note with no velocity has ended. */
export interface ChannelMessage {
  kind: 'note' | 'pressure' | 'control' | 'program';
  channel: number;
  number: number;
  value: number;
}

const REAL_TIME = new Map<number, 'clock' | 'start' | 'continue' | 'stop'>([
  [STATUS.clock, 'clock'],
  [STATUS.start, 'start'],
  [STATUS.continue, 'continue'],
  [STATUS.stop, 'stop'],
]);

const CHANNEL_KINDS = new Map<number, ChannelMessage['kind']>([
  [STATUS.noteOff, 'note'],
  [STATUS.noteOn, 'note'],
  [STATUS.pressure, 'pressure'],
  [STATUS.control, 'control'],
  [STATUS.program, 'program'],
]);

/** The messages that Stickwork acts on. Anything else, or anything malformed, is undefined. */
export function parseMessage(bytes: ArrayLike<number>): ClockMessage | ChannelMessage | undefined {
  const [status = 0, first = 0, second = 0] = [bytes[0], bytes[1], bytes[2]];
  const realTime = bytes.length === 1 && REAL_TIME.get(status);
  if (realTime) return { kind: realTime };
  const kind = CHANNEL_KINDS.get(status & 0xf0);
  if (bytes.length !== (kind === 'program' ? 2 : 3) || first > 0x7f || second > 0x7f) return undefined;
  if (status === STATUS.songPosition)
    return { kind: 'position', tick: (first + (second << 7)) * SIXTEENTH_TICKS };
  const value = (status & 0xf0) === STATUS.noteOff ? 0 : second;
  return kind && { kind, channel: (status & 0x0f) + 1, number: first, value };
}

export function controlBytes(message: Exclude<ControlMessage, { kind: 'choke' }>): number[] {
  return message.kind === 'pressure'
    ? [STATUS.pressure + message.channel - 1, message.note, message.value]
    : [STATUS.control + message.channel - 1, message.controller, message.value];
}
