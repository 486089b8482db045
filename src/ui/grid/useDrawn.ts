import { useLayoutEffect, useState, type RefObject } from 'react';
import type { Drawn, Geometry } from './geometry';

/** Up to this many cells are all in the page, where find-in-page and screen readers can reach them. */
const MOST_CELLS_DRAWN_WHOLE = 2500;
const WHOLE: Drawn = { fromTick: 0, toTick: Infinity };

/** For a large grid: the screenful in view, and about one more on either side. */
export function useDrawn(
  scroller: RefObject<HTMLElement | null>,
  { gridTicks, leastCells, cellCount }: Geometry,
  zoom: number,
): Drawn {
  const [drawn, setDrawn] = useState<Drawn>({ fromTick: 0, toTick: 0 });
  const large = cellCount > MOST_CELLS_DRAWN_WHOLE;
  useLayoutEffect(() => {
    const box = scroller.current;
    if (!box || !large) return undefined;
    const measure = (): void => {
      const halfScreenTicks = (gridTicks * box.clientWidth) / box.scrollWidth / 2;
      const first = Math.floor((2 * box.scrollLeft) / box.clientWidth);
      const next = { fromTick: (first - 1) * halfScreenTicks, toTick: (first + 4) * halfScreenTicks };
      setDrawn((last) => (last.fromTick === next.fromTick && last.toTick === next.toTick ? last : next));
    };
    const resizing = new ResizeObserver(measure);
    measure();
    resizing.observe(box);
    box.addEventListener('scroll', measure, { passive: true });
    return () => {
      resizing.disconnect();
      box.removeEventListener('scroll', measure);
    };
  }, [scroller, large, gridTicks, leastCells, zoom]);
  return large ? drawn : WHOLE;
}
