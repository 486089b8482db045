import { useCallback, useLayoutEffect, useState, type RefObject } from 'react';
import { isEmptyLane } from '../../music/edit/change';
import type { Drum, Pattern, Project } from '../../music/model/types';
import { useProjectKey } from '../../store/project';

const RULER_PX = 26;
const STRIP_PX = 66;
const CONTROL_STRIP_PX = 96;
const MOST_PATTERNS_COUNTED = 200;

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

function usedDrumIds({ lanes }: Pattern): string[] {
  return lanes.filter((lane) => !isEmptyLane(lane)).map(({ drumId }) => drumId);
}

/** The drums likeliest to be wanted come first: those that most patterns use, then those nearest the kick. */
function byUse({ drums, patterns }: Project): Drum[] {
  const uses = new Map<string, number>();
  for (const id of patterns.slice(0, MOST_PATTERNS_COUNTED).flatMap(usedDrumIds))
    uses.set(id, (uses.get(id) ?? 0) + 1);
  return drums.toReversed().sort((a, b) => (uses.get(b.id) ?? 0) - (uses.get(a.id) ?? 0));
}

/** When the rows do not all fit, those with no hits in the pattern give way, unless the user asks for them. */
export function useFoldedRows(
  scroller: RefObject<HTMLElement | null>,
  project: Project,
  pattern: Pattern,
  cursorDrumId: string,
): FoldedRows {
  const { heightPx, rowPx } = useRoom(scroller);
  const projectKey = useProjectKey();
  const [asked, setAsked] = useState({ fold: true, times: 0 });
  const onFold = useCallback((fold: boolean) => setAsked(({ times }) => ({ fold, times: times + 1 })), []);
  const all = project.drums;
  const used = new Set(usedDrumIds(pattern));
  const needed = all.filter(({ id, solo }) => used.has(id) || id === cursorDrumId || solo);
  const roomRows = Math.floor(
    (heightPx - RULER_PX - (pattern.controls ? CONTROL_STRIP_PX : STRIP_PX)) / rowPx,
  );
  // Controller lanes are music, and come before empty rows. The strip of velocities does not.
  const overflows = pattern.controls ? all.length > roomRows : RULER_PX + all.length * rowPx > heightPx;
  const canFold = overflows && used.size > 0;

  // A row that has shown stays for as long as the pattern does, so that no edit moves the rows under the pointer.
  const occasion = `${projectKey} ${pattern.id} ${roomRows} ${overflows} ${asked.times}`;
  const [shown, setShown] = useState({ occasion: '', ids: new Set<string>() });
  const isNew = shown.occasion !== occasion;
  const ids = new Set([
    ...(canFold && asked.fold ? needed : all).map(({ id }) => id),
    ...(isNew ? [] : shown.ids),
  ]);
  if (isNew && ids.size < all.length)
    for (const { id } of byUse(project)) if (ids.size < roomRows) ids.add(id);
  if (isNew || ids.size > shown.ids.size) setShown({ occasion, ids });

  const drums = all.filter(({ id }) => ids.has(id));
  const hidden = all.length - drums.length;
  return {
    drums,
    heightPx,
    isCrowded: drums.length > roomRows,
    foldableRows: hidden || (canFold ? all.length - Math.max(needed.length, roomRows) : 0),
    isFolded: hidden > 0,
    onFold,
  };
}
