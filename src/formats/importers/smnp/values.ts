import { LIMITS } from '../../../music/model/limits';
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
}

/** A bare integer is a count, an interval or a rest, depending on where it stands. A map holds settings. */
export type Value = Sound | Sound[] | number | boolean | string | Map<string, Value>;

export function isSound(value: Value | undefined): value is Sound {
  return typeof value === 'object' && 'quarters' in value;
}

export function soundsOf(scanner: Scanner, value: Value | undefined): Sound[] {
  if (typeof value === 'number') return [{ quarters: 4 / scanner.within(value, 'a rest', DURATION) }];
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
