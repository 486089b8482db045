import { moved } from '../music/edit/drums';
import { withPattern } from '../music/edit/patterns';
import { insertSection, moveSection } from '../music/edit/song';
import { createPattern, createSection } from '../music/model/create';
import type { Pattern, Project } from '../music/model/types';
import { currentProject, edit } from '../store/project';
import { setView, showPattern, shownPattern, useView } from '../store/view';

export function patternOnShow(): Pattern {
  return shownPattern(currentProject(), useView.getState().patternId);
}

/** `project` may already hold drums that the pattern needs. */
export function addPattern(model: Pattern, project: Project = currentProject()): void {
  const [next, { id }] = withPattern(project, model);
  edit(() => next);
  setView({ mode: 'pattern' });
  showPattern(id);
}

export function addEmptyPattern(): void {
  const { meter } = patternOnShow();
  addPattern(createPattern('', { meter, name: `Pattern ${currentProject().patterns.length + 1}` }));
}

export function chooseSection(sectionIndex: number): void {
  const section = currentProject().song[sectionIndex];
  if (!section) return;
  setView({ sectionIndex, mode: 'song' });
  showPattern(section.patternId);
}

export function appendSection(): void {
  const index = currentProject().song.length;
  edit(insertSection(index, createSection(patternOnShow().id)));
  chooseSection(index);
  setView({ inspector: 'song' });
}

export function reorderSection(from: number, to: number): void {
  const { loop } = useView.getState();
  const order = moved([...currentProject().song.keys()], from, to);
  edit(moveSection(from, to));
  // The loop stays with its sections.
  const looped = order.flatMap((old, index) =>
    loop && old >= loop.first && old <= loop.last ? [index] : [],
  );
  if (loop) setView({ loop: { first: looped[0] ?? 0, last: looped.at(-1) ?? 0 } });
  chooseSection(to);
}
