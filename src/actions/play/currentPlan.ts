import type { Project } from '../../music/model/types';
import type { Plan } from '../../playback/schedule/plan';
import { shownPattern, useView, type ViewState } from '../../store/view';

/** What the user has asked to hear. */
export function currentPlan(project: Project): Plan {
  const { mode, patternId, loopedBars } = useView.getState();
  if (mode === 'song' && project.song.length > 0) return { kind: 'song', loop: loopedBars };
  return { kind: 'pattern', patternId: shownPattern(project, patternId).id };
}

/** The parts of the view that the plan is made from. */
export function planParts(view: ViewState): unknown[] {
  return [view.mode, view.mode === 'pattern' && view.patternId, view.loopedBars];
}
