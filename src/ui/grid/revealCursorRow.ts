/** Scrolls the grid up or down, and nothing around it, until the cursor's row shows with as many others as fit. */
export function revealCursorRow(scroller: HTMLElement): void {
  const row = scroller.querySelector<HTMLElement>('.lane.current');
  const lanes = row?.parentElement;
  if (!row || !lanes) return;
  const toShowFootOf = ({ offsetTop, offsetHeight }: HTMLElement): number =>
    offsetTop + offsetHeight - scroller.clientHeight;
  const leastPx = toShowFootOf(row);
  const mostPx = Math.min(row.offsetTop - lanes.offsetTop, toShowFootOf(lanes));
  scroller.scrollTop = Math.min(mostPx, Math.max(leastPx, scroller.scrollTop));
}
