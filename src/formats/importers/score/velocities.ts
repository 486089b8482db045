import { VELOCITY } from '../../../music/model/create';
import { clamp, LIMITS } from '../../../music/model/limits';

/** Forte is a plain hit, as is a note with no dynamic. */
const DYNAMICS = new Map(
  Object.entries({
    pppp: 20,
    ppp: 30,
    pp: 45,
    p: 60,
    mp: 75,
    mf: 88,
    f: VELOCITY.normal,
    ff: 112,
    fff: 124,
    ffff: 127,
  }),
);

export function velocityOfDynamic(name: string): number | undefined {
  return DYNAMICS.get(name.toLowerCase());
}

export function wholeVelocity(velocity: number): number {
  return clamp(Math.round(velocity), LIMITS.velocity);
}

/** A note's velocity under the dynamic in force. */
export function markedVelocity(
  dynamic: number,
  { accent, ghost }: { accent: boolean; ghost: boolean },
): number {
  // An accent over a chord is not meant for the ghost note in it.
  if (ghost) return wholeVelocity((dynamic * VELOCITY.ghost) / VELOCITY.normal);
  return wholeVelocity(accent ? dynamic + VELOCITY.accent - VELOCITY.normal : dynamic);
}
