import { patched } from '../music/edit/change';
import { patternsSwungLike, setPatternsSwing } from '../music/edit/swing';
import type { Swing } from '../music/model/types';
import { patternSwing } from '../music/time/swing';
import { currentProject, edit, perProject } from '../store/project';
import { patternOnShow } from './patterns';

/** The patterns that the slider last moved. They stay the same ones while it passes the swing of others. */
const moving = perProject(() => ({ patternIds: new Set<string>(), result: currentProject() }));

/** Sets the swing that the pattern on show is heard with: its own if it has one, and else the project's. */
export function setSwing(swing: Swing, gesture?: string): void {
  const pattern = patternOnShow();
  const own = patternSwing(pattern);
  if (!own) return edit((project) => patched(project, { swing }), gesture);
  const last = moving();
  if (last.result !== currentProject() || !last.patternIds.has(pattern.id))
    last.patternIds = patternsSwungLike(currentProject(), own);
  edit(setPatternsSwing(last.patternIds, swing), gesture);
  last.result = currentProject();
}
