import { instrumentOf, UNKNOWN } from '../maps/articulations';
import { articulationOf, isBass } from '../maps/drumArticulation';
import { standIn } from '../maps/standIn';
import type { Drum, Project } from '../model/types';

/** The foot on the hat's pedal. */
export const FOOT = 'foot';

/** What is struck to play a drum. A hat's edge and tip are one surface, as are a snare's head and rim. */
export function surfaceOf(drum: Drum): string {
  const articulation = articulationOf(drum);
  const { id, family, openness } = articulation;
  if (family === 'percussion' || id === UNKNOWN || isBass(drum)) return drum.id;
  return family === 'hat' && openness === undefined ? FOOT : instrumentOf(articulation);
}

/** The project's drum that a pad plays. An e-kit has fewer toms and cymbals than most parts, so the nearest will do. */
export function drumMeantBy(pad: Drum, { drums }: Project): Drum | undefined {
  const same =
    drums.find(({ id }) => id === pad.id) ?? drums.find((drum) => surfaceOf(drum) === surfaceOf(pad));
  if (same || surfaceOf(pad) === FOOT) return same;
  const drumFor = (id: string | undefined): Drum | undefined =>
    drums.find((drum) => articulationOf(drum).id === id && !isBass(drum));
  const wanted = articulationOf(pad);
  return wanted.id === UNKNOWN
    ? undefined
    : drumFor(standIn(wanted, ({ id }) => drumFor(id) !== undefined)?.id);
}
