import { inRange, LIMITS, METER_UNITS } from '../../../music/model/limits';
import type { Meter } from '../../../music/model/types';
import { UserError } from '../../../music/model/UserError';
import { barTicks, PPQ } from '../../../music/time/meter';

/** A meter one bar of which is this long, in no longer a unit than `unit`. Failing that, the next longer. */
export function meterLasting(lengthTicks: number, unit: number): Meter {
  const beatsIn = (candidate: number): number => (lengthTicks * candidate) / (4 * PPQ);
  const exact = METER_UNITS.find(
    (candidate) => candidate >= unit && inRange(beatsIn(candidate), LIMITS.beats),
  );
  return { beats: Math.min(LIMITS.beats.max, Math.ceil(beatsIn(exact ?? 4))), unit: exact ?? 4 };
}

export function statedMeter(beats: number | undefined, unit: number | undefined, bar: number): Meter {
  if (!beats || !unit || !inRange(beats, LIMITS.beats) || !inRange(unit, { min: 1, max: 256 }))
    throw new UserError(
      `Bar ${bar} has a time signature that cannot be read: ${beats ?? '?'}/${unit ?? '?'}.`,
    );
  const meter = { beats, unit };
  return METER_UNITS.some((known) => known === unit) ? meter : meterLasting(Math.round(barTicks(meter)), 4);
}
