import type { Ticks } from '../../music/model/types';
import { PPQ } from '../../music/time/meter';

export const STATUS = {
  noteOff: 0x80,
  noteOn: 0x90,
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

export type Incoming =
  | { kind: 'note'; channel: number; note: number; velocity: number }
  | { kind: 'position'; tick: Ticks }
  | { kind: 'clock' | 'start' | 'continue' | 'stop' };

const REAL_TIME = new Map<number, 'clock' | 'start' | 'continue' | 'stop'>([
  [STATUS.clock, 'clock'],
  [STATUS.start, 'start'],
  [STATUS.continue, 'continue'],
  [STATUS.stop, 'stop'],
]);

/** The messages that Stickwork acts on. Anything else, or anything malformed, is undefined. */
export function parseMessage(bytes: ArrayLike<number>): Incoming | undefined {
  const [status = 0, first = 0x80, second = 0x80] = [bytes[0], bytes[1], bytes[2]];
  const realTime = bytes.length === 1 && REAL_TIME.get(status);
  if (realTime) return { kind: realTime };
  if (bytes.length !== 3 || first > 0x7f || second > 0x7f) return undefined;
  if (status === STATUS.songPosition)
    return { kind: 'position', tick: (first + (second << 7)) * SIXTEENTH_TICKS };
  if ((status & 0xf0) !== STATUS.noteOn || second === 0) return undefined;
  return { kind: 'note', channel: (status & 0x0f) + 1, note: first, velocity: second };
}
