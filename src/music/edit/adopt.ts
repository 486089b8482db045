import { UNKNOWN } from '../maps/articulations';
import { articulationOf } from '../maps/drumArticulation';
import type { Drum, Pattern, Project } from '../model/types';
import { swingOf } from '../time/swing';
import { isEmptyLane, patched } from './change';
import { withDrum } from './drums';

/** Drums that say what they are go by that, since a key means nothing without its map. */
function isSameDrum(a: Drum, b: Drum): boolean {
  if (Boolean(a.pitched) !== Boolean(b.pitched)) return false;
  const [one, other] = [articulationOf(a).id, articulationOf(b).id];
  const goesByKey = (a.articulation ?? b.articulation) === undefined || one === UNKNOWN;
  return goesByKey ? a.note === b.note && a.articulation === b.articulation : one === other;
}

/**
 * Another project's patterns, rewritten to use this project's drums, and this project with any drums it lacked.
 * A lane keeps the swing that it had at home.
 */
export function adoptPatterns(
  project: Project,
  source: Project,
  from: 'this project' | 'another project' = 'another project',
): [Project, Pattern[]] {
  let next = project;
  const drumIds = new Map<string, string>();
  const used = new Set(
    source.patterns.flatMap(({ lanes, controls = [] }) =>
      [...lanes.filter((lane) => !isEmptyLane(lane)), ...controls].map(({ drumId }) => drumId),
    ),
  );
  for (const drum of source.drums.filter(({ id }) => used.has(id))) {
    const taken = new Set(drumIds.values());
    const free = next.drums.filter(({ id }) => !taken.has(id));
    const match =
      (from === 'this project' && free.find(({ id }) => id === drum.id)) ||
      free.find((other) => isSameDrum(other, drum) && !(from === 'this project' && used.has(other.id)));
    const [grown, { id }] = match
      ? [next, match]
      : withDrum(next, patched(drum, { solo: false, pad: undefined }));
    next = grown;
    drumIds.set(drum.id, id);
  }
  const patterns = source.patterns.map((pattern) => ({
    // An id means another pattern in another project.
    ...(from === 'this project' ? pattern : patched(pattern, { fillPatternId: undefined })),
    ...(pattern.controls && {
      controls: pattern.controls.map((lane) =>
        patched(lane, { drumId: lane.drumId && drumIds.get(lane.drumId) }),
      ),
    }),
    lanes: pattern.lanes.flatMap((lane) => {
      const drumId = drumIds.get(lane.drumId);
      const [home, here] = [swingOf(lane, source.swing), swingOf(lane, project.swing)];
      const alike = home.percent === here.percent && (home.unit === here.unit || home.percent === 50);
      return drumId ? [patched(lane, { drumId, swing: alike ? lane.swing : home })] : [];
    }),
  }));
  return [next, patterns];
}
