import { inRange, LIMITS } from '../../../music/model/limits';
import type { Meter } from '../../../music/model/types';
import type { Scanner } from '../../scanning/Scanner';

export const DURATION = { min: 1, max: 3840 };

/** A note, or a rest if it has none. A staff's signature rides on the first sound after it. */
export interface Sound {
  note?: number;
  quarters: number;
  meter?: Meter;
  /** It takes no time, and sets the loudness of what follows, from 0 to 1. */
  loudness?: number;
  /** It stands for these lines, which play together. */
  lines?: Sound[][];
  /** It is a number that is no rest's length, written at this offset. That is a mistake only if it is played. */
  notRest?: { value: number; offset: number };
}

/** A list is its sounds end to end. It remembers its items, which a MIDI channel plays together. */
export type List = Sound[] & { items?: Sound[][] };

export function together(lines: Sound[][]): Sound {
  const lengths = lines.map((line) => line.reduce((sum, { quarters }) => sum + quarters, 0));
  return { lines, quarters: lengths.reduce((longest, length) => Math.max(longest, length), 0) };
}

/** A bare integer is a count, an interval or a rest, depending on where it stands. A map holds settings. */
export type Value = Sound | List | number | boolean | string | Map<string, Value>;

export function isSound(value: Value | undefined): value is Sound {
  return typeof value === 'object' && 'quarters' in value;
}

export function soundsOf(scanner: Scanner, value: Value | undefined): Sound[] {
  if (typeof value === 'number')
    return [
      inRange(value, DURATION)
        ? { quarters: 4 / value }
        : { quarters: 0, notRest: { value, offset: scanner.tokenOffset } },
    ];
  if (value instanceof Map) {
    const loudness = value.get('velocity');
    return typeof loudness === 'number' ? [{ quarters: 0, loudness }] : [];
  }
  if (isSound(value)) return [value];
  return Array.isArray(value) ? value : scanner.fail('expected notes here');
}

export function pitchOf(scanner: Scanner, note: number): number {
  return scanner.within(note, 'the MIDI note', LIMITS.note);
}
