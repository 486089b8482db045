import { clamp, LIMITS } from '../../music/model/limits';
import type { Lane, Pattern, Project, Swing } from '../../music/model/types';
import { exactStepTicks } from '../../music/time/steps';
import { swingOf, swingTick } from '../../music/time/swing';

function liftedLane(lane: Lane, pattern: Pattern, swing: Swing): Lane {
  const hits = lane.hits.map((hit) => {
    const place = exactStepTicks(lane.stepSize, hit.step);
    const swungTicks = Math.round(swingTick(place, swingOf(lane, swing), pattern) + 1e-6) - Math.round(place);
    return { ...hit, nudgeTicks: hit.nudgeTicks - swungTicks };
  });
  return { ...lane, hits };
}

/** Moves swing that was written as nudges into the project's own setting. Every hit stays where it sounds. */
export function liftSwing(project: Project, { percent, unit }: Swing): Project {
  const swing = { percent: clamp(percent, LIMITS.swingPercent), unit };
  const patterns = project.patterns.map((pattern) => ({
    ...pattern,
    lanes: pattern.lanes.map((lane) => liftedLane(lane, pattern, swing)),
  }));
  return { ...project, swing, patterns };
}
