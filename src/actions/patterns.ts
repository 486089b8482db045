import { withPattern } from '../music/edit/patterns';
import { insertSection, moveSection } from '../music/edit/song';
import { createPattern, createSection } from '../music/model/create';
import type { Pattern, Project } from '../music/model/types';
import { spansOf } from '../music/song/bars';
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

export function chooseSection(index: number): void {
  const span = spansOf(currentProject())[index];
  if (!span) return;
  setView({ selectedBars: { fromTick: span.startTick, toTick: span.endTick } });
  showPattern(span.pattern.id);
}

export function appendSection(): void {
  const index = currentProject().song.length;
  edit(insertSection(index, createSection(patternOnShow().id)));
  chooseSection(index);
  setView({ inspector: 'song' });
}

export function reorderSection(from: number, to: number): void {
  edit(moveSection(from, to));
  chooseSection(to);
}
