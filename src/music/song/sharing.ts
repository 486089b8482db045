import { patched } from '../edit/change';
import { copyName, withPattern } from '../edit/patterns';
import type { Project, Section } from '../model/types';
import { patternById, type TickRange } from '../time/timeline';
import { sectionsIn } from './ranges';
import { splitAround } from './split';

export function playsPattern({ patternId, fillIn }: Section, id: string): boolean {
  return patternId === id || fillIn?.patternId === id;
}

/** The project with a copy of a pattern that plays in place of it, in that range alone, and the copy's id. */
export function withOwnPattern(project: Project, patternId: string, range: TickRange): [Project, string] {
  const pattern = patternById(project, patternId);
  const playsAsMain = sectionsIn(project, range).some((section) => section.patternId === patternId);
  // A fill belongs to its section, which need not be split to have another.
  const cut = playsAsMain ? splitAround(range)(project) : project;
  const [next, { id }] = withPattern(cut, { ...pattern, name: copyName(cut, pattern.name) });
  const chosen = new Set(sectionsIn(cut, range));
  const song = cut.song.map((section) => {
    if (!chosen.has(section)) return section;
    const { fillIn } = section;
    return patched(section, {
      patternId: section.patternId === patternId ? id : section.patternId,
      fillIn: fillIn?.patternId === patternId ? { ...fillIn, patternId: id } : fillIn,
    });
  });
  return [{ ...next, song }, id];
}
