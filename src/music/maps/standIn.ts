import {
  articulationById,
  ARTICULATIONS,
  fallbackChain,
  instrumentOf,
  type Articulation,
} from './articulations';
import { hatOpenness } from './drumArticulation';

type Has = (articulation: Articulation) => boolean;

const TOMS = ARTICULATIONS.filter(({ id }) => /^tom\d$/.test(id));
const FIXED_HATS = ARTICULATIONS.filter(
  ({ openness, followsPedal }) => openness !== undefined && !followsPedal,
);

function hatZone({ id }: Articulation): string | undefined {
  return id.split('.')[2];
}

/** Open stays open and closed stays closed, if the map allows; then the nearest opening; then the same zone. */
function nearestHat(hat: Articulation, openness: number, has: Has): Articulation | undefined {
  const apart = (other: Articulation): number => Math.abs((other.openness ?? 0) - openness);
  const gmKey = FIXED_HATS.toSorted((a, b) => apart(a) - apart(b))[0]?.gmKey;
  const zoneCost = (zone: string | undefined): number =>
    zone === hatZone(hat) ? 0 : zone === 'bell' ? 1 : 0.01;
  const cost = (other: Articulation): number =>
    (other.gmKey === gmKey ? 0 : 4) + apart(other) + zoneCost(hatZone(other));
  return FIXED_HATS.filter(has).sort((a, b) => cost(a) - cost(b))[0];
}

/** The same stroke on the nearest tom that the map has. Of two as near, the lower. */
function nearestTom(stroke: Articulation, has: Has): Articulation | undefined {
  const place = TOMS.findIndex(({ id }) => id === instrumentOf(stroke));
  const distance = (tom: Articulation): number => Math.abs(TOMS.indexOf(tom) - place - 0.1);
  const [tom] = TOMS.filter(has).sort((a, b) => distance(a) - distance(b));
  const moved = tom && articulationById(stroke.id.replace(instrumentOf(stroke), tom.id));
  return moved && fallbackChain(moved).find(has);
}

/** What plays for `wanted` among the articulations that a map `has`: itself if it can, and undefined if nothing fits. */
export function standIn(wanted: Articulation, has: Has, pedal?: number): Articulation | undefined {
  const chain = fallbackChain(wanted);
  const cymbal = articulationById(wanted.chokes);
  if (cymbal) {
    // A choke goes wherever its cymbal went.
    const choke = articulationById(`${instrumentOf(standIn(cymbal, has) ?? cymbal)}.choke`);
    return [wanted, choke].find((found) => found && has(found));
  }
  const openness = hatOpenness(wanted, pedal);
  if (openness !== undefined) {
    const byPedal = chain.find((hat) => hat.followsPedal && has(hat));
    const byKey = openness === wanted.openness ? chain.find(has) : undefined;
    return byPedal ?? byKey ?? nearestHat(wanted, openness, has);
  }
  if (wanted.family === 'tom' && !has(wanted)) return nearestTom(wanted, has) ?? chain.find(has);
  return chain.find(has);
}
