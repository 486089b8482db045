import { createLane } from '../model/create';
import { inRange, LIMITS } from '../model/limits';
import { UserError } from '../model/UserError';
import { inTurn, isEmptyLane, type Edit, type RowRef } from './change';
import { drumOnNote } from './drums';
import { layerLane } from './layer';
import { lift, copy, hitsIn, isWholeLanes, overlay, type Region } from './region';
import { rowOf, updateLane } from './rows';

/** Moves hits to the drums so many notes away, adding any that are missing. Whole lanes take their alternates along. */
export function transpose(region: Region, semitones: number): Edit {
  return (project) => {
    let next = project;
    const lifts: Edit[] = [];
    const drops: Edit[] = [];
    for (const ref of semitones === 0 ? [] : region.rows) {
      const part = { ...region, rows: [ref] };
      const { lane, alternate } = rowOf(project, ref);
      const isMainRow = (other: RowRef): boolean =>
        other.patternId === ref.patternId && other.drumId === ref.drumId && other.alternate === undefined;
      // It travels with its lane.
      if (alternate && isWholeLanes(region) && region.rows.some(isMainRow)) continue;
      const whole = isWholeLanes(region) && !alternate;
      const from = project.drums.find(({ id }) => id === ref.drumId);
      if (!from || (whole ? isEmptyLane(lane) : hitsIn(project, part).length === 0)) continue;
      const note = from.note + semitones;
      if (!inRange(note, LIMITS.note))
        throw new UserError(`${from.name} would land on note ${note}, and MIDI notes run from 0 to 127.`);
      const [grown, to] = drumOnNote(next, note);
      next = grown;
      lifts.push(whole ? updateLane(ref, () => createLane(ref.drumId)) : lift(part));
      if (alternate)
        throw new UserError(
          `These hits are in an alternate of ${from.name}, which ${to.name} does not have. Transpose the whole lane, or cut and paste them.`,
        );
      const target = { patternId: ref.patternId, drumId: to.id };
      drops.push(
        whole ? layerLane(ref.patternId, to, lane) : overlay(copy(project, part), [target], region.fromTick),
      );
    }
    return inTurn([...lifts, ...drops])(next);
  };
}
