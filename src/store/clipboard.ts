import { laneOf } from '../music/edit/change';
import { clear, copy, move, paste } from '../music/edit/region';
import { exactPassTicks, stepsIn, stepTick } from '../music/time/steps';
import { currentProject, edit } from './project';
import { currentRegion, currentRowRef, stepOf } from './selection';
import { setView, shownPattern, useView, type Cell } from './view';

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

/** From the selection's top left corner, downwards. */
export function pasteAtSelection(): void {
  const { clip } = useView.getState();
  const { rows, fromTick } = currentRegion();
  const { drums } = currentProject();
  const below = drums.slice(drums.findIndex(({ id }) => id === rows[0]?.drumId));
  if (clip)
    edit(
      paste(
        clip,
        below.map(({ id }) => currentRowRef(id)),
        fromTick,
      ),
    );
}

/** Moves the selected hits, and the selection with them, by rows and by steps of the cursor's lane. Stops at the edges. */
export function moveSelection(rowsBy: number, stepsBy: number, gesture?: string): boolean {
  const project = currentProject();
  const view = useView.getState();
  const pattern = shownPattern(project, view.patternId);
  const region = currentRegion();
  const lane = laneOf(pattern, view.cursor.drumId);
  const ticksBy =
    stepTick(lane.stepSize, view.cursor.step + stepsBy) - stepTick(lane.stepSize, view.cursor.step);
  const shifted = (drumId: string): string | undefined =>
    project.drums[project.drums.findIndex(({ id }) => id === drumId) + rowsBy]?.id;
  const targets = region.rows.flatMap(({ drumId }) => shifted(drumId) ?? []);
  const overruns =
    ticksBy > 0 && region.toTick + ticksBy > Math.max(pattern.lengthTicks, exactPassTicks(pattern, lane)) + 1;
  if (targets.length < region.rows.length || region.fromTick + ticksBy < 0 || overruns) return false;

  const ticks = [view.cursor, view.anchor].map(
    (cell) => cell && stepTick(laneOf(pattern, cell.drumId).stepSize, stepOf(project, view, cell)) + ticksBy,
  );
  edit(move(region, targets.map(currentRowRef), region.fromTick + ticksBy), gesture);
  const followed = (cell: Cell, tick = 0): Cell => {
    const drumId = shifted(cell.drumId) ?? cell.drumId;
    return {
      drumId,
      step: Math.round(
        stepsIn(laneOf(shownPattern(currentProject(), view.patternId), drumId).stepSize, tick),
      ),
    };
  };
  setView({
    cursor: followed(view.cursor, ticks[0]),
    anchor: view.anchor && followed(view.anchor, ticks[1]),
  });
  return true;
}

export function selectAll(): void {
  const project = currentProject();
  const [first, last] = [project.drums[0], project.drums.at(-1)];
  if (!first || !last) return;
  const step = stepOf(project, useView.getState(), { drumId: last.id, step: Infinity });
  setView({ anchor: { drumId: first.id, step: 0 }, cursor: { drumId: last.id, step } });
}
