import { createHit } from '../model/create';
import { clamp, LIMITS } from '../model/limits';
import type { Hit, Project } from '../model/types';
import { layersBetween } from '../notes/layers';
import { passesFrom } from '../notes/passes';
import { exactStepTicks, stepCount, stepsIn } from '../time/steps';
import { swingOf, swingTick } from '../time/swing';
import type { Timeline } from '../time/timeline';
import { laneOf, type RowRef } from './change';

/** A step of a lane as it comes round in a timeline. */
export interface Slot {
  ref: RowRef;
  step: number;
  gridTick: number;
  /** Where it is heard, swing included. */
  tick: number;
}

/** A drum's steps whose unswung places lie in [fromTick, toTick), in whichever pattern and alternate is playing there. */
function slotsBetween(
  project: Project,
  timeline: Timeline,
  drumId: string,
  fromTick: number,
  toTick: number,
): Slot[] {
  const slots: Slot[] = [];
  for (const layer of layersBetween(project, timeline, fromTick, toTick)) {
    const pattern = project.patterns.find(({ id }) => id === layer.pattern.id);
    if (!pattern) continue;
    const lane = laneOf(pattern, drumId);
    const from = Math.max(fromTick, layer.fromTick - 0.5) - layer.originTick;
    const to = Math.min(toTick, layer.toTick) - layer.originTick;
    for (const pass of passesFrom(pattern, lane, from)) {
      if (pass.startTick >= to) break;
      const ref = {
        patternId: pattern.id,
        drumId,
        alternate: pass.alternate && lane.alternates.indexOf(pass.alternate),
      };
      const end = Math.min(
        stepCount(pattern, lane, pass.alternate),
        stepsIn(lane.stepSize, to - pass.startTick),
      );
      for (
        let step = Math.max(0, Math.ceil(stepsIn(lane.stepSize, from - pass.startTick)));
        step < end;
        step++
      ) {
        const place = pass.startTick + exactStepTicks(lane.stepSize, step);
        slots.push({
          ref,
          step,
          gridTick: layer.originTick + Math.round(place),
          tick: layer.originTick + Math.round(swingTick(place, swingOf(lane, project.swing), pattern)),
        });
      }
    }
  }
  return slots;
}

/** The step nearest to a stroke heard at `tick`, and the hit that plays it back there. */
export function recordedHit(
  project: Project,
  timeline: Timeline,
  drumId: string,
  tick: number,
  velocity: number,
): { slot: Slot; hit: Hit } | undefined {
  const reach = LIMITS.nudgeTicks.max / 2;
  const [slot] = slotsBetween(project, timeline, drumId, tick - reach, tick + reach).sort(
    (a, b) => Math.abs(a.tick - tick) - Math.abs(b.tick - tick),
  );
  return (
    slot && {
      slot,
      hit: createHit(slot.step, {
        velocity,
        nudgeTicks: clamp(Math.round(tick - slot.tick) + 0, LIMITS.nudgeTicks),
      }),
    }
  );
}
