import { clamp, type Range } from '../model/limits';
import { centredBy, mean, type PlacedHit } from './Lean';

const GHOST = { min: 1, max: 55 };
const NORMAL = { min: 56, max: 114 };
const ACCENT = { min: 115, max: 127 };
/** A lane with no ghosts or accents of the user's leaves them to the drummer, who still strikes every hit. */
const FREE = { min: 12, max: 127 };
const LEVELLING_ROUNDS = 6;

function tierOf(velocity: number): Range {
  return velocity <= GHOST.max ? GHOST : velocity >= ACCENT.min ? ACCENT : NORMAL;
}

/** The hits' velocities with the changes made. Ghosts stay ghosts, accents stay accents, and the mean stays where it is. */
export function feltVelocities(hits: PlacedHit[], changes: number[]): number[] {
  const written = hits.map(({ hit }) => hit.velocity);
  const shaped = new Set(hits.filter(({ hit }) => tierOf(hit.velocity) !== NORMAL).map(({ lane }) => lane));
  const ranges = hits.map(({ hit, lane }) => (shaped.has(lane) ? tierOf(hit.velocity) : FREE));
  // Where the user has said which hits are loud, only the differences among hits of one kind are the drummer's.
  const groups = hits.map(({ lane }, index) => shaped.has(lane) && `${lane.drumId} ${ranges[index]?.min}`);
  const wanted = centredBy(changes, (index) => groups[index]).map((change, index) => {
    const share = ranges[index] === GHOST ? 0.5 : 1;
    return (written[index] ?? 0) + share * change;
  });
  let velocities = wanted;
  for (let round = 0, shift = 0; round < LEVELLING_ROUNDS; round++) {
    velocities = wanted.map((velocity, index) => clamp(velocity + shift, ranges[index] ?? FREE));
    shift += mean(written) - mean(velocities);
  }
  return velocities.map(Math.round);
}
