import { isInside, stepsOf } from '../../music/edit/region';
import type { Fraction } from '../../music/model/types';
import { stepsIn, stepTick } from '../../music/time/steps';
import { moveSelection, selectionMoved } from '../../actions/clipboard';
import { attempt } from '../../store/notices';
import { currentProject } from '../../store/project';
import { currentRegion, currentRowRef } from '../../store/selection';
import { gridId, useView, type Cell } from '../../store/view';
import { gestureOf } from '../controls/gesture';
import { openContextMenu } from '../controls/Menu';
import {
  cellAt,
  divideStep,
  holdsHit,
  selectCell,
  selectDrum,
  setCell,
  toggleCell,
} from '../../actions/cells';
import { rowOf } from '../../music/edit/rows';
import { useDrag } from './dragPreview';

/** A finger that rests this long paints; one that moves first scrolls. */
const HOLD_MS = 250;

interface Drag {
  /** Told where the pointer is, for as long as it is down. */
  move(x: number, y: number): void;
  /** The pointer was lifted, and not taken away by the browser. */
  end?(): void;
}

function cellUnder(x: number, y: number): Cell | undefined {
  return cellAt(document.elementFromPoint(x, y));
}

function isSelected({ drumId, step }: Cell): boolean {
  const region = currentRegion();
  const ref = region.rows.find((row) => row.drumId === drumId);
  return (
    useView.getState().anchor !== undefined &&
    ref !== undefined &&
    isInside({ step }, stepsOf(rowOf(currentProject(), ref), region))
  );
}

/** Keeps to the row that it began in, and leaves no gaps however fast it moves. */
function paintFrom(cell: Cell, rowY: number, sixteenths = 0): Drag {
  const gesture = gestureOf('grid');
  const start = sixteenths > 0 ? divideStep(cell, sixteenths, gesture) : cell;
  const on = toggleCell(start, gesture);
  let last = start.step;
  const move = (x: number): void => {
    const to = cellUnder(x, rowY);
    if (to?.drumId !== start.drumId || to.step === last) return;
    while (last !== to.step)
      setCell({ drumId: start.drumId, step: (last += Math.sign(to.step - last)) }, on, gesture);
    selectCell(to, false);
  };
  return { move };
}

function selectFrom(start: Cell, extend: boolean): Drag {
  selectCell(start, extend);
  return {
    move(x, y) {
      const cell = cellUnder(x, y);
      const { cursor } = useView.getState();
      if (cell && (cell.drumId !== cursor.drumId || cell.step !== cursor.step)) selectCell(cell, true);
    },
  };
}

/** Shows the move as it goes, and makes it on release. */
function moveFrom(start: Cell): Drag {
  const project = currentProject();
  const { cursor } = useView.getState();
  const shownId = gridId(useView.getState());
  const rowIndex = ({ drumId }: Cell): number => project.drums.findIndex(({ id }) => id === drumId);
  const stepSizeOf = ({ drumId }: Cell): Fraction => rowOf(project, currentRowRef(drumId)).lane.stepSize;
  const tickOf = (cell: Cell): number => stepTick(stepSizeOf(cell), cell.step);
  return {
    move(x, y) {
      const cell = cellUnder(x, y);
      if (!cell) return;
      const { shift } = useDrag.getState();
      const rows = rowIndex(cell) - rowIndex(start);
      const steps = Math.round(stepsIn(stepSizeOf(cursor), tickOf(cell) - tickOf(start)));
      if ((rows !== shift?.rows || steps !== shift.steps) && selectionMoved(rows, steps))
        useDrag.setState({ shift: rows === 0 && steps === 0 ? undefined : { rows, steps } });
    },
    end() {
      const { shift } = useDrag.getState();
      if (shift && gridId(useView.getState()) === shownId) moveSelection(shift.rows, shift.steps);
    },
  };
}

