// A played row has a velocity and a nudge on every hit. In brackets they would hide the beat, so they get a line below it.
import { VELOCITY } from '../../music/model/create';
import { LIMITS } from '../../music/model/limits';
import type { Hit, Pattern } from '../../music/model/types';
import type { Scanner } from '../scanning/Scanner';
import { MARKS, type Cells } from './cells';

/** Fewer than this in a row read better in brackets. */
const FEWEST_LIFTED = 3;
const MARKED_VELOCITIES = new Set([...MARKS.values()].map(({ velocity }) => velocity));
const SOFTEST = { normal: 56, accent: 114 };

/** By step, counted from 0. */
export type Played = Map<number, Pick<Hit, 'velocity' | 'nudgeTicks'>>;

function nearestMarked(velocity: number): number {
  if (velocity >= SOFTEST.accent) return VELOCITY.accent;
  return velocity >= SOFTEST.normal ? VELOCITY.normal : VELOCITY.ghost;
}

/** The hits whose values no mark gives. Hits that share a step keep theirs in brackets. */
function playedAmong(hits: Hit[]): Hit[] {
  const isAlone = (index: number): boolean =>
    [hits[index - 1], hits[index + 1]].every((other) => other?.step !== hits[index]?.step);
  return hits.filter(
    ({ velocity, nudgeTicks }, index) =>
      isAlone(index) && (nudgeTicks !== 0 || !MARKED_VELOCITIES.has(velocity)),
  );
}

/** It holds for all of a pattern's rows or none, so that their columns line up. */
export function isPlayed({ lanes }: Pattern): boolean {
  return lanes.some(({ hits }) => playedAmong(hits).length >= FEWEST_LIFTED);
}

/** The hits as plain marks, and their true values, such as "1=96+12 5=41-3". */
export function liftPlayed(hits: Hit[]): { plainHits: Hit[]; played: string } {
  const lifted = new Set(playedAmong(hits));
  const entry = ({ step, velocity, nudgeTicks }: Hit): string =>
    `${step + 1}=${velocity}${nudgeTicks > 0 ? '+' : ''}${nudgeTicks || ''}`;
  return {
    plainHits: hits.map((hit) =>
      lifted.has(hit) ? { ...hit, velocity: nearestMarked(hit.velocity), nudgeTicks: 0 } : hit,
    ),
    played: [...lifted].map(entry).join(' '),
  };
}

export function readPlayed(scanner: Scanner): Played {
  const played: Played = new Map();
  do {
    const step = scanner.number('a step', { min: 1, max: LIMITS.step.max + 1 }) - 1;
    scanner.expect(/=/y, '"=" and the velocity');
    const velocity = scanner.number('the velocity', LIMITS.velocity);
    played.set(step, {
      velocity,
      nudgeTicks: scanner.peek(/[+-]/y) ? scanner.number('the nudge', LIMITS.nudgeTicks) + 0 : 0,
    });
  } while (scanner.peek(/\d/y));
  return played;
}

/** The row has the last word: an entry for a step that is now a rest is idle, and a changed mark sets the velocity. */
export function applyPlayed({ hits }: Cells, played: Played): void {
  for (const cell of hits) {
    const values = played.get(cell.hit.step);
    if (!values) continue;
    const agrees = nearestMarked(values.velocity) === nearestMarked(cell.hit.velocity);
    cell.hit = {
      ...cell.hit,
      nudgeTicks: values.nudgeTicks,
      velocity: agrees ? values.velocity : cell.hit.velocity,
    };
  }
}
