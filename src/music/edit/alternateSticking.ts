import { articulationOf } from '../maps/drumArticulation';
import type { Drum, Hit } from '../model/types';
import { PPQ } from '../time/meter';
import { stepTick } from '../time/steps';
import { inTurn, type Edit } from './change';
import { patchHits } from './hits';
import { hitsIn, type Region } from './region';
import { rowOf } from './rows';

type Hand = NonNullable<Hit['sticking']>;

/** The kicks and the hat pedal. */
const FOOT_KEYS = [35, 36, 44];
/** Hits closer than this are struck together. */
const TOGETHER_TICKS = PPQ / 32;
const OTHER = { R: 'L', L: 'R' } as const;

function isFoot(drum: Drum | undefined): boolean {
  return drum !== undefined && FOOT_KEYS.includes(articulationOf(drum).gmKey);
}

/**
 * Hand to hand through the region in order of time, from the first hit's own hand or else the right.
 * Of hits struck together, the top row takes the right hand. Feet are left out, unless there are only feet.
 */
export function alternateSticking(region: Region): Edit {
  return (project) => {
    const handRows = region.rows.filter(
      ({ drumId }) => !isFoot(project.drums.find(({ id }) => id === drumId)),
    );
    const rows = handRows.length > 0 ? handRows : region.rows;
    const strokes = rows
      .flatMap((ref, row) => {
        const { stepSize } = rowOf(project, ref).lane;
        return hitsIn(project, { ...region, rows: [ref] }).map((hit) => ({
          hit,
          row,
          tick: stepTick(stepSize, hit.step) + hit.nudgeTicks,
        }));
      })
      .sort((a, b) => a.tick - b.tick);

    const chords: (typeof strokes)[] = [];
    for (const stroke of strokes) {
      const chord = chords.at(-1);
      if (chord?.every(({ tick, row }) => stroke.tick - tick < TOGETHER_TICKS && row !== stroke.row))
        chord.push(stroke);
      else chords.push([stroke]);
    }

    // By row, since a pasted hit may be the same object in two of them.
    const hands = rows.map(() => new Map<Hit, Hand>());
    let next: Hand = strokes[0]?.hit.sticking ?? 'R';
    for (const chord of chords) {
      for (const [place, { hit, row }] of chord.sort((a, b) => a.row - b.row).entries())
        hands[row]?.set(hit, chord.length === 1 ? next : place === 0 ? 'R' : 'L');
      next = OTHER[next];
    }
    return inTurn(
      rows.map((ref, row) => patchHits(ref, (hit) => ({ sticking: hands[row]?.get(hit) ?? hit.sticking }))),
    )(project);
  };
}
