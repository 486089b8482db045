import { useCallback, useLayoutEffect, useState, type RefObject } from 'react';
import { isEmptyLane } from '../../music/edit/change';
import type { Drum, Pattern } from '../../music/model/types';
import { useProject } from '../../store/project';

const RULER_PX = 26;
const STRIP_PX = 66;

export interface FoldedRows {
  /** The drums to show. */
  drums: Drum[];
  heightPx: number;
  /** Their rows leave no room for the strip. */
  isCrowded: boolean;
  foldableRows: number;
  isFolded: boolean;
  onFold(fold: boolean): void;
}

function useRoom(scroller: RefObject<HTMLElement | null>): { heightPx: number; rowPx: number } {
  const [heightPx, setHeightPx] = useState(Infinity);
  const [rowPx, setRowPx] = useState(1);
  useLayoutEffect(() => {
    const box = scroller.current;
    if (!box) return undefined;
    const measure = (): void => {
      if (box.offsetHeight === 0) return;
      setHeightPx(box.offsetHeight);
      setRowPx(parseFloat(getComputedStyle(box).getPropertyValue('--easy-row')));
    };
    const resizing = new ResizeObserver(measure);
    measure();
    resizing.observe(box);
    return () => resizing.disconnect();
  }, [scroller]);
  return { heightPx, rowPx };
}

/** When the rows do not all fit, those with no hits in the pattern give way, unless the user asks for them. */
export function useFoldedRows(
  scroller: RefObject<HTMLElement | null>,
  all: Drum[],
  pattern: Pattern,
  cursorDrumId: string,
): FoldedRows {
  const { heightPx, rowPx } = useRoom(scroller);
  const opening = useProject((state) => state.opening);
  const [asked, setAsked] = useState({ fold: true, times: 0 });
  const onFold = useCallback((fold: boolean) => setAsked(({ times }) => ({ fold, times: times + 1 })), []);
  const overflows = RULER_PX + all.length * rowPx > heightPx;
  const isFolded = overflows && asked.fold;

  const used = new Set(pattern.lanes.filter((lane) => !isEmptyLane(lane)).map(({ drumId }) => drumId));
  const isWanted = ({ id, solo }: Drum): boolean => used.has(id) || id === cursorDrumId || solo;

  // A row that has shown stays for as long as the pattern does, so that no edit moves the rows under the pointer.
  const occasion = `${opening} ${pattern.id} ${isFolded} ${asked.times}`;
  const [shown, setShown] = useState({ occasion: '', ids: new Set<string>() });
  const kept = shown.occasion === occasion ? shown.ids : undefined;
  const showsAll = !isFolded || used.size === 0;
  const drums = all.filter((drum) => showsAll || isWanted(drum) || kept?.has(drum.id));
  if (!kept || drums.some(({ id }) => !kept.has(id)))
    setShown({ occasion, ids: new Set(drums.map(({ id }) => id)) });

  const hidden = all.length - drums.length;
  const spare = overflows && used.size > 0 ? all.filter((drum) => !isWanted(drum)).length : 0;
  return {
    drums,
    heightPx,
    isCrowded: RULER_PX + drums.length * rowPx + STRIP_PX > heightPx,
    foldableRows: hidden || spare,
    isFolded: hidden > 0,
    onFold,
  };
}
