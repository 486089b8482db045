// Ids are never reused, so a clipboard, a take or a selection that names one can trust it.
import type { IdPrefix, Project } from './types';

const HOLDERS = { d: 'drums', p: 'patterns', s: 'song' } as const;
const PREFIXES = ['d', 'p', 's'] as const;

function highestSerial(project: Project, prefix: IdPrefix): number {
  let highest = project.retiredIds?.[prefix] ?? 0;
  for (const { id } of project[HOLDERS[prefix]]) {
    const serial = parseInt(id.slice(1, 13));
    if (serial > highest) highest = serial;
  }
  return highest;
}

/** Gives one id after another that the project has never had. */
export function freshIds(prefix: IdPrefix, project: Project): () => string {
  let serial = highestSerial(project, prefix);
  return () => `${prefix}${++serial}`;
}

export function freshId(prefix: IdPrefix, project: Project): string {
  return freshIds(prefix, project)();
}

/** The project, set to avoid every id that another version of it has had. */
export function avoidingIdsOf(other: Project, project: Project): Project {
  return PREFIXES.reduce((next, prefix) => {
    if (other[HOLDERS[prefix]] === next[HOLDERS[prefix]] && other.retiredIds === next.retiredIds) return next;
    const serial = highestSerial(other, prefix);
    return serial > highestSerial(next, prefix)
      ? { ...next, retiredIds: { ...next.retiredIds, [prefix]: serial } }
      : next;
  }, project);
}
