import { VELOCITY } from '../../../music/model/create';
import { clamp, LIMITS } from '../../../music/model/limits';
import type { Dynamic, WrittenNote } from './WrittenScore';

/** Forte is a plain hit, as is a note with no dynamic. */
const LEVELS = new Map(
  Object.entries({
    n: 1,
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

/** What a mark such as mf, sfz or fp asks for. */
export function dynamicNamed(written: string): Pick<Dynamic, 'level' | 'attack'> | undefined {
  const name = written.toLowerCase().replace(/(p{4}|f{4})[pf]+/, '$1');
  if (LEVELS.has(name)) return { level: LEVELS.get(name) };
  const [, attack, then = ''] = /^([sr]f+z?|fz|m?f+|p(?=f))(m?p+|f+)?$/.exec(name) ?? [];
  return attack ? { attack: LEVELS.get(attack) ?? 'accent', level: LEVELS.get(then) } : undefined;
}

export function wholeVelocity(velocity: number): number {
  return clamp(Math.round(velocity), LIMITS.velocity);
}

/** A note's velocity at the level in force. */
export function markedVelocity(
  level: number,
  { accent, ghost, velocity, velocityFactor = 1 }: WrittenNote,
): number {
  const struck = accent ? level + VELOCITY.accent - VELOCITY.normal : level;
  // An accent over a chord is not meant for the ghost note in it.
  const marked = wholeVelocity(ghost ? (level * VELOCITY.ghost) / VELOCITY.normal : struck);
  return wholeVelocity(velocity ?? marked * velocityFactor);
}
