// Every edit of a pattern or of a row goes through here.
import type { Lane, Pattern, Project } from '../model/types';
import { passAt } from '../notes/passes';
import { barsAsPattern, barsOfId, layerAt } from '../song/barsAsPattern';
import { updateBars } from '../song/editBars';
import { updateStoredPattern, type PatternUpdate } from '../song/resize';
import { stepsIn, stepTick } from '../time/steps';
import { patternById } from '../time/timeline';
import { laneOf, type Edit, type Row, type RowRef } from './change';

/** One of the project's patterns, or some bars of its song seen as one. */
export function editedPattern(project: Project, id: string): Pattern {
  return barsAsPattern(project, id) ?? patternById(project, id);
}

function rowIn(pattern: Pattern, ref: RowRef): Row {
  const lane = laneOf(pattern, ref.drumId);
  const alternate = ref.alternate === undefined ? undefined : lane.alternates[ref.alternate];
  return { pattern, lane, alternate, hits: (alternate ?? lane).hits };
}

export function rowOf(project: Project, ref: RowRef): Row {
  return rowIn(editedPattern(project, ref.patternId), ref);
}

/** Where a step of a row is stored. For some bars of the song, that is in the pattern which plays there. */
export function storedStep(project: Project, ref: RowRef, step: number): RowRef & { step: number } {
  const bars = barsOfId(ref.patternId);
  const tick = (bars?.fromTick ?? 0) + stepTick(rowOf(project, ref).lane.stepSize, step);
  const layer = bars && layerAt(project, tick);
  if (!layer) return { ...ref, step };
  const lane = laneOf(layer.pattern, ref.drumId);
  const { startTick, alternate } = passAt(layer.pattern, lane, tick - layer.originTick + 0.5);
  return {
    patternId: layer.pattern.id,
    drumId: ref.drumId,
    alternate: alternate && lane.alternates.indexOf(alternate),
    step: Math.round(stepsIn(lane.stepSize, tick - layer.originTick - startTick)),
  };
}

export function updatePattern(patternId: string, update: PatternUpdate): Edit {
  const bars = barsOfId(patternId);
  return bars ? updateBars(bars, update) : updateStoredPattern(patternId, update);
}

export function updateLane(ref: RowRef, update: (row: Row, project: Project) => Lane): Edit {
  return updatePattern(ref.patternId, (pattern, project) => {
    const row = rowIn(pattern, ref);
    const lane = update(row, project);
    if (lane === row.lane) return pattern;
    const index = pattern.lanes.indexOf(row.lane);
    return { ...pattern, lanes: index < 0 ? [...pattern.lanes, lane] : pattern.lanes.with(index, lane) };
  });
}
