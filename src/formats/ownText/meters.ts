import { LIMITS, METER_UNITS } from '../../music/model/limits';
import type { Meter } from '../../music/model/types';
import type { Scanner } from '../scanning/Scanner';

/** "7/8", or with its grouping "3+2+2/8". One group of seven is "7+/8". */
export function takeMeter(scanner: Scanner): Meter | undefined {
  const [, top, unit] = scanner.take(/(\d+(?:\+\d+){1,254}|\d+\+?)\/(\d+)/y) ?? [];
  if (top === undefined) return undefined;
  const groups = top
    .split('+')
    .filter(Boolean)
    .map((size) => scanner.within(Number(size), 'the beats', LIMITS.beats));
  return {
    beats: scanner.within(
      groups.reduce((sum, size) => sum + size),
      'the beats',
      LIMITS.beats,
    ),
    unit:
      METER_UNITS.find((known) => known === Number(unit)) ??
      scanner.fail('expected a meter over 1, 2, 4, 8, 16 or another power of two'),
    ...(top.includes('+') && { groups }),
  };
}

export function printMeter({ beats, unit, groups }: Meter): string {
  return `${groups?.join('+') ?? beats}${groups?.length === 1 ? '+' : ''}/${unit}`;
}
