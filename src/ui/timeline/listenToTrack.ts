import { barsMenu } from '../../actions/commands/song';
import { draggedMaterial, type Material } from '../../actions/song/dragged';
import { endWithFill, insertMaterial } from '../../actions/song/filling';
import { selectSectionAt, selectBars, strideAt } from '../../actions/song/selecting';
import { songTicks } from '../../music/song/bars';
import { attempt } from '../../store/notices';
import { currentProject } from '../../store/project';
import { setTimeline, useTimeline, zoomBy, type Ghost } from '../../store/timeline';
import { useView } from '../../store/view';
import { openContextMenu } from '../controls/Menu';
import { rowsOf, TITLE_PX, trackTicks } from './geometry';
import { isSelected, describeInsertion, gestureAt, insertionNear, type Gesture, type Spot } from './gestures';
import { listenToClipboard } from './timelineKeys';

const DRAG_PX = { mouse: 4, touch: 9 };
/** A drag this close to either side scrolls the track. */
const MARGIN_PX = 24;
const WHEEL_PX_TO_DOUBLE = 200;

function spotOf(scroller: HTMLElement, event: MouseEvent): Spot {
  const { left, top } = scroller.getBoundingClientRect();
  const { rulerPx, blocksPx } = rowsOf(scroller.clientHeight);
  const pxPerTick = scroller.scrollWidth / trackTicks(currentProject());
  const y = event.clientY - top;
  return {
    tick: Math.max(0, Math.round((event.clientX - left + scroller.scrollLeft) / pxPerTick)),
    row: y < rulerPx ? 'ruler' : y < blocksPx ? 'names' : y < blocksPx + TITLE_PX ? 'title' : 'body',
    pxPerTick,
    touch: event instanceof PointerEvent && event.pointerType === 'touch',
    shift: event.shiftKey,
    copying: event.altKey || event.ctrlKey || event.metaKey,
  };
}

function shareAcross(scroller: HTMLElement, clientX: number): number {
  return (clientX - scroller.getBoundingClientRect().left) / scroller.clientWidth;
}

function scrollNearSides(scroller: HTMLElement, { clientX }: MouseEvent): void {
  const { left, right } = scroller.getBoundingClientRect();
  scroller.scrollLeft +=
    (Math.min(0, clientX - left - MARGIN_PX) + Math.max(0, clientX - right + MARGIN_PX)) / 2;
}

/** One finger or the mouse makes a gesture. A second finger calls it off, and the two scroll and zoom. */
function listenForPresses(scroller: HTMLElement, track: HTMLElement, signal: AbortSignal): void {
  const pointers = new Map<number, PointerEvent>();
  let press: { gesture: Gesture; startX: number; dragging: boolean } | undefined;
  let pinch: { tick: number; apartPx: number } | undefined;
  let frame = 0;

  const end = (): void => {
    cancelAnimationFrame(frame);
    press = undefined;
    setTimeline({ ghost: undefined });
  };
  const dragOn = (): void => {
    const [event] = pointers.values();
    if (!press || !event) return;
    const { scrollLeft } = scroller;
    scrollNearSides(scroller, event);
    if (scroller.scrollLeft !== scrollLeft) press.gesture.drag(spotOf(scroller, event));
    frame = requestAnimationFrame(dragOn);
  };
  const pinchOn = (a: PointerEvent, b: PointerEvent): void => {
    const apartPx = Math.max(MARGIN_PX, Math.abs(a.clientX - b.clientX));
    const tick = pinch?.tick ?? (spotOf(scroller, a).tick + spotOf(scroller, b).tick) / 2;
    zoomBy(apartPx / (pinch?.apartPx ?? apartPx), {
      tick,
      share: shareAcross(scroller, (a.clientX + b.clientX) / 2),
    });
    pinch = { tick, apartPx };
  };
  const onDown = (event: PointerEvent): void => {
    if (event.button !== 0 || event.target instanceof HTMLInputElement) return;
    track.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
    pinch = undefined;
    end();
    const [a, b] = pointers.values();
    if (a && b) pinchOn(a, b);
    else press = { gesture: gestureAt(spotOf(scroller, event)), startX: event.clientX, dragging: false };
  };
  const onMove = (event: PointerEvent): void => {
    const spot = spotOf(scroller, event);
    if (!pointers.has(event.pointerId)) return void (track.style.cursor = gestureAt(spot).cursor);
    const [a, b] = pointers.set(event.pointerId, event).values();
    if (a && b) return pinchOn(a, b);
    if (
      !press ||
      (!press.dragging && Math.abs(event.clientX - press.startX) < DRAG_PX[spot.touch ? 'touch' : 'mouse'])
    )
      return;
    if (!press.dragging) frame = requestAnimationFrame(dragOn);
    press.dragging = true;
    press.gesture.drag(spot);
  };
  const onUp = (event: PointerEvent): void => {
    const done = pointers.delete(event.pointerId) && event.type === 'pointerup' ? press : undefined;
    const spot = spotOf(scroller, event);
    end();
    if (!done) return;
    track.querySelector<HTMLElement>('.blocks')?.focus({ preventScroll: true });
    attempt(() => (done.dragging ? done.gesture.drop(spot) : done.gesture.click()));
  };
  const onDoubleClick = (event: MouseEvent): void => {
    const names = spotOf(scroller, event).row !== 'ruler' && !useTimeline.getState().naming;
    if (names && useView.getState().selectedBars) setTimeline({ naming: true });
  };
  track.addEventListener('pointerdown', onDown, { signal });
  track.addEventListener('pointermove', onMove, { signal });
  track.addEventListener('pointerup', onUp, { signal });
  track.addEventListener('pointercancel', onUp, { signal });
  track.addEventListener('dblclick', onDoubleClick, { signal });
  addEventListener('keydown', ({ key }) => key === 'Escape' && press && end(), { signal });
  signal.addEventListener('abort', end);
}

