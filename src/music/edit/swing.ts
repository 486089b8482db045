import type { Pattern, Project, Swing } from '../model/types';
import { isTuplet } from '../time/steps';
import { patternSwing, sameSwing } from '../time/swing';
import { patched, type Edit } from './change';

/** The ids of the patterns that have the same swing of their own as this one, as a groove and its variations do. */
export function patternsSwungLike({ patterns }: Project, own: Swing): Set<string> {
  return new Set(patterns.filter((pattern) => sameSwing(patternSwing(pattern), own)).map(({ id }) => id));
}

/** Lanes that differ from their pattern, and tuplets, stay as they are. Undefined makes the rest follow the project. */
export function withPatternSwing(pattern: Pattern, swing: Swing | undefined): Pattern {
  const own = patternSwing(pattern);
  const lanes = pattern.lanes.map((lane) =>
    !isTuplet(lane.stepSize) && sameSwing(lane.swing, own) ? patched(lane, { swing }) : lane,
  );
  return sameSwing(own, swing) ? pattern : { ...pattern, lanes };
}

export function setPatternsSwing(patternIds: Set<string>, swing: Swing | undefined): Edit {
  return (project) => {
    const patterns = project.patterns.map((pattern) =>
      patternIds.has(pattern.id) ? withPatternSwing(pattern, swing) : pattern,
    );
    return patterns.every((pattern, index) => pattern === project.patterns[index])
      ? project
      : { ...project, patterns };
  };
}
