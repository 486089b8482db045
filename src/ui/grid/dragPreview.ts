import { selectionMoved, type MovedSelection } from '../../actions/clipboard';
import { projectStore } from '../../store/project';

export interface Shift {
  rows: number;
  steps: number;
}

/** How far the selection is being dragged. The project changes only on release, so a take can go on meanwhile. */
export const useDrag = projectStore<{ shift: Shift | undefined }>(() => ({ shift: undefined }));

/** What the grid shows in place of the project and the selection while they are dragged. */
export function useDragPreview(): MovedSelection | undefined {
  const shift = useDrag((state) => state.shift);
  return shift && selectionMoved(shift.rows, shift.steps);
}
