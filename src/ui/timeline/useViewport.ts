import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState, type RefObject } from 'react';
import { flushSync } from 'react-dom';
import { playheadNow } from '../../actions/play/playhead';
import type { Ticks } from '../../music/model/types';
import { setTimeline, useTimeline } from '../../store/timeline';
import { useView } from '../../store/view';
import type { Viewport } from './drawTrack';
import { mostZoomFor } from './geometry';

/** How far from the left edge a place is put when it is brought into view, as a share of the width. */
export const LEAD_SHARE = 0.1;

/** The track's size, zoom and scroll. It keeps in view what is zoomed on, selected or gone to. */
export function useViewport(
  scroller: RefObject<HTMLElement | null>,
  ticks: Ticks,
): Viewport & { zoom: number } {
  const [{ widthPx, heightPx }, setSize] = useState({ widthPx: 0, heightPx: 0 });
  const [scrollPx, setScrollPx] = useState(0);
  const mostZoom = mostZoomFor(ticks, widthPx);
  const zoom = Math.min(
    mostZoom,
    useTimeline((state) => state.zoom),
  );
  const pivot = useTimeline((state) => state.pivot);
  const selected = useView((view) => view.selectedBars);
  const placeTick = useView((view) => view.placeTick);
  const pxPerTick = (Math.max(1, widthPx) * zoom) / ticks;

  const knownMostZoom = useTimeline((state) => state.mostZoom);
  useEffect(() => setTimeline({ mostZoom }), [mostZoom, knownMostZoom]);
  useLayoutEffect(() => {
    const box = scroller.current;
    if (!box) return undefined;
    const measure = (): void => setSize({ widthPx: box.clientWidth, heightPx: box.clientHeight });
    // Drawn in the frame that scrolls, or the picture would trail behind the titles.
    const onScroll = (): void => flushSync(() => setScrollPx(box.scrollLeft));
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(box);
    box.addEventListener('scroll', onScroll);
    return () => {
      observer.disconnect();
      box.removeEventListener('scroll', onScroll);
    };
  }, [scroller]);

  const scrollTo = (tick: Ticks, share: number): void => {
    if (!scroller.current) return;
    scroller.current.scrollLeft = tick * pxPerTick - share * widthPx;
    setScrollPx(scroller.current.scrollLeft);
  };
  // Without a pointer to zoom on, it is the selection or the playhead if that is in view, and else the middle.
  const drawnPxPerTick = useRef(pxPerTick);
  const onZoom = useEffectEvent(() => {
    const tick = selected?.fromTick ?? playheadNow()?.songTick ?? placeTick;
    const share = (tick * drawnPxPerTick.current - scrollPx) / widthPx;
    if (pivot) scrollTo(pivot.tick, pivot.share);
    else if (share >= 0 && share <= 1) scrollTo(tick, Math.min(share, 0.5));
    else scrollTo((scrollPx + widthPx / 2) / drawnPxPerTick.current, 0.5);
  });
  useLayoutEffect(() => onZoom(), [zoom, pivot]);
  useLayoutEffect(() => void (drawnPxPerTick.current = pxPerTick));

  const reveal = useEffectEvent((fromTick: Ticks, toTick: Ticks) => {
    if (toTick * pxPerTick <= scrollPx || fromTick * pxPerTick >= scrollPx + widthPx)
      scrollTo(fromTick, LEAD_SHARE);
  });
  useEffect(() => selected && reveal(selected.fromTick, selected.toTick), [selected]);
  useEffect(() => reveal(placeTick, placeTick + 1), [placeTick]);

  return { widthPx, heightPx, scrollPx, pxPerTick, zoom };
}
