import { laneOf, type RowRef } from '../music/edit/change';
import { wholePattern, type Region } from '../music/edit/region';
import { rowOf } from '../music/edit/rows';
import type { Project } from '../music/model/types';
import { stepCount, stepTick } from '../music/time/steps';
import { currentProject } from './project';
import { gridPattern, useView, type Cell, type ViewState } from './view';

export type Selecting = Pick<ViewState, 'patternId' | 'barsId' | 'cursor' | 'anchor' | 'alternates'>;

/** The row that the grid shows for a drum. */
export function rowRef(
  project: Project,
  view: Pick<ViewState, 'patternId' | 'barsId' | 'alternates'>,
  drumId: string,
): RowRef {
  const pattern = gridPattern(project, view);
  const alternate = view.alternates[drumId];
  const exists = alternate !== undefined && alternate < laneOf(pattern, drumId).alternates.length;
  return { patternId: pattern.id, drumId, alternate: exists ? alternate : undefined };
}

export function currentRowRef(drumId: string): RowRef {
  return rowRef(currentProject(), useView.getState(), drumId);
}

/** A cell's step, brought back in if its lane has since become shorter. */
export function stepOf(project: Project, view: Selecting, { drumId, step }: Cell): number {
  const { pattern, lane, alternate } = rowOf(project, rowRef(project, view, drumId));
  return Math.min(step, stepCount(pattern, lane, alternate) - 1);
}

/** The selected range, or else the one step under the cursor. */
export function selectedRegion(project: Project, view: Selecting): Region {
  const corners = [view.cursor, view.anchor ?? view.cursor];
  const places = corners.map(({ drumId }) => project.drums.findIndex(({ id }) => id === drumId));
  const edges = corners.flatMap((cell) => {
    const { stepSize } = laneOf(gridPattern(project, view), cell.drumId);
    const step = stepOf(project, view, cell);
    return [stepTick(stepSize, step), stepTick(stepSize, step + 1)];
  });
  const drums = project.drums.slice(Math.max(0, Math.min(...places)), Math.max(...places) + 1);
  return {
    rows: drums.map(({ id }) => rowRef(project, view, id)),
    fromTick: Math.min(...edges),
    toTick: Math.max(...edges),
  };
}

export function currentRegion(): Region {
  return selectedRegion(currentProject(), useView.getState());
}

export type ToolScope = 'selection' | 'lane' | 'pattern';

export function regionFor(scope: ToolScope): Region {
  if (scope === 'selection') return currentRegion();
  const project = currentProject();
  const view = useView.getState();
  if (scope === 'pattern') return wholePattern(gridPattern(project, view));
  return {
    rows: project.drums.length > 0 ? [rowRef(project, view, view.cursor.drumId)] : [],
    fromTick: 0,
    toTick: Infinity,
  };
}
