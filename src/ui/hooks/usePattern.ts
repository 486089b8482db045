import type { Pattern } from '../../music/model/types';
import { useProject } from '../../store/project';
import { gridPattern, shownPattern, useView } from '../../store/view';

export function usePattern(): Pattern {
  const patternId = useView((view) => view.patternId);
  return useProject(({ project }) => shownPattern(project, patternId));
}

/** What the grid shows: the pattern, or in a song some bars as one. */
export function useGridPattern(): Pattern {
  const patternId = useView((view) => view.patternId);
  const barsId = useView((view) => view.barsId);
  const project = useProject((state) => state.project);
  return gridPattern(project, { patternId, barsId });
}
