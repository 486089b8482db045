import { useCallback, useEffect, useEffectEvent, useRef, type RefObject } from 'react';
import { HEAD_WIDTH } from '../../formats/writers/svg/spacing';
import type { Ticks } from '../../music/model/types';
import type { Scope } from '../../music/time/timeline';
import { useView } from '../../store/view';
import { usePlayhead, type Playhead } from '../hooks/usePlayhead';
import type { Place, Row, Sheet } from './Sheet';

/** Above and below the staff. */
const OVERHANG = 16;

function tickIn(sheet: Sheet, scope: Scope, heard: Playhead): Ticks | undefined {
  if (scope.kind !== 'pattern')
    return heard.songTick === undefined
      ? undefined
      : Math.max(heard.songTick, heard.countingIn ? useView.getState().placeTick : 0);
  return heard.span.pattern.id === scope.patternId ? Math.max(0, heard.tick) % sheet.lengthTicks : undefined;
}

function passWords({ bar, pass }: Place): string {
  if (bar.ending)
    return `${bar.ending.firstPass + pass} of ${bar.ending.lastPass + Number(bar.ending.firstPass === 1)}`;
  return bar.plays.length > 1 ? `${pass + 1} of ${bar.plays.length}` : '';
}

/** Brings a row into view, with the next one if there is room: a reader looks ahead. */
function turnTo(scroller: HTMLElement, sheet: Sheet, row: Row): void {
  const next = sheet.rows[sheet.rows.indexOf(row) + 1] ?? row;
  const isInView =
    row.topPx >= scroller.scrollTop &&
    next.topPx + next.heightPx <= scroller.scrollTop + scroller.clientHeight;
  if (!isInView) scroller.scrollTo({ top: row.topPx });
}

/** Moves the playhead, which rests where Play would start a song, and turns the lines to keep it in view. */
export function usePlace(
  sheet: Sheet,
  scope: Scope,
  scroller: RefObject<HTMLElement | null>,
): RefObject<HTMLDivElement | null> {
  const playhead = useRef<HTMLDivElement>(null);
  const turnedTo = useRef<number>(undefined);
  const placeTick = useView((view) => view.placeTick);
  const show = useCallback(
    (heard: Playhead | undefined): void => {
      const resting = scope.kind === 'pattern' || placeTick === 0 ? undefined : placeTick;
      const tick = heard ? tickIn(sheet, scope, heard) : resting;
      const place = tick === undefined ? undefined : sheet.placeOf(tick);
      const [line, view] = [playhead.current, scroller.current];
      if (!line || !view) return;
      line.hidden = !place;
      if (!place) return;
      const { row, x } = place;
      const xPx = (x + HEAD_WIDTH / 2) * row.scale;
      line.style.translate = `${xPx}px ${row.yPx(-OVERHANG)}px`;
      line.style.height = `${(40 + 2 * OVERHANG) * row.scale}px`;
      line.classList.toggle('resting', !heard);
      line.dataset.pass = heard ? passWords(place) : '';
      if (heard && !useView.getState().follow) return;
      // By its first bar, since an edit makes new rows.
      const firstTick = row.line.bars[0]?.startTick;
      if (firstTick !== turnedTo.current) turnTo(view, sheet, row);
      turnedTo.current = firstTick;
      if (heard && (xPx < view.scrollLeft || xPx > view.scrollLeft + view.clientWidth - 20))
        view.scrollTo({ left: xPx - 20 });
    },
    [sheet, scope, scroller, placeTick],
  );
  usePlayhead(show);
  // Play, Follow and a new shape of the screen each bring the line back, wherever it was scrolled to.
  const isFollowing = useView(({ playing, follow }) => playing && follow);
  useEffect(() => {
    const view = scroller.current;
    if (!view || !isFollowing) return undefined;
    const resizing = new ResizeObserver(() => (turnedTo.current = undefined));
    resizing.observe(view);
    return () => resizing.disconnect();
  }, [scroller, isFollowing, sheet.rows.length]);
  useEffect(() => {
    if (!useView.getState().playing) show(undefined);
  }, [show]);

  // Bars that are selected in the timeline are brought into view, so that an edit to them is seen.
  const selectedTick = useView((view) => view.selectedBars?.fromTick);
  const reveal = useEffectEvent((tick: Ticks): void => {
    const [row, view] = [sheet.placeOf(tick)?.row, scroller.current];
    if (!row || !view || scope.kind === 'pattern') return;
    const middlePx = row.yPx(20) - view.scrollTop;
    if (middlePx < 0 || middlePx > view.clientHeight) view.scrollTo({ top: row.topPx });
  });
  useEffect(() => {
    if (selectedTick !== undefined && !useView.getState().playing) reveal(selectedTick);
  }, [selectedTick]);
  return playhead;
}