/** A finger held on a hit picks it for editing, and erases only if it then moves along. */
function pickOrErase(start: Cell, rowY: number): Drag {
  selectCell(start, false);
  let erase: Drag | undefined;
  return {
    move(x, y) {
      if (!erase && (cellUnder(x, rowY)?.step ?? start.step) !== start.step) erase = paintFrom(start, rowY);
      erase?.move(x, y);
    },
  };
}

/** How many sixteenths past the start of a longer step the pointer is. */
function sixteenthsPast({ target, clientX }: PointerEvent): number {
  const step = target instanceof Element && target.matches('.between') && target.previousElementSibling;
  if (!step) return 0;
  const { left, width } = step.getBoundingClientRect();
  return Math.max(1, Math.floor((clientX - 1 - left) / width));
}

function begin(cell: Cell, event: PointerEvent, isHold: boolean): Drag {
  // The menu that follows is for the whole range.
  if (event.button === 2 && isSelected(cell)) return { move: () => undefined };
  if (event.shiftKey) return selectFrom(cell, true);
  if (useView.getState().tool === 'select')
    return isSelected(cell) && event.button === 0 ? moveFrom(cell) : selectFrom(cell, false);
  const sixteenths = sixteenthsPast(event);
  if (isHold && sixteenths === 0 && holdsHit(cell)) return pickOrErase(cell, event.clientY);
  return event.button !== 0 || event.ctrlKey || event.metaKey || event.altKey
    ? selectFrom(cell, false)
    : paintFrom(cell, event.clientY, sixteenths);
}

/** A finger's long press picks or paints, so it opens no menu on a step. */
function showMenu(event: MouseEvent): unknown {
  const cell = cellAt(event.target);
  const drumId =
    event.target instanceof Element && event.target.closest<HTMLElement>('[data-drum]')?.dataset.drum;
  if (!drumId) return undefined;
  if (cell && 'pointerType' in event && event.pointerType === 'touch') return event.preventDefault();
  if (!cell) selectDrum(drumId);
  else if (!isSelected(cell)) selectCell(cell, false);
  const menu = !cell ? 'drumMenu' : useView.getState().anchor ? 'rangeMenu' : 'hitMenu';
  return openContextMenu(event, cell ? 'Hit' : 'Drum', async () =>
    (await import('../../actions/commands/menus'))[menu](),
  );
}

/** Makes a grid's cells answer to mouse, pen and touch. Returns the way to stop. */
export function listenToPointer(grid: HTMLElement): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  let drag: Drag | undefined;
  let held: { timer: ReturnType<typeof setTimeout>; start(): void } | undefined;
  const release = (): void => {
    clearTimeout(held?.timer);
    held = drag = undefined;
    useDrag.setState({ shift: undefined });
  };

  grid.addEventListener(
    'pointerdown',
    (event) => {
      const cell = cellAt(event.target);
      release();
      if (!cell) return;
      const start = (isHold = false): void => {
        held = undefined;
        attempt(() => (drag = begin(cell, event, isHold)));
      };
      if (event.pointerType === 'touch') held = { start, timer: setTimeout(() => start(true), HOLD_MS) };
      else start();
    },
    options,
  );
  addEventListener(
    'pointermove',
    ({ clientX, clientY }) => attempt(() => drag?.move(clientX, clientY)),
    options,
  );
  addEventListener(
    'pointerup',
    () => {
      const tapped = held;
      clearTimeout(tapped?.timer);
      tapped?.start();
      attempt(() => drag?.end?.());
      release();
    },
    options,
  );
  addEventListener('pointercancel', release, options);
  grid.addEventListener('touchmove', (event) => drag && event.cancelable && event.preventDefault(), {
    ...options,
    passive: false,
  });
  grid.addEventListener('contextmenu', (event) => attempt(() => showMenu(event)), options);
  // A click that no pointer made comes from Enter or from a screen reader.
  grid.addEventListener(
    'click',
    (event) => {
      const cell = event.detail === 0 && cellAt(event.target);
      if (cell) attempt(() => toggleCell(cell));
    },
    options,
  );
  return () => listening.abort();
}
