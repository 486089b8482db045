import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { rowOf, type Row, type RowRef } from '../../music/edit/change';
import type { Drum, Pattern } from '../../music/model/types';
import { useProject } from '../../store/project';
import { rowRef, type Selecting } from '../../store/selection';
import { shownPattern, useView } from '../../store/view';

export function usePattern(): Pattern {
  const patternId = useView((view) => view.patternId);
  return useProject(({ project }) => shownPattern(project, patternId));
}

export function useSelecting(): Selecting {
  return useView(
    useShallow(({ patternId, cursor, anchor, alternates }) => ({ patternId, cursor, anchor, alternates })),
  );
}

export interface CursorRow extends Row {
  drum: Drum;
  ref: RowRef;
}

/** The row that the cursor is in. Undefined when the project has no drums. */
export function useCursorRow(): CursorRow | undefined {
  const project = useProject((state) => state.project);
  const { patternId, drumId, alternates } = useView(
    useShallow((view) => ({
      patternId: view.patternId,
      drumId: view.cursor.drumId,
      alternates: view.alternates,
    })),
  );
  return useMemo(() => {
    const drum = project.drums.find(({ id }) => id === drumId);
    const ref = rowRef(project, { patternId, alternates }, drumId);
    return drum && { ...rowOf(project, ref), drum, ref };
  }, [project, patternId, drumId, alternates]);
}
