import { instrumentOf } from '../../music/maps/articulations';
import { articulationOf, hatOpenness, PEDAL_SHUT } from '../../music/maps/drumArticulation';
import { heardArticulationOf, SHUT_OPENNESS } from './ingredientsOf';
import type { Strike } from './Voice';

/** A stroke cuts off each earlier one whose `stoppedBy` shares a word with its `stops`. */
export interface Chokes {
  stops: string[];
  stoppedBy: string[];
}

export function shutsHat(pedal: number): boolean {
  return 1 - pedal / PEDAL_SHUT <= SHUT_OPENNESS;
}

/** By the drum's choke group, by a hand on its cymbal, and by the foot on the hat. */
export function chokesOf({ drum, pedal, silent }: Strike): Chokes {
  const articulation = articulationOf(drum);
  if (silent) return { stops: [instrumentOf(articulation)], stoppedBy: [] };
  // A pitched drum plays one line: each note ends the last.
  const group = [
    ...(drum.chokeGroup > 0 ? [`group ${drum.chokeGroup}`] : []),
    ...(drum.pitched ? [`line ${drum.id}`] : []),
  ];
  if (articulation.chokes) return { stops: [...group, articulation.chokes], stoppedBy: [] };
  if (articulation.family === 'cymbal')
    return { stops: group, stoppedBy: [...group, instrumentOf(articulation)] };
  // An e-kit's pedal lags its keys: an open stroke under a pedal that still reads shut must ring on.
  const isOpen =
    (hatOpenness(heardArticulationOf(drum), pedal) ?? 0) > SHUT_OPENNESS && !shutsHat(pedal ?? 0);
  return { stops: group, stoppedBy: isOpen ? [...group, 'hat'] : group };
}
