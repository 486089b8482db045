import { counted } from '../formats/words';
import { laneOf, type RowRef } from '../music/edit/change';
import { placedAt } from '../music/edit/hits';
import { clear, copy, move, paste, type Clip } from '../music/edit/region';
import { rowOf } from '../music/edit/rows';
import type { Project, Ticks } from '../music/model/types';
import { UserError } from '../music/model/UserError';
import { stepCount, stepsIn, stepTick } from '../music/time/steps';
import { sayDone } from '../store/notices';
import { currentProject, edit } from '../store/project';
import { currentRegion, currentRowRef, stepOf } from '../store/selection';
import { setView, gridPattern, useView, type Cell } from '../store/view';

function stepsInRow(project: Project, ref: RowRef): number {
  const { pattern, lane, alternate } = rowOf(project, ref);
  return stepCount(pattern, lane, alternate);
}

/** How many of a clip's hits, once laid in `project`, are past the end of their rows. */
function hiddenHits(project: Project, clip: Clip, rows: RowRef[], atTick: Ticks): number {
  return rows.flatMap((ref, index) => {
    const { stepSize } = rowOf(project, ref).lane;
    const steps = stepsInRow(project, ref);
    const hits = clip.rows[index]?.hits ?? [];
    return hits.filter(({ hit, offsetTicks }) => placedAt(hit, atTick + offsetTicks, stepSize).step >= steps);
  }).length;
}

export function copySelection(): void {
  setView({ clip: copy(currentProject(), currentRegion()) });
}

export function clearSelection(): void {
  edit(clear(currentRegion()));
}

export function cutSelection(): void {
  copySelection();
  clearSelection();
}

/** From the selection's top left corner, downwards. A clip too tall to fit there starts higher up. */
export function pasteAtSelection(): void {
  const { clip } = useView.getState();
  const { rows, fromTick } = currentRegion();
  const { drums } = currentProject();
  if (!clip) return;
  if (clip.rows.length > drums.length)
    throw new UserError(
      `There are ${counted(clip.rows.length, 'row')} to paste, and only ${drums.length} here. Add a drum first.`,
    );
  const wanted = drums.findIndex(({ id }) => id === rows[0]?.drumId);
  const top = Math.min(wanted, drums.length - clip.rows.length);
  const targets = drums.slice(top).map(({ id }) => currentRowRef(id));
  edit(paste(clip, targets, fromTick));
  const hidden = hiddenHits(currentProject(), clip, targets, fromTick);
  const remarks = [
    top < wanted && `The ${clip.rows.length} rows start at ${drums[top]?.name}, so that all of them fit.`,
    hidden > 0 && `${counted(hidden, 'hit')} fell past the end, and will play if you make the lane longer.`,
  ].filter(Boolean);
  if (remarks.length > 0) sayDone(`Pasted. ${remarks.join(' ')}`);
}

export interface MovedSelection {
  project: Project;
  cursor: Cell;
  anchor: Cell | undefined;
}

/**
 * The project with the selected hits moved by rows and by steps of the cursor's lane, and the selection with them.
 * Changes nothing. Undefined where a hit or a corner of the selection would leave the grid, or a short lane.
 */
export function selectionMoved(rowsBy: number, stepsBy: number): MovedSelection | undefined {
  const before = currentProject();
  const view = useView.getState();
  const pattern = gridPattern(before, view);
  const region = currentRegion();
  const tickOf = (cell: Cell, stepsOn = 0): Ticks =>
    stepTick(laneOf(pattern, cell.drumId).stepSize, stepOf(before, view, cell) + stepsOn);
  const ticksBy = tickOf(view.cursor, stepsBy) - tickOf(view.cursor);
  const shifted = (drumId: string): string | undefined =>
    before.drums[before.drums.findIndex(({ id }) => id === drumId) + rowsBy]?.id;
  const targets = region.rows.flatMap(({ drumId }) => shifted(drumId) ?? []).map(currentRowRef);
  const atTick = region.fromTick + ticksBy;
  if (targets.length < region.rows.length || atTick < 0) return undefined;

  const project = move(region, targets, atTick)(before);
  const followed = (cell: Cell): Cell => {
    const drumId = shifted(cell.drumId) ?? cell.drumId;
    const { stepSize } = rowOf(project, currentRowRef(drumId)).lane;
    return { drumId, step: Math.round(stepsIn(stepSize, tickOf(cell) + ticksBy)) };
  };
  const cursor = followed(view.cursor);
  const anchor = view.anchor && followed(view.anchor);
  const isOffGrid = ({ drumId, step }: Cell): boolean => step >= stepsInRow(project, currentRowRef(drumId));
  const hides = hiddenHits(project, copy(before, region), targets, atTick) > 0;
  return hides || [cursor, anchor ?? cursor].some(isOffGrid) ? undefined : { project, cursor, anchor };
}

/** Returns whether it could. */
export function moveSelection(rowsBy: number, stepsBy: number, gesture?: string): boolean {
  const moved = selectionMoved(rowsBy, stepsBy);
  if (!moved) return false;
  edit(() => moved.project, gesture);
  setView({ cursor: moved.cursor, anchor: moved.anchor });
  return true;
}

export function selectAll(): void {
  const project = currentProject();
  const [first, last] = [project.drums[0], project.drums.at(-1)];
  if (!first || !last) return;
  const step = stepOf(project, useView.getState(), { drumId: last.id, step: Infinity });
  setView({ anchor: { drumId: first.id, step: 0 }, cursor: { drumId: last.id, step } });
}
