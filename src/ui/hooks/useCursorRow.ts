import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { type Row, type RowRef } from '../../music/edit/change';
import { rowOf } from '../../music/edit/rows';
import type { Drum } from '../../music/model/types';
import { useProject } from '../../store/project';
import { rowRef } from '../../store/selection';
import { useView } from '../../store/view';

export interface CursorRow extends Row {
  drum: Drum;
  ref: RowRef;
}

/** The row that the cursor is in. Undefined when the project has no drums. */
export function useCursorRow(): CursorRow | undefined {
  const project = useProject((state) => state.project);
  const { patternId, barsId, drumId, alternates } = useView(
    useShallow((view) => ({
      patternId: view.patternId,
      barsId: view.barsId,
      drumId: view.cursor.drumId,
      alternates: view.alternates,
    })),
  );
  return useMemo(() => {
    const drum = project.drums.find(({ id }) => id === drumId);
    const ref = rowRef(project, { patternId, barsId, alternates }, drumId);
    return drum && { ...rowOf(project, ref), drum, ref };
  }, [project, patternId, barsId, drumId, alternates]);
}
