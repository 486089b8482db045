import type { Pattern, Project } from '../model/types';
import type { Timeline } from '../time/timeline';
import { heldFillOf } from './layers';

/** Something worked out from every pattern that a timeline can play. It is kept until the project changes. */
export function fromPatternsIn<Value>(
  work: (patterns: Pattern[], project: Project) => Value,
): (project: Project, timeline: Timeline) => Value {
  const known = new WeakMap<Timeline, { project: Project; value: Value }>();
  return (project, timeline) => {
    const found = known.get(timeline);
    if (found?.project === project) return found.value;
    const patterns = new Set(project.patterns.filter(({ id }) => id === project.fillPatternId));
    for (const { pattern, section } of timeline.spans) {
      if (pattern.fillPatternId && !patterns.has(pattern))
        patterns.add(heldFillOf(project, pattern) ?? pattern);
      patterns.add(pattern);
      if (section?.fillIn) patterns.add(section.fillIn.pattern);
    }
    const value = work([...patterns], project);
    known.set(timeline, { project, value });
    return value;
  };
}
