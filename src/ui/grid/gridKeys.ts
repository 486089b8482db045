import type { KeyboardEvent } from 'react';
import { rowOf } from '../../music/edit/change';
import { placedAt } from '../../music/edit/hits';
import { hitsIn } from '../../music/edit/region';
import { patchRegion } from '../../music/edit/tools';
import { createHit, DEFAULT_FLAM_TICKS, VELOCITY, velocityOfLevel } from '../../music/model/create';
import { clamp, LIMITS } from '../../music/model/limits';
import type { Hit } from '../../music/model/types';
import { barTicks } from '../../music/time/meter';
import { stepCount, stepsIn, stepTick } from '../../music/time/steps';
import { clearSelection, moveSelection, selectAll } from '../../store/clipboard';
import { attempt } from '../../store/notices';
import { currentProject, edit } from '../../store/project';
import { currentRegion, currentRowRef } from '../../store/selection';
import { setView, useView, type Cell } from '../../store/view';
import { gestureOf } from '../controls/gesture';
import { cellAt, selectCell, setCell, toggleCell } from '../../actions/cells';

const VELOCITY_STEP = 8;
const NUDGE_STEP_TICKS = 10;
const ARROWS: Record<string, [rows: number, steps: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Folded rows are not in the page, and so are passed over. */
function rowBeside(row: Element, direction: number): Element | null {
  if (direction === 0) return row;
  return direction < 0 ? row.previousElementSibling : row.nextElementSibling;
}

/** Up and down keep the place in time, whatever the step sizes. */
function cellAfter(key: string, { drumId, step }: Cell, row: HTMLElement): Cell | undefined {
  const project = currentProject();
  const { pattern, lane } = rowOf(project, currentRowRef(drumId));
  const barSteps = Math.max(1, Math.round(stepsIn(lane.stepSize, barTicks(pattern.meter))));
  const [rows, steps] = ARROWS[key] ?? [
    0,
    { Home: -Infinity, End: Infinity, PageUp: -barSteps, PageDown: barSteps }[key],
  ];
  if (steps === undefined) return undefined;
  const id = rowBeside(row, rows)?.getAttribute('data-drum') ?? drumId;
  const to = rowOf(project, currentRowRef(id));
  const aligned = placedAt(createHit(0), stepTick(lane.stepSize, step), to.lane.stepSize).step;
  return {
    drumId: id,
    step: clamp(aligned + steps, { min: 0, max: stepCount(pattern, to.lane, to.alternate) - 1 }),
  };
}

function hitChange(key: string): ((hit: Hit) => Partial<Hit>) | undefined {
  const louder = (by: number) => (hit: Hit) => ({ velocity: clamp(hit.velocity + by, LIMITS.velocity) });
  const later = (by: number) => (hit: Hit) => ({ nudgeTicks: clamp(hit.nudgeTicks + by, LIMITS.nudgeTicks) });
  const level = (velocity: number) => () => ({ velocity });
  if (/^[1-9]$/.test(key)) return level(velocityOfLevel(Number(key)));
  return {
    '+': louder(VELOCITY_STEP),
    '=': louder(VELOCITY_STEP),
    '-': louder(-VELOCITY_STEP),
    ',': later(-NUDGE_STEP_TICKS),
    '.': later(NUDGE_STEP_TICKS),
    a: level(VELOCITY.accent),
    g: level(VELOCITY.ghost),
    s: ({ sticking }: Hit): Partial<Hit> => ({
      sticking: sticking === 'R' ? 'L' : sticking ? undefined : 'R',
    }),
    f: (hit: Hit) => ({ flamTicks: hit.flamTicks ? undefined : DEFAULT_FLAM_TICKS }),
    r: ({ ratchet = { count: 1, rampPercent: 0 } }: Hit) => ({
      ratchet: ratchet.count < LIMITS.ratchetCount.max ? { ...ratchet, count: ratchet.count + 1 } : undefined,
    }),
  }[key];
}

function headerButtons(row: Element | null | undefined): HTMLElement[] {
  return [...(row?.querySelectorAll<HTMLElement>('.lane-head button') ?? [])].filter(
    (button) => button.offsetParent,
  );
}

function cellAction(event: KeyboardEvent, cell: Cell, row: HTMLElement): (() => unknown) | undefined {
  const { key, shiftKey, altKey } = event;
  const arrow = ARROWS[key];
  if (event.ctrlKey || event.metaKey) return key === 'a' ? selectAll : undefined;
  if (altKey) return arrow && (() => moveSelection(...arrow));
  if (key === 'ArrowLeft' && cell.step === 0 && !shiftKey) return () => headerButtons(row).at(-1)?.focus();
  const next = cellAfter(key, cell, row);
  if (next) return () => selectCell(next, shiftKey);
  if (key === 'Delete' || key === 'Backspace') return clearSelection;
  if (key === 'Escape') return () => setView({ anchor: undefined });
  if (key === 'x') return () => toggleCell(cell);
  const change = hitChange(key);
  if (!change) return undefined;
  return () => {
    if (!useView.getState().anchor && hitsIn(currentProject(), currentRegion()).length === 0)
      setCell(cell, true, gestureOf('keys'));
    edit(patchRegion(currentRegion(), change), gestureOf('keys'));
  };
}

function headerAction({ key, target }: KeyboardEvent, row: HTMLElement): (() => unknown) | undefined {
  const [rows, columns] = ARROWS[key] ?? [];
  if (rows === undefined || columns === undefined) return undefined;
  const buttons = headerButtons(row);
  const index = buttons.findIndex((button) => button === target);
  if (index + columns < buttons.length) {
    const others = headerButtons(rowBeside(row, rows));
    return () =>
      (index === 0 && rows !== 0
        ? others[0]
        : others[others.length - buttons.length + index + columns]
      )?.focus();
  }
  return () => {
    selectCell({ drumId: row.dataset.drum ?? '', step: 0 }, false);
    row.querySelector<HTMLElement>('[data-step="0"]')?.focus();
  };
}

export function onGridKey(event: KeyboardEvent): void {
  const row = event.target instanceof Element ? event.target.closest<HTMLElement>('[data-drum]') : null;
  const cell = cellAt(event.target);
  const { cursor } = useView.getState();
  const action = row && (cell ? cellAction(event, cell, row) : headerAction(event, row));
  if (!action) return;
  event.preventDefault();
  // A screen reader can put the focus on a cell that is not the cursor.
  if (cell && (cell.drumId !== cursor.drumId || cell.step !== cursor.step)) selectCell(cell, false);
  attempt(action);
}
