import type { Ticks } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { barAt, barStart, songTicks, spanHolding } from '../../music/song/bars';
import { barsOfId, barsToShow } from '../../music/song/barsAsPattern';
import { partRangeAt } from '../../music/song/parts';
import { rangeOf, type TickRange } from '../../music/time/timeline';
import { currentProject } from '../../store/project';
import { MOST_SHOWN_BARS, setView, showBarAt, useView } from '../../store/view';

export type Stride = 'section' | 'bar';

/** The selected bars, or else those in the grid. */
export function chosenBars(): TickRange | undefined {
  const { selectedBars, barsId = '' } = useView.getState();
  const shown = barsOfId(barsId);
  return selectedBars ?? (shown && { fromTick: shown.fromTick, toTick: shown.toTick });
}

export function requireSelection(): TickRange {
  const range = chosenBars();
  if (!range) throw new UserError('Select a section first, or drag over some bars.');
  return range;
}

/** Selects bars, and shows the page of them that holds `tick`. */
export function selectBars(selectedBars: TickRange, tick = selectedBars.fromTick): void {
  const project = currentProject();
  if (selectedBars.fromTick >= selectedBars.toTick || project.song.length === 0) return;
  const bar = barAt(project, tick);
  const pageTick = barStart(project, bar - ((bar - barAt(project, selectedBars.fromTick)) % MOST_SHOWN_BARS));
  const page = barsToShow(project, pageTick, selectedBars, MOST_SHOWN_BARS);
  setView({ selectedBars, inspector: 'song' });
  showBarAt(page && tick < page.toTick ? pageTick : tick);
}

/** Turns the grid to the bars after those that it shows, or before them. */
export function turnPage(direction: 1 | -1): void {
  const { barsId = '', selectedBars } = useView.getState();
  const shown = barsOfId(barsId);
  if (!shown) return;
  const tick = direction > 0 ? shown.toTick : shown.fromTick - 1;
  const { inspector } = useView.getState();
  if (!selectedBars || tick < selectedBars.fromTick || tick >= selectedBars.toTick) showBarAt(tick);
  else if (direction > 0) showBarAt(tick);
  else {
    selectBars(selectedBars, tick);
    setView({ inspector });
  }
}

/** The section or the bar that holds a tick, or else the last. */
export function strideAt(tick: Ticks, stride: Stride): TickRange {
  const project = currentProject();
  const span = spanHolding(project, tick);
  if (span && stride === 'section') return rangeOf(span);
  const bar = barAt(project, tick);
  return { fromTick: barStart(project, bar), toTick: barStart(project, bar + 1) };
}

export function selectSectionAt(tick: Ticks): void {
  selectBars(strideAt(tick, 'section'), tick);
}

export function selectPartAt(tick: Ticks): void {
  if (currentProject().parts.length === 0) selectSectionAt(tick);
  else selectBars(partRangeAt(currentProject(), tick));
}

export function selectWholeSong(): void {
  selectBars({ fromTick: 0, toTick: songTicks(currentProject()) }, useView.getState().shownTick);
}

export function selectNothing(): void {
  setView({ selectedBars: undefined });
}

export function hullOf(a: TickRange, b: TickRange): TickRange {
  return { fromTick: Math.min(a.fromTick, b.fromTick), toTick: Math.max(a.toTick, b.toTick) };
}

/** Selects the next section or bar, or the one before. By bars, a longer selection first narrows to its own end. */
export function stepSelection(direction: 1 | -1, stride: Stride): void {
  const { selectedBars, placeTick } = useView.getState();
  if (!selectedBars) return selectBars(strideAt(placeTick, stride));
  const { fromTick, toTick } = selectedBars;
  const opening = strideAt(fromTick, stride);
  if (stride === 'bar' && opening.toTick < toTick)
    return selectBars(direction > 0 ? opening : strideAt(toTick - 1, stride));
  selectBars(strideAt(direction > 0 ? toTick : Math.max(0, fromTick - 1), stride));
}

/** Moves the selection's end by a section or a bar. When it can be no shorter, it grows at its start. */
export function stretchSelection(direction: 1 | -1, stride: Stride): void {
  const { selectedBars } = useView.getState();
  if (!selectedBars) return stepSelection(direction, stride);
  const { fromTick, toTick } = selectedBars;
  const shorterTick = strideAt(toTick - 1, stride).fromTick;
  if (direction < 0 && shorterTick > fromTick)
    return setView({ selectedBars: { fromTick, toTick: shorterTick } });
  setView({
    selectedBars: hullOf(selectedBars, strideAt(direction > 0 ? toTick : Math.max(0, fromTick - 1), stride)),
  });
}
