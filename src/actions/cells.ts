import { inTurn } from '../music/edit/change';
import { eraseStep, paintStep, patchHits } from '../music/edit/hits';
import { setStepSize } from '../music/edit/lanes';
import { rowOf } from '../music/edit/rows';
import { SIXTEENTH } from '../music/model/create';
import type { Hit } from '../music/model/types';
import { barsOfTicks, ticksOfBars } from '../music/song/bars';
import { barsOfId, idOfBars } from '../music/song/barsAsPattern';
import { stepsIn, stepTick } from '../music/time/steps';
import { sayDone } from '../store/notices';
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

function hitsAt({ drumId, step }: Cell): Hit[] {
  return rowOf(currentProject(), currentRowRef(drumId)).hits.filter((hit) => hit.step === step);
}

export function holdsHit(cell: Cell): boolean {
  return hitsAt(cell).length > 0;
}

/** Draws with the brush, or erases. A roll brush also makes a roll of a hit that is already there. */
export function setCell(cell: Cell, on: boolean, gesture?: string): void {
  const known = currentProject().patterns.length;
  drawOrErase(cell, on, gesture);
  const copy = currentProject().patterns[known];
  if (copy) sayDone(`Only this bar changed, so it now has a pattern of its own, “${copy.name}”.`);
}

function drawOrErase({ drumId, step }: Cell, on: boolean, gesture?: string): void {
  const ref = currentRowRef(drumId);
  const { brushVelocity, brushStrokes: count } = useView.getState();
  if (!on) return edit(eraseStep(ref, step), gesture);
  const rolled = (hit: Hit): Partial<Hit> | undefined =>
    hit.step === step && hit.ratchet?.count !== count
      ? { ratchet: { rampPercent: 0, ...hit.ratchet, count } }
      : undefined;
  edit(
    inTurn([paintStep(ref, step, brushVelocity), ...(count > 1 ? [patchHits(ref, rolled)] : [])]),
    gesture,
  );
}

/** Puts a row of longer steps on sixteenths, which changes nothing that is heard. Returns the cell so many past this one. */
export function divideStep({ drumId, step }: Cell, sixteenths: number, gesture?: string): Cell {
  const [project, ref] = [currentProject(), currentRowRef(drumId)];
  const tick = stepTick(rowOf(project, ref).lane.stepSize, step) + stepTick(SIXTEENTH, sixteenths);
  // In a song, only the bar that is drawn in needs the finer steps.
  const bars = barsOfId(ref.patternId);
  const place = bars && { fromTick: bars.fromTick + tick, toTick: bars.fromTick + tick + 1 };
  const patternId = place
    ? idOfBars({ ...bars, ...ticksOfBars(project, barsOfTicks(project, place)) })
    : ref.patternId;
  edit(setStepSize({ ...ref, patternId }, SIXTEENTH), gesture);
  return {
    drumId,
    step: Math.round(stepsIn(rowOf(currentProject(), currentRowRef(drumId)).lane.stepSize, tick)),
  };
}

/** Returns whether the step is now on. */
export function toggleCell(cell: Cell, gesture?: string): boolean {
  const { brushStrokes } = useView.getState();
  const on = !hitsAt(cell).some((hit) => brushStrokes === 1 || hit.ratchet?.count === brushStrokes);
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
