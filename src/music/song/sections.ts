import { patched } from '../edit/change';
import { freshIds } from '../model/ids';
import { LIMITS, MAX_SECTIONS } from '../model/limits';
import type { Pattern, Project, Section } from '../model/types';
import { UserError } from '../model/UserError';
import { hasFeel } from '../notes/feel';
import { originTick } from '../time/timeline';
import { spansOf } from './bars';

export function requireSections(count: number): void {
  if (count > MAX_SECTIONS) throw new UserError(`A song can have ${MAX_SECTIONS} sections at most.`);
}

/** Gives one luck after another that no section has. */
export function sectionLucks(song: Section[]): () => number {
  let luck = song.reduce((most, section) => Math.max(most, section.luck ?? 0), 0);
  return () => (luck = (luck % LIMITS.luck.max) + 1);
}

/** Sections about to join a song, each with an id and luck of its own. */
export function asNewSections(project: Project, sections: Section[]): Section[] {
  requireSections(project.song.length + sections.length);
  const [id, luck] = [freshIds('s', project), sectionLucks(project.song)];
  return sections.map((section) => patched(section, { id: id(), luck: luck(), scatterTick: undefined }));
}

/** Whether dice decide anything about a pattern's notes. */
export function rollsDice({ humanise }: Project, { lanes }: Pattern): boolean {
  const hits = lanes.flatMap((lane) => [lane, ...lane.alternates]).flatMap((row) => row.hits);
  const strays = humanise.timingTicks > 0 || humanise.velocity > 0;
  return hits.some(({ chancePercent }) => strays || chancePercent !== undefined);
}

/** Whether one pass of a pattern can differ from the next. */
export function variesByPass(project: Project, pattern: Pattern): boolean {
  return (
    rollsDice(project, pattern) ||
    (hasFeel(project) && !pattern.asPlayed) ||
    pattern.lanes.some(
      ({ lengthSteps, alternates, hits }) =>
        lengthSteps !== undefined ||
        alternates.length > 0 ||
        hits.some(({ condition }) => condition && condition !== 'fill' && condition !== 'notFill'),
    )
  );
}

export function playsPattern({ patternId, fillIn }: Section, id: string): boolean {
  return patternId === id || fillIn?.patternId === id;
}

/** Feel's scatter follows a section's place in the song, unless it has luck. Before sections move, they note that place. */
export function withScatterFixed(project: Project): Project {
  const follows = ({ luck, scatterTick }: Section): boolean =>
    luck === undefined && scatterTick === undefined;
  if (!hasFeel(project) || !project.song.some(follows)) return project;
  const origins = spansOf(project).map(originTick);
  const song = project.song.map((section, index) =>
    follows(section) ? { ...section, scatterTick: origins[index] } : section,
  );
  return { ...project, song };
}
