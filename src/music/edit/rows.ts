// Every edit of a pattern or of a row goes through here.
import type { Lane, Pattern, Project } from '../model/types';
import { withPatternReplaced } from '../song/resize';
import { patternById } from '../time/timeline';
import { laneOf, type Edit, type Row, type RowRef } from './change';

export function rowOf(project: Project, ref: RowRef): Row {
  const pattern = patternById(project, ref.patternId);
  const lane = laneOf(pattern, ref.drumId);
  const alternate = ref.alternate === undefined ? undefined : lane.alternates[ref.alternate];
  return { pattern, lane, alternate, hits: (alternate ?? lane).hits };
}

export function updatePattern(
  patternId: string,
  update: (pattern: Pattern, project: Project) => Pattern,
): Edit {
  return (project) => {
    const pattern = patternById(project, patternId);
    const updated = update(pattern, project);
    return updated === pattern ? project : withPatternReplaced(project, pattern, updated);
  };
}

export function updateLane(ref: RowRef, update: (row: Row, project: Project) => Lane): Edit {
  return updatePattern(ref.patternId, (pattern, project) => {
    const row = rowOf(project, ref);
    const lane = update(row, project);
    if (lane === row.lane) return pattern;
    const index = pattern.lanes.indexOf(row.lane);
    return { ...pattern, lanes: index < 0 ? [...pattern.lanes, lane] : pattern.lanes.with(index, lane) };
  });
}
