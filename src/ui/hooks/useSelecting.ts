import { useShallow } from 'zustand/react/shallow';
import type { Selecting } from '../../store/selection';
import { useView } from '../../store/view';

export function useSelecting(): Selecting {
  return useView(
    useShallow(({ patternId, barsId, cursor, anchor, alternates }) => ({
      patternId,
      barsId,
      cursor,
      anchor,
      alternates,
    })),
  );
}
