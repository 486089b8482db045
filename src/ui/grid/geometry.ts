import type { CSSProperties } from 'react';
import { rowOf } from '../../music/edit/rows';
import type { Project } from '../../music/model/types';
import { PPQ } from '../../music/time/meter';
import { exactStepTicks, exactPassTicks, stepCount } from '../../music/time/steps';
import { rowRef } from '../../store/selection';
import { gridPattern, type ViewState } from '../../store/view';

/** A lane of fine steps widens the grid until they are this share of a sixteenth's least width. */
const NARROWEST_CELL_SHARE = 0.6;

export interface Geometry {
  /** The pattern, or its longest lane. */
  gridTicks: number;
  /** The least width of the grid, in sixteenth-note cells. */
  leastCells: number;
  cellCount: number;
}

export function geometryOf(
  project: Project,
  view: Pick<ViewState, 'patternId' | 'barsId' | 'alternates'>,
): Geometry {
  const rows = project.drums.map(({ id }) => rowOf(project, rowRef(project, view, id)));
  const gridTicks = Math.max(
    gridPattern(project, view).lengthTicks,
    ...rows.map(({ pattern, lane, alternate }) => exactPassTicks(pattern, lane, alternate)),
  );
  const cellTicks = Math.min(
    PPQ / 4,
    ...rows.map(({ lane }) => exactStepTicks(lane.stepSize) / NARROWEST_CELL_SHARE),
  );
  const cellCount = rows.reduce(
    (sum, { pattern, lane, alternate }) => sum + stepCount(pattern, lane, alternate),
    0,
  );
  return { gridTicks, leastCells: gridTicks / cellTicks, cellCount };
}

/** Width is proportional to time, which lines a triplet lane up with a straight one. */
export function spanStyle(fromTick: number, toTick: number, gridTicks: number): CSSProperties {
  return { left: `${(100 * fromTick) / gridTicks}%`, width: `${(100 * (toTick - fromTick)) / gridTicks}%` };
}

/** The stretch of the grid that is drawn. A large grid draws only what is near the screen. */
export interface Drawn {
  fromTick: number;
  toTick: number;
}

/** A step of two or more whole sixteenths is drawn as that many places, with its hit in the first. */
export function sixteenthsIn(stepTicks: number): number {
  const count = stepTicks / (PPQ / 4);
  return Number.isInteger(count) ? count : 1;
}
