import type { Pattern } from '../../music/model/types';
import { useProject } from '../../store/project';
import { shownPattern, useView } from '../../store/view';

export function usePattern(): Pattern {
  const patternId = useView((view) => view.patternId);
  return useProject(({ project }) => shownPattern(project, patternId));
}
