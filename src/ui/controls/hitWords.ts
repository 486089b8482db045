import type { Condition, Hit } from '../../music/model/types';

const CONDITIONS = {
  first: { short: '1st', long: 'first pass only' },
  notFirst: { short: '¬1st', long: 'not on the first pass' },
  fill: { short: 'fill', long: 'only in a fill' },
  notFill: { short: '¬fill', long: 'not in a fill' },
};

function conditionWords(condition: Condition): { short: string; long: string } {
  if (typeof condition === 'string') return CONDITIONS[condition];
  return {
    short: `${condition.pass}:${condition.of}`,
    long: `pass ${condition.pass} of every ${condition.of}`,
  };
}

/** What a screen reader says of a step after its place. */
export function describeHits(hits: Hit[]): string {
  const parts = hits.map(
    ({ velocity, nudgeTicks, chancePercent, condition, ratchet, flamTicks, lengthTicks }) =>
      [
        `velocity ${velocity}`,
        nudgeTicks !== 0 && `${Math.abs(nudgeTicks)} ticks ${nudgeTicks < 0 ? 'early' : 'late'}`,
        chancePercent !== undefined && `chance ${chancePercent}%`,
        condition && conditionWords(condition).long,
        ratchet && `ratchet of ${ratchet.count}`,
        flamTicks && 'flam',
        lengthTicks && `${lengthTicks} ticks long`,
      ]
        .filter(Boolean)
        .join(', '),
  );
  return hits.length > 1 ? `${hits.length} hits: ${parts.join('; ')}` : parts.join('');
}

/** The little that fits in a cell. */
export function badgeOf(hits: Hit[]): string {
  if (hits.length > 1) return `×${hits.length}`;
  const { condition, chancePercent } = hits[0] ?? {};
  return [condition && conditionWords(condition).short, chancePercent !== undefined && `${chancePercent}%`]
    .filter(Boolean)
    .join('\n');
}

export function alternateLetter(index: number): string {
  return index < 26 ? String.fromCharCode(65 + index) : String(index + 1);
}
