import { eraseStep, paintStep } from '../music/edit/hits';
import { rowOf } from '../music/edit/rows';
import { currentProject, edit } from '../store/project';
import { currentRowRef } from '../store/selection';
import { setView, useView, type Cell } from '../store/view';
import { auditionIfStopped } from './play/player';

export function cellAt(target: EventTarget | null): Cell | undefined {
  const button =
    target instanceof Element
      ? target.closest('[role=gridcell]')?.querySelector<HTMLElement>('[data-step]')
      : null;
  const drumId = button?.closest<HTMLElement>('[data-drum]')?.dataset.drum;
  return button && drumId !== undefined ? { drumId, step: Number(button.dataset.step) } : undefined;
}

export function holdsHit({ drumId, step }: Cell): boolean {
  return rowOf(currentProject(), currentRowRef(drumId)).hits.some((hit) => hit.step === step);
}

export function setCell({ drumId, step }: Cell, on: boolean, gesture?: string): void {
  const ref = currentRowRef(drumId);
  edit(on ? paintStep(ref, step, useView.getState().brushVelocity) : eraseStep(ref, step), gesture);
}

/** Returns whether the step is now on. */
export function toggleCell(cell: Cell, gesture?: string): boolean {
  const on = !holdsHit(cell);
  setView({ cursor: cell, anchor: undefined, inspector: 'hit' });
  setCell(cell, on, gesture);
  if (on)
    auditionIfStopped(
      currentProject().drums.find(({ id }) => id === cell.drumId),
      useView.getState().brushVelocity,
    );
  return on;
}

/** Moves the cursor without changing a step. With `extend`, the selection stretches to it. */
export function selectCell(cell: Cell, extend: boolean): void {
  setView(({ cursor, anchor }) => ({
    cursor: cell,
    anchor: extend ? (anchor ?? cursor) : undefined,
    inspector: 'hit',
  }));
}

export function showAlternate(drumId: string, index: number | undefined): void {
  setView(({ alternates, cursor }) => ({
    alternates: { ...alternates, [drumId]: index },
    cursor: { drumId, step: cursor.drumId === drumId ? cursor.step : 0 },
    anchor: undefined,
  }));
}

export function selectDrum(drumId: string): void {
  setView(({ cursor }) => ({
    cursor: { drumId, step: cursor.drumId === drumId ? cursor.step : 0 },
    anchor: undefined,
    inspector: 'drum',
  }));
}
