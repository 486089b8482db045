import { UNKNOWN } from '../maps/articulations';
import { articulationOf } from '../maps/drumArticulation';
import { freshIds } from '../model/create';
import { MAX_PATTERNS, MAX_SECTIONS } from '../model/limits';
import type { Drum, Pattern, Project } from '../model/types';
import { UserError } from '../model/UserError';
import { crashDrumOf } from '../notes/crash';
import { swingOf } from '../time/swing';
import { isEmptyLane, patched } from './change';
import { withDrum } from './drums';
import { freeName } from './patterns';

/** Drums that say what they are go by that, since a key means nothing without its map. */
function isSameDrum(a: Drum, b: Drum): boolean {
  const [one, other] = [articulationOf(a).id, articulationOf(b).id];
  const goesByKey = (a.articulation ?? b.articulation) === undefined || one === UNKNOWN;
  return goesByKey ? a.note === b.note && a.articulation === b.articulation : one === other;
}

/**
 * Another project's patterns, rewritten to use this project's drums, and this project with any drums it lacked.
 * A lane keeps the swing that it had at home.
 */
export function adoptPatterns(project: Project, source: Project): [Project, Pattern[]] {
  let next = project;
  const drumIds = new Map<string, string>();
  const used = new Set(
    source.patterns.flatMap(({ lanes, controls = [] }) =>
      [...lanes.filter((lane) => !isEmptyLane(lane)), ...controls].map(({ drumId }) => drumId),
    ),
  );
  if (source.song.some(({ crash }) => crash)) used.add(crashDrumOf(source)?.id);
  for (const drum of source.drums.filter(({ id }) => used.has(id))) {
    const taken = new Set(drumIds.values());
    const match = next.drums.find((other) => isSameDrum(other, drum) && !taken.has(other.id));
    const [grown, { id }] = match
      ? [next, match]
      : withDrum(next, patched(drum, { solo: false, pad: undefined }));
    next = grown;
    drumIds.set(drum.id, id);
  }
  const patterns = source.patterns.map((pattern) => ({
    ...pattern,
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

/** Adds every pattern of `source`, and its song after this one's. The first new pattern's id comes back too. */
export function withProjectAdded(project: Project, source: Project): [Project, string] {
  if (
    project.patterns.length + source.patterns.length > MAX_PATTERNS ||
    project.song.length + source.song.length > MAX_SECTIONS
  ) {
    throw new UserError(`Together they would have more than ${MAX_PATTERNS} patterns or sections.`);
  }
  const [next, adopted] = adoptPatterns(project, source);
  const names = new Set(project.patterns.map(({ name }) => name));
  const takenIds = new Set(project.patterns.map(({ id }) => id));
  const ids = new Map<string, string>();
  let serial = project.patterns.length;
  const patterns = adopted.map((pattern) => {
    while (takenIds.has(`p${++serial}`));
    const name = freeName(adopted.length === 1 ? source.name : pattern.name, names);
    names.add(name);
    ids.set(pattern.id, `p${serial}`);
    return { ...pattern, id: `p${serial}`, name };
  });
  const sectionId = freshIds('s', project.song);
  const song = source.song.map((section, index) => {
    const needsTempo = index === 0 && section.tempoMarks[0]?.tick !== 0;
    const tempoMarks = needsTempo
      ? [{ tick: 0, bpm: source.bpm }, ...section.tempoMarks]
      : section.tempoMarks;
    const fillIn = section.fillIn && {
      ...section.fillIn,
      patternId: ids.get(section.fillIn.patternId) ?? '',
    };
    return patched(section, {
      id: sectionId(),
      patternId: ids.get(section.patternId) ?? '',
      tempoMarks,
      fillIn,
    });
  });
  return [
    { ...next, patterns: [...next.patterns, ...patterns], song: [...next.song, ...song] },
    patterns[0]?.id ?? '',
  ];
}
