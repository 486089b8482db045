import { LEAST_OPEN } from '../../../music/maps/articulations';
import { articulationOf, PEDAL_SHUT, requireArticulation } from '../../../music/maps/drumArticulation';
import { PEDAL_CONTROLLER } from '../../../music/notes/controlPoints';
import { firstIndex } from '../../../music/time/search';
import type { Performance, TimedControl, TimedNote } from '../../arrange/performance';

/** Below this, a pedal is open beyond doubt. */
const WIDE_OPEN = 30;
const FEWEST_STROKES = 4;
/** How often a kit that chooses keys for itself is seen to send a closed one with the pedal up, at most. */
const MOST_LAGGING = 0.1;

function hatOf({ note = 0, drum }: Pick<TimedControl, 'note' | 'drum'>): string | undefined {
  const { id } = articulationOf({ note, articulation: drum?.articulation });
  return /^hat\.(open|closed)\b/.test(id) ? id : undefined;
}

function followingPedal<Item extends TimedNote | TimedControl>(item: Item): Item {
  const hat = item.note === undefined ? undefined : hatOf(item);
  if (!hat) return item;
  const { id, name } = requireArticulation(hat.replace(/open|closed/, 'variable'));
  return { ...item, drum: { ...item.drum, articulation: id, name } };
}

/** Some e-kits send one key for the hat, however open it is. Such hats are given over to the pedal; else undefined. */
export function hatsByPedal(performance: Performance): Performance | undefined {
  const { notes, controls = [] } = performance;
  const moves = controls
    .filter(({ controller }) => controller === PEDAL_CONTROLLER)
    .sort((a, b) => a.tick - b.tick);
  if (moves.length < 2) return undefined;
  const strokes = notes.filter(hatOf);
  const hats = [...new Set(strokes.map(hatOf))];
  const onOpenKey = hats.every((hat) => hat?.startsWith('hat.open'));
  if (strokes.length < FEWEST_STROKES || !(onOpenKey || hats.every((hat) => hat?.startsWith('hat.closed'))))
    return undefined;

  const pedals = strokes.flatMap(
    ({ tick }) => moves[firstIndex(moves, (move) => move.tick > tick) - 1]?.value ?? [],
  );
  const shareThat = (test: (pedal: number) => boolean): number => pedals.filter(test).length / strokes.length;
  const shut = shareThat((pedal) => 1 - pedal / PEDAL_SHUT < LEAST_OPEN / 2);
  const open = shareThat((pedal) => pedal < WIDE_OPEN);
  const isRoland =
    moves.some(({ value }) => value === PEDAL_SHUT) && hats.some((hat) => hat?.endsWith('edge'));
  const keysMislead = onOpenKey
    ? shut > (isRoland ? 0.75 : 0)
    : shut > 0 && open > (isRoland ? MOST_LAGGING : 0);
  if (!keysMislead) return undefined;
  return { ...performance, notes: notes.map(followingPedal), controls: controls.map(followingPedal) };
}
