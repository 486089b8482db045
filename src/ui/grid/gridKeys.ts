import type { KeyboardEvent } from 'react';
import { placedAt } from '../../music/edit/hits';
import { createHit, velocityOfLevel } from '../../music/model/create';
import { clamp } from '../../music/model/limits';
import { barTicks } from '../../music/time/meter';
import { stepCount, stepsIn, stepTick } from '../../music/time/steps';
import { attempt } from '../../store/notices';
import { currentProject } from '../../store/project';
import { currentRowRef } from '../../store/selection';
import { useView, type Cell } from '../../store/view';
import { gestureOf } from '../controls/gesture';
import { cellAt, selectCell } from '../../actions/cells';
import { commandForKey, runCommand } from '../../actions/commands/command';
import { changeHits, hitCommands } from '../../actions/commands/hits';
import { rowOf } from '../../music/edit/rows';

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

function headerButtons(row: Element | null | undefined): HTMLElement[] {
  return [...(row?.querySelectorAll<HTMLElement>('.lane-head button') ?? [])].filter(
    (button) => button.offsetParent,
  );
}

function cellAction(event: KeyboardEvent, cell: Cell, row: HTMLElement): (() => unknown) | undefined {
  const { key, shiftKey, altKey } = event;
  const command = commandForKey(Object.values(hitCommands), event, 'grid');
  if (command) return () => runCommand(command, '', gestureOf('keys'));
  if (event.ctrlKey || event.metaKey || altKey) return undefined;
  if (key === 'ArrowLeft' && cell.step === 0 && !shiftKey) return () => headerButtons(row).at(-1)?.focus();
  const next = cellAfter(key, cell, row);
  if (next) return () => selectCell(next, shiftKey);
  return /^[1-9]$/.test(key)
    ? () => changeHits(() => ({ velocity: velocityOfLevel(Number(key)) }), gestureOf('keys'))
    : undefined;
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
