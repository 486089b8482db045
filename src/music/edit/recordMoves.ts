import { MAX_CONTROL_LANES } from '../model/limits';
import type { ControlLane, Pattern, Ticks } from '../model/types';
import { layersBetween } from '../notes/layers';
import type { Timeline } from '../time/timeline';
import { inTurn, type Edit } from './change';
import { updatePattern } from './rows';

/** A controller or a key's pressure, moved while a timeline played. */
export interface Move extends Pick<ControlLane, 'controller' | 'drumId'> {
  timeline: Timeline;
  tick: Ticks;
  /** The move before it in the same gesture, or its own tick. Points between the two are wiped. */
  sinceTick: Ticks;
  value: number;
}

/** `tick` is in the pattern, and the wiped stretch leads up to it, round the pattern's end if need be. */
function withPoint(pattern: Pattern, move: Move, tick: Ticks, wipedTicks: Ticks): Pattern {
  const { controller, drumId, value } = move;
  const { controls = [], lengthTicks } = pattern;
  const old = controls.find((lane) => lane.controller === controller && lane.drumId === drumId);
  if (!old && controls.length >= MAX_CONTROL_LANES) return pattern;
  const kept = (old?.points ?? []).filter(
    (point) =>
      point.tick >= lengthTicks || (tick - point.tick + lengthTicks) % lengthTicks >= Math.max(1, wipedTicks),
  );
  const points = [...kept, { tick, value }].sort((a, b) => a.tick - b.tick);
  const lane: ControlLane = { controller, ...(drumId !== undefined && { drumId }), points };
  return { ...pattern, controls: old ? controls.with(controls.indexOf(old), lane) : [...controls, lane] };
}

function recordMove(move: Move): Edit {
  return (project) => {
    const { timeline, drumId, sinceTick } = move;
    const tick = Math.max(move.tick, timeline.spans[0]?.startTick ?? 0);
    const layer = [...layersBetween(project, timeline, tick, tick + 1)].find(
      ({ fromTick, toTick }) => fromTick <= tick && tick < toTick,
    );
    const hasDrum = drumId === undefined || project.drums.some(({ id }) => id === drumId);
    if (!layer || !hasDrum || !project.patterns.some(({ id }) => id === layer.pattern.id)) return project;
    const wipedTicks = tick - Math.max(sinceTick, layer.fromTick - 1);
    return updatePattern(layer.pattern.id, (pattern) =>
      withPoint(pattern, move, (tick - layer.originTick) % pattern.lengthTicks, wipedTicks),
    )(project);
  };
}

/** Writes each move into the pattern that was playing at its tick. */
export function recordMoves(moves: Move[]): Edit {
  return inTurn(moves.map(recordMove));
}
