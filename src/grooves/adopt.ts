import { adaptedToMeter } from '../music/edit/adaptMeter';
import { adoptPatterns } from '../music/edit/adopt';
import { withPatternSwing } from '../music/edit/swing';
import { patternSwing } from '../music/time/swing';
import type { Meter, Pattern, Project } from '../music/model/types';
import { projectOf, type Groove } from './groove';

/** A groove as a pattern on a project's drums, and the project with any drums that it lacked.
 * A swung groove keeps its swing, and a straight one follows the project's, unless a person played it. */
export function adoptGroove(project: Project, groove: Groove, meter?: Meter): [Project, Pattern] {
  const source = projectOf(groove);
  const fitted = source.patterns
    .slice(0, 1)
    .map((pattern) => (meter ? adaptedToMeter(pattern, meter, source.swing) : pattern));
  const [next, [pattern]] = adoptPatterns(project, { ...source, patterns: fitted });
  if (!pattern) throw new Error('A groove needs a pattern.');
  const isStraight = patternSwing(pattern)?.percent === 50 && !pattern.asPlayed;
  return [next, { ...(isStraight ? withPatternSwing(pattern, undefined) : pattern), name: groove.name }];
}

/** What a preview plays: the groove alone, with the project's tempo, kit and mixer. */
export function previewOf(project: Project, groove: Groove, meter?: Meter): Project {
  const drums = project.drums.map((drum) => ({ ...drum, muted: false, solo: false }));
  const [next, pattern] = adoptGroove({ ...project, drums }, groove, meter);
  return { ...next, patterns: [pattern], song: [] };
}
