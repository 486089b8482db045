import { isEmptyLane } from '../../music/edit/change';
import type { Pattern, Project } from '../../music/model/types';
import { audibleDrums } from '../../music/notes/notesBetween';
import type { Timeline } from '../../music/time/timeline';
import { listed } from '../words';

/** Each pattern that a timeline plays, fills included. */
export function patternsPlayed({ spans }: Timeline): Pattern[] {
  return [
    ...new Set(spans.flatMap(({ pattern, section }) => [pattern, section?.fillIn?.pattern ?? pattern])),
  ];
}

/** Names the drums that have hits in these patterns and are silent, because they are muted or another is soloed. */
export function mutedWarnings(project: Project, patterns: Pattern[]): string[] {
  const withHits = new Set(
    patterns.flatMap(({ lanes }) => lanes.filter((lane) => !isEmptyLane(lane)).map(({ drumId }) => drumId)),
  );
  const audible = audibleDrums(project);
  const muted = project.drums.filter((drum) => withHits.has(drum.id) && !audible.includes(drum));
  return muted.length > 0 ? [`Muted, and left out: ${listed(muted.map(({ name }) => name))}.`] : [];
}
