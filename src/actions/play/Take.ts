import { inTurn, type Edit, type RowRef } from '../../music/edit/change';
import { addHit, eraseStep, updateHits } from '../../music/edit/hits';
import { recordedHit } from '../../music/edit/recordedHit';
import { spansOf } from '../../music/song/bars';
import { ownStepAt } from '../../music/song/editBars';
import { spanAt, type Timeline } from '../../music/time/timeline';
import { currentProject, edit } from '../../store/project';
import { useSettings } from '../../store/settings';
import { setView, useView } from '../../store/view';

const REMEMBERED_STEPS = 16;

let takes = 0;

/** One stretch of recording into the running pattern or song. It is one step to undo. */
export class Take {
  readonly gesture = `take ${++takes}`;
  private readonly clearedRows = new Set<string>();
  /** For each step, the time round on which it was last struck. */
  private readonly struckAt = new Map<string, number>();

  /** `tick` is where in the timeline the stroke was heard. Returns where it will be played. */
  record(timeline: Timeline, drumId: string, tick: number, velocity: number): number | undefined {
    const found = this.place(timeline, drumId, tick, velocity);
    if (!found) return undefined;
    const { slot, hit } = found;
    const { recordQuantised, recordReplaces } = useSettings.getState();
    const place = `${JSON.stringify(slot.ref)} ${slot.step}`;
    // Strokes on one step in one pass are a flam or a roll. On a later pass, a stroke is a better try.
    const joinsEarlier = this.struckAt.get(place) === slot.gridTick && !recordQuantised;
    this.struckAt.set(place, slot.gridTick);
    setView(({ playedByHand }) => ({
      playedByHand: [...playedByHand.slice(1 - REMEMBERED_STEPS), { drumId, gridTick: slot.gridTick }],
    }));
    const edits = [
      ...(recordReplaces ? this.clearOnce(slot.ref) : []),
      ...(joinsEarlier ? [] : [eraseStep(slot.ref, slot.step)]),
      addHit(slot.ref, recordQuantised ? { ...hit, nudgeTicks: 0 } : hit),
    ];
    edit(inTurn(edits), this.gesture);
    return recordQuantised ? slot.tick : slot.tick + hit.nudgeTicks;
  }

  /** The step and the hit for a stroke. With This bar, the step is first made that bar's own. */
  private place(
    timeline: Timeline,
    drumId: string,
    tick: number,
    velocity: number,
  ): ReturnType<typeof recordedHit> {
    const found = recordedHit(currentProject(), timeline, drumId, tick, velocity);
    const span = found && spanAt(timeline, found.slot.gridTick);
    if (!found || !span?.section || span.section.leaving || useView.getState().reach !== 'bar') return found;
    const shiftTicks = span.section.songTick - span.startTick;
    edit(ownStepAt(found.slot.gridTick + shiftTicks, drumId), this.gesture);
    const own = recordedHit(
      currentProject(),
      { spans: spansOf(currentProject()) },
      drumId,
      tick + shiftTicks,
      velocity,
    );
    return own && { ...found, hit: own.hit, slot: { ...found.slot, ref: own.slot.ref, step: own.slot.step } };
  }

  private clearOnce(ref: RowRef): Edit[] {
    if (this.clearedRows.has(JSON.stringify(ref))) return [];
    this.clearedRows.add(JSON.stringify(ref));
    return [updateHits(ref, () => [])];
  }
}
