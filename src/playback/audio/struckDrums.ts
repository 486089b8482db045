import { isEmptyLane } from '../../music/edit/change';
import type { Drum, Project } from '../../music/model/types';
import { crashDrumOf } from '../../music/notes/crash';

/** The drums that have a hit somewhere in the project. */
export function struckDrums(project: Project): Drum[] {
  const ids = new Set<string | undefined>();
  for (const { lanes } of project.patterns)
    for (const lane of lanes) if (!isEmptyLane(lane)) ids.add(lane.drumId);
  if (project.crashes.length > 0) ids.add(crashDrumOf(project)?.id);
  return project.drums.filter(({ id }) => ids.has(id));
}

/** Feel and dynamics may play a drum at others too. */
export function writtenVelocities({ patterns }: Project, drum: Drum): number[] {
  const lanes = patterns.flatMap((pattern) => pattern.lanes.filter(({ drumId }) => drumId === drum.id));
  return lanes.flatMap(({ hits }) => hits.map(({ velocity }) => velocity));
}