/** A fill ends the section that it lands on. Anything else, and a fill past the end, goes in as a section. */
function landing(material: Material, spot: Spot): { ghost: Ghost; land(): void } {
  if (material.isFill && spot.tick < songTicks(currentProject())) {
    const section = strideAt(spot.tick, 'section');
    const land = (): void => {
      endWithFill(section.toTick, material);
      selectBars(section, section.toTick - 1);
    };
    return { ghost: { ...section, words: `End with ${material.name}` }, land };
  }
  const tick = insertionNear(spot);
  const words = `${material.name} ${describeInsertion(tick)}`;
  return { ghost: { fromTick: tick, toTick: tick, words }, land: () => insertMaterial(tick, material) };
}

function listenForDrops(scroller: HTMLElement, signal: AbortSignal): void {
  const onDrag = (event: DragEvent): void => {
    const material = draggedMaterial();
    if (!material || event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    const { ghost, land } = landing(material, spotOf(scroller, event));
    setTimeline({ ghost: event.type === 'drop' ? undefined : ghost });
    if (event.type === 'drop') attempt(land);
    else scrollNearSides(scroller, event);
  };
  for (const type of ['dragenter', 'dragover', 'drop'] as const)
    scroller.addEventListener(type, onDrag, { signal });
  scroller.addEventListener('dragleave', () => setTimeline({ ghost: undefined }), { signal });
}

function onContextMenu(scroller: HTMLElement, event: MouseEvent): Promise<void> | undefined {
  if (event.target instanceof HTMLInputElement) return undefined;
  const { tick } = spotOf(scroller, event);
  if (event.button === 2 && !isSelected(tick) && tick < songTicks(currentProject())) selectSectionAt(tick);
  return openContextMenu(event, 'Bars', barsMenu);
}

function onWheel(scroller: HTMLElement, event: WheelEvent): void {
  const zooms = event.ctrlKey || event.metaKey;
  if (
    !zooms &&
    (Math.abs(event.deltaX) >= Math.abs(event.deltaY) || scroller.scrollWidth <= scroller.clientWidth)
  )
    return;
  event.preventDefault();
  const pivot = { tick: spotOf(scroller, event).tick, share: shareAcross(scroller, event.clientX) };
  if (zooms) zoomBy(2 ** (-event.deltaY / WHEEL_PX_TO_DOUBLE), pivot);
  else scroller.scrollLeft += event.deltaY;
}

/** Makes the track answer to mouse, touch, wheel and drops, until the function that it returns is called. */
export function listenToTrack(scroller: HTMLElement, track: HTMLElement): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  listenForPresses(scroller, track, signal);
  listenForDrops(scroller, signal);
  listenToClipboard(track, signal);
  track.addEventListener('contextmenu', (event) => attempt(() => onContextMenu(scroller, event)), { signal });
  scroller.addEventListener('wheel', (event) => onWheel(scroller, event), { signal, passive: false });
  return () => listening.abort();
}
