import type { Ticks } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { barAt, barStart, songTicks, spanHolding } from '../../music/song/bars';
import { partRangeAt } from '../../music/song/parts';
import { rangeOf, type TickRange } from '../../music/time/timeline';
import { currentProject } from '../../store/project';
import { setView, showPattern, useView } from '../../store/view';

export type Stride = 'section' | 'bar';

export function requireSelection(): TickRange {
  const { selectedBars } = useView.getState();
  if (!selectedBars) throw new UserError('Select a section first, or drag over some bars.');
  return selectedBars;
}

/** Selects bars, and shows the pattern that plays at `shownTick`, which may be a fill. */
export function selectBars(selectedBars: TickRange, shownTick = selectedBars.fromTick): void {
  const span = spanHolding(currentProject(), shownTick);
  if (!span) return;
  const fillIn = span.section?.fillIn;
  setView({ selectedBars });
  showPattern((fillIn && shownTick >= span.endTick - fillIn.lengthTicks ? fillIn : span).pattern.id);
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
  setView({ inspector: 'song' });
}

export function selectPartAt(tick: Ticks): void {
  if (currentProject().parts.length === 0) selectSectionAt(tick);
  else selectBars(partRangeAt(currentProject(), tick));
}

export function selectWholeSong(): void {
  setView({ selectedBars: { fromTick: 0, toTick: songTicks(currentProject()) } });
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
